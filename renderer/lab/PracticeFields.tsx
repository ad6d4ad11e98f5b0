import { Text } from "@mantine/core";
import {
  DEFAULT_PRACTICE,
  DEFAULT_RSS_GEN_EDITION,
  type Lab,
  PRACTICE_LABELS,
  type Practice,
  type Run,
} from "@maskbench/rules";
import { confirmationInForce, confirmationText, type Practising } from "@maskbench/rules/internal";
import type { ReactElement, ReactNode } from "react";
import { amount } from "../editing/binding.ts";
import { fieldsOf } from "../editing/Fields.tsx";
import { Section } from "../ui/layout.tsx";
import { EditionField } from "./EditionField.tsx";

const { TextField, useValue } = fieldsOf<Lab | Run>();

const QUANTITY_OF_UNIT = { "": "fraction", "%": "percent", MHz: "frequency", "°C": "temperature" } as const;

function standingOf(holder: Practising): string {
  const confirmed = confirmationInForce(holder);
  if (confirmed) return confirmationText(confirmed);
  const earlier = holder.practiceConfirmed;
  const cause = earlier
    ? `The figures or the edition differ from those that ${earlier.by} confirmed on ${earlier.on}.`
    : "Nobody has confirmed these figures yet: that is done under Lab.";
  return `${cause} Reports say that they have not been checked against RSS-Gen.`;
}

/** The `practice` and `rssGenEdition` of the document under edit, and whether they are confirmed. */
export function PracticeFields({ hint, actions }: { hint: string; actions: ReactNode }): ReactElement {
  const holder = useValue<Practising>([]) ?? {};
  return (
    <Section title="RSS-Gen and lab practice" hint={`These figures are not from RSS-111. ${hint}`} actions={actions}>
      <div className="callout" data-status={confirmationInForce(holder) ? "pass" : "note"}>
        {standingOf(holder)}
      </div>
      <EditionField />
      <Text c="dimmed">
        The defaults were drawn up for {DEFAULT_RSS_GEN_EDITION}. Issue 6 is reported, second-hand, to have been
        published in July 2026: check which applies. Choosing an edition changes no figure.
      </Text>
      <div className="fields">
        {(Object.keys(PRACTICE_LABELS) as (keyof Practice)[]).map((key) => {
          const { label, unit } = PRACTICE_LABELS[key];
          const codec = amount(QUANTITY_OF_UNIT[unit as keyof typeof QUANTITY_OF_UNIT]);
          return (
            <TextField
              key={key}
              path={["practice", key]}
              label={label}
              codec={codec}
              placeholder={String(DEFAULT_PRACTICE[key])}
            />
          );
        })}
      </div>
    </Section>
  );
}
