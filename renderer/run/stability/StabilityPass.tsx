import { Alert, Button, Group, Progress, Stack, Text, Title } from "@mantine/core";
import {
  conditionText,
  counted,
  evaluate,
  fixed,
  openStabilitySteps,
  type Run,
  type StabilityReading,
  type StabilityStep,
  stabilityReadings,
  trimmed,
} from "@maskbench/rules";
import { type ReactElement, useMemo, useState } from "react";
import { messageOf } from "../../api/client.ts";
import { useEditorState } from "../../editing/SaveState.tsx";
import { openDialog } from "../../ui/dialogs.tsx";
import { analyzerInUse } from "../capture/connection.tsx";
import type { RunSession } from "../run-session.ts";
import type { Way } from "./columns.tsx";
import { readStep } from "./read-step.ts";

const NOUNS = { frequencyMHz: "Carrier", lowerEdgeMHz: "Lower edge", upperEdgeMHz: "Upper edge" };
const keyOf = ({ row, reads }: StabilityStep): string => `${row} ${reads}`;

const supplyText = ({ voltageV, voltagePercent }: StabilityReading): string =>
  voltageV === undefined ? `${trimmed(voltagePercent)} % of the rated voltage` : `${trimmed(voltageV)} V`;

function radioText({ reads, centreMHz, readings: { configuration } }: StabilityStep): string {
  if (reads === "frequencyMHz") return `an unmodulated carrier at ${trimmed(centreMHz, 6)} MHz`;
  const channel = `${trimmed(configuration.bandwidthMHz)} MHz at ${trimmed(centreMHz, 6)} MHz`;
  return [channel, configuration.mode, "modulated"].filter(Boolean).join(", ");
}

/** Only what differs from the last reading is asked for, and in bold. */
function Instructions({ run, next, last }: { run: Run; next: StabilityStep; last?: StabilityStep }): ReactElement {
  const rows = stabilityReadings(run);
  const settingsOf = (step?: StabilityStep): string[] => {
    const row = step && rows[step.row];
    return row ? [`${trimmed(row.temperatureC)} °C`, supplyText(row), radioText(step)] : [];
  };
  const [wanted, before] = [settingsOf(next), settingsOf(last)];
  return (
    <ul className="stability-step">
      {["chamber", "supply", "radio"].map((thing, index) =>
        wanted[index] === before[index] ? (
          <li key={thing}>
            Leave the {thing} at {wanted[index]}.
          </li>
        ) : (
          <li key={thing}>
            Set the {thing} to <b>{wanted[index]}</b>
            {thing === "chamber" && ", and wait until the radio has settled there"}.
          </li>
        ),
      )}
      {!last && <li>Connect the analyzer to Tx {next.readings.number}. Its frequency reference sets the accuracy.</li>}
    </ul>
  );
}

function StabilityPass({ session, way, close }: { session: RunSession; way: Way; close(): void }): ReactElement {
  const run = useEditorState(session.editor).document;
  const { readings } = useMemo(() => evaluate(run, session.sources.evidence), [run, session]);
  const [passed, setPassed] = useState<readonly string[]>([]);
  const [last, setLast] = useState<StabilityStep>();
  const [failure, setFailure] = useState<string>();
  const [busy, setBusy] = useState(false);
  const open = openStabilitySteps(run, readings, way === "edges" ? "edges" : "carrier", last);
  const steps = open.filter((step) => !passed.includes(keyOf(step)));
  const [next] = steps;
  const rows = stabilityReadings(run);
  const [nextRow, lastRow] = [next && rows[next.row], last && rows[last.row]];
  const pass = (step: StabilityStep): void => setPassed([...new Set([...passed, keyOf(step)])]);

  const take = async (step: StabilityStep): Promise<void> => {
    if (busy) return;
    setBusy(true);
    setFailure(undefined);
    try {
      if (!(await readStep(session, step))) return;
      setLast(step);
      pass(step);
    } catch (error) {
      setFailure(messageOf(error));
    } finally {
      setBusy(false);
    }
  };
  return (
    <Stack gap="sm">
      <Progress value={(100 * passed.length) / Math.max(1, passed.length + steps.length)} aria-label="Readings done" />
      {next && nextRow ? (
        <div className="callout guided-step" data-status="note" role="status">
          <Title order={3} fz="lg">
            {NOUNS[next.reads]}: {conditionText(nextRow)}
          </Title>
          <Instructions run={run} next={next} last={last} />
        </div>
      ) : (
        <Text role="status">
          {readings.length === 0 && "The run has no channel to measure on: add one under Set-up."}
          {readings.length > 0 &&
            (open.length > 0 ? `${counted(open.length, "reading")} skipped.` : "Every row has its reading.")}
        </Text>
      )}
      {failure && <Alert color="red">{failure}</Alert>}
      <Group gap="xs">
        <Button data-autofocus aria-busy={busy} onClick={() => (next ? take(next) : close())}>
          {next ? "Measure (Enter)" : "Done"}
        </Button>
        {next && (
          <>
            <Button variant="default" onClick={() => pass(next)}>
              Skip
            </Button>
            <Text c="dimmed" flex={1}>
              {counted(steps.length, "reading")} left
            </Text>
            <Button variant="default" onClick={close}>
              Stop
            </Button>
          </>
        )}
      </Group>
      {last && lastRow && (
        <Group component="section" aria-label="Last reading" gap="xs">
          <Text flex={1}>
            {NOUNS[last.reads]}, {conditionText(lastRow)}: <b>{trimmed(lastRow[last.reads] ?? Number.NaN, 6)} MHz</b>
            {lastRow.driftPpm !== undefined && `, a drift of ${fixed(lastRow.driftPpm)} ppm`}
            {lastRow.simulated && " (simulated)"}.
          </Text>
          <Button variant="default" onClick={() => take(last)}>
            Take it again
          </Button>
        </Group>
      )}
    </Stack>
  );
}

export async function startStabilityPass(session: RunSession, way: Way): Promise<void> {
  if (await analyzerInUse())
    await openDialog({ title: "Guided stability pass", help: "stability.md", size: "lg" }, (close) => (
      <StabilityPass session={session} way={way} close={() => close()} />
    ));
}
