import { ActionIcon, Button, Group, Stack, Text } from "@mantine/core";
import { canBeLifted, counted, type Deviation, liftedBy, type Run, reachText } from "@maskbench/rules";
import { findingTitle } from "@maskbench/rules/internal";
import { Trash2 } from "lucide-react";
import { type ReactElement, useState } from "react";
import { fieldsOf } from "../../editing/Fields.tsx";
import { Action, Section } from "../../ui/layout.tsx";
import { useRun } from "../context.ts";
import { selectionOf } from "../selection.ts";
import { LiftedList } from "./LiftedList.tsx";
import { widenDeviation } from "./record-deviation.tsx";

const { ProseField } = fieldsOf<Run>();

function DeviationCard({ deviation, index }: { deviation: Deviation; index: number }): ReactElement {
  const open = useRun();
  const [expanded, setExpanded] = useState(false);
  const { code, kind, reason, ...limits } = deviation;
  const number = index + 1;
  const lifted = liftedBy(open.evaluation, [number]);
  return (
    <Stack component="fieldset" aria-label={`Deviation ${number}`} gap={6} p="sm" m={0} miw={0} className="framed">
      <Group gap="xs" wrap="nowrap">
        <div className="todo-text">
          <b>
            {number}. {findingTitle(deviation)}
          </b>{" "}
          <span className="dim">{reachText(deviation)}</span>
        </div>
        {lifted.length > 0 && (
          <Button variant="subtle" aria-expanded={expanded} onClick={() => setExpanded(!expanded)}>
            Lifts {counted(lifted.length, "finding")}
          </Button>
        )}
        {canBeLifted(code) && Object.keys(limits).length > 0 && (
          <Action run={() => widenDeviation(open, deviation, index)}>Widen…</Action>
        )}
        <ActionIcon aria-label={`Remove deviation ${number}`} onClick={() => open.editor.remove(["deviations"], index)}>
          <Trash2 size={14} />
        </ActionIcon>
      </Group>
      {lifted.length === 0 && (
        <div className="callout" data-status="incomplete">
          It lifts nothing{canBeLifted(code) ? "" : ", as no deviation can lift this finding"}. Remove it, or the report
          will print it.
        </div>
      )}
      {expanded && lifted.length > 0 && (
        <LiftedList lifted={lifted} onChoose={({ result }) => open.show(selectionOf(result))} />
      )}
      <ProseField path={["deviations", index, "reason"]} label="Reason" required />
    </Stack>
  );
}

export function DeviationsSection(): ReactElement {
  const deviations = useRun().run.deviations ?? [];
  return (
    <Section
      title="Deviations"
      hint="A written reason for evidence that was not taken as the standard asks. The report prints each one."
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
