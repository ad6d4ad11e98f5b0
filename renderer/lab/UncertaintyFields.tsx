import { DECISION_RULES, type DecisionRule, type Lab, type Run, UNCERTAINTY_LABELS } from "@maskbench/rules";
import type { ReactElement } from "react";
import { fieldsOf } from "../editing/Fields.tsx";
import { Section } from "../ui/layout.tsx";

const { NumberField, SelectField, useValue } = fieldsOf<Lab | Run>();

/** The `uncertainty` and `decisionRule` of the document under edit. */
export function UncertaintyFields({ hint }: { hint: string }): ReactElement {
  const rule = useValue<DecisionRule>(["decisionRule"]) ?? "simple-acceptance";
  return (
    <Section title="Uncertainty and decision rule" hint={`Expanded uncertainties, k = 2. ${hint}`}>
      <SelectField
        path={["decisionRule"]}
        label="Decision rule (ILAC-G8)"
        description={DECISION_RULES[rule].meaning}
        choices={[
          [undefined, DECISION_RULES["simple-acceptance"].name],
          ["guard-band", DECISION_RULES["guard-band"].name],
        ]}
      />
      <div className="fields">
        {Object.entries(UNCERTAINTY_LABELS).map(([key, { label, unit }]) => (
          <NumberField
            key={key}
            path={["uncertainty", key as keyof typeof UNCERTAINTY_LABELS]}
            label={label}
            quantity={unit === "dB" ? "decibels" : "bandwidth"}
          />
        ))}
      </div>
    </Section>
  );
}
