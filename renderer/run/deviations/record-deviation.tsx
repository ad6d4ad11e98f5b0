import { Text } from "@mantine/core";
import {
  canBeLifted,
  type Deviation,
  deviationSchema,
  FINDING_CODES,
  FINDING_TITLES,
  type Run,
} from "@maskbench/rules";
import { type Choice, ProseField, SelectField } from "../../editing/Fields.tsx";
import { openForm } from "../../editing/form-dialog.tsx";
import type { OpenRun } from "../context.ts";

export const FINDING_CHOICES: readonly Choice[] = FINDING_CODES.filter(canBeLifted).map((code) => [
  code,
  FINDING_TITLES[code],
]);

export function scopeChoices({ configurations }: Run): Choice[] {
  return [[undefined, "The whole run"], ...configurations.map(({ id }): Choice => [id, id])];
}

export function recordDeviation({ run, editor }: OpenRun, initial: Partial<Deviation>): Promise<void> {
  return openForm({
    title: "Record a deviation",
    action: "Record",
    schema: deviationSchema,
    initial,
    fields: (
      <>
        <Text c="dimmed">
          A deviation lifts a finding, and the report prints it with your reason. It never lifts a failure.
        </Text>
        <SelectField path={["code"]} label="Finding" choices={FINDING_CHOICES} />
        <SelectField path={["configuration"]} label="Applies to" choices={scopeChoices(run)} />
        <ProseField path={["reason"]} label="Reason" required autoFocus />
      </>
    ),
    submit: (deviation) => editor.append(["deviations"], deviation),
  });
}
