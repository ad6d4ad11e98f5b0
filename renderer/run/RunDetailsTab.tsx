import type { ReactElement } from "react";
import { CheckField, ProseField, TextField } from "../editing/Fields.tsx";
import { PracticeFields } from "../lab/PracticeFields.tsx";
import { Page, Section } from "../ui/layout.tsx";

export function RunDetailsTab(): ReactElement {
  return (
    <Page>
      <Section title="This run">
        <TextField path={["name"]} label="Run name" />
        <ProseField path={["notes"]} label="Notes" />
        <CheckField path={["synthetic"]} label="The readings are synthetic, and must be labelled so" />
      </Section>
      <PracticeFields hint="The run keeps its own, and its report prints them." />
    </Page>
  );
}
