import { ActionIcon, Group, Stack, Text } from "@mantine/core";
import { canBeLifted, counted, type Deviation, FINDING_TITLES } from "@maskbench/rules";
import { Plus, Trash2 } from "lucide-react";
import type { ReactElement } from "react";
import { type Choice, ProseField, SelectField } from "../../editing/Fields.tsx";
import { Action, Section } from "../../ui/layout.tsx";
import { useRun } from "../context.ts";
import { FINDING_CHOICES, recordDeviation, scopeChoices } from "./record-deviation.tsx";

function DeviationCard({
  deviation: { code, configuration },
  index,
}: {
  deviation: Deviation;
  index: number;
}): ReactElement {
  const { run, editor, evaluation } = useRun();
  const lifts = evaluation.checks.filter(
    (check) =>
      (configuration ?? check.configuration) === check.configuration &&
      check.lifted.some((finding) => finding.code === code),
  ).length;
  const choices: readonly Choice[] = canBeLifted(code)
    ? FINDING_CHOICES
    : [[code, FINDING_TITLES[code]], ...FINDING_CHOICES];
  return (
    <Stack gap={6} p="sm" className="framed">
      <Group gap="sm" align="flex-end">
        <SelectField path={["deviations", index, "code"]} label="Finding" choices={choices} />
        <SelectField path={["deviations", index, "configuration"]} label="Applies to" choices={scopeChoices(run)} />
        <Text c="dimmed" flex={1} pb={4}>
          {canBeLifted(code) ? `Lifts a finding on ${counted(lifts, "check")}.` : "This finding cannot be lifted."}
        </Text>
        <ActionIcon aria-label={`Remove deviation ${index + 1}`} onClick={() => editor.remove(["deviations"], index)}>
          <Trash2 size={14} />
        </ActionIcon>
      </Group>
      <ProseField path={["deviations", index, "reason"]} label="Reason" required />
    </Stack>
  );
}

export function DeviationsSection(): ReactElement {
  const open = useRun();
  const deviations = open.run.deviations ?? [];
  return (
    <Section
      title="Deviations"
      hint="A written reason for evidence that was not taken as the standard asks. The report prints each one."
      actions={
        <Action leftSection={<Plus size={14} />} run={() => recordDeviation(open, { code: "vbw-not-30khz" })}>
          Add a deviation
        </Action>
      }
    >
      {deviations.length === 0 && (
        <Text c="dimmed">None. Where a finding cannot be mended by measuring again, record one from that finding.</Text>
      )}
      {deviations.map((deviation, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: its fields are bound by position.
        <DeviationCard key={index} deviation={deviation} index={index} />
      ))}
    </Section>
  );
}
