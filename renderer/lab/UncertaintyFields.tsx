import { DECISION_RULES, type DecisionRule, UNCERTAINTY_LABELS } from "@maskbench/rules";
import type { ReactElement } from "react";
import { useValue } from "../editing/binding.ts";
import { NumberField, SelectField } from "../editing/Fields.tsx";
import { Section } from "../ui/layout.tsx";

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
            path={["uncertainty", key]}
            label={label}
            quantity={unit === "dB" ? "decibels" : "bandwidth"}
          />
        ))}
      </div>
    </Section>
  );
}
