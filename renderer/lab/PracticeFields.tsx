import { DEFAULT_PRACTICE, DEFAULT_RSS_GEN_EDITION, PRACTICE_LABELS, type Practice } from "@maskbench/rules";
import type { ReactElement } from "react";
import { amount } from "../editing/binding.ts";
import { TextField } from "../editing/Fields.tsx";
import { Section } from "../ui/layout.tsx";

const QUANTITY_OF_UNIT = { "": "fraction", "%": "percent", MHz: "frequency", "°C": "temperature" } as const;

/** The `practice` and `rssGenEdition` of the document under edit. */
export function PracticeFields({ hint }: { hint: string }): ReactElement {
  return (
    <Section
      title="RSS-Gen and lab practice"
      hint={`These figures are not from RSS-111, and have not been checked against the text of RSS-Gen. ${hint}`}
    >
      <div className="fields">
        <TextField path={["rssGenEdition"]} label="RSS-Gen edition" placeholder={DEFAULT_RSS_GEN_EDITION} />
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
