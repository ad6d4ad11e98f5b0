import { Button, Group, Text } from "@mantine/core";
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
import { type ReactElement, useMemo } from "react";
import { useEditorState } from "../../editing/SaveState.tsx";
import { openDialog } from "../../ui/dialogs.tsx";
import { analyzerInUse } from "../capture/connection.tsx";
import { PassFrame, usePass } from "../capture/pass.tsx";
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
  const pass = usePass(keyOf, (step) => readStep(session, step));
  const { last, take } = pass;
  const open = openStabilitySteps(run, readings, way === "edges" ? "edges" : "carrier", last);
  const steps = open.filter(pass.isOpen);
  const [next] = steps;
  const rows = stabilityReadings(run);
  const [nextRow, lastRow] = [next && rows[next.row], last && rows[last.row]];
  const done = open.length > 0 ? `${counted(open.length, "reading")} skipped.` : "Every row has its reading.";
  const end = readings.length > 0 ? done : "The run has no channel to measure on: add one under Set-up.";
  return (
    <PassFrame
      pass={pass}
      next={
        next &&
        nextRow && {
          step: next,
          title: `${NOUNS[next.reads]}: ${conditionText(nextRow)}`,
          instructions: <Instructions run={run} next={next} last={last} />,
        }
      }
      leftCount={steps.length}
      words={{ noun: "reading", verb: "Measure", progress: "Readings done", end }}
      close={close}
    >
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
    </PassFrame>
  );
}

export async function startStabilityPass(session: RunSession, way: Way): Promise<void> {
  if (await analyzerInUse())
    await openDialog({ title: "Guided stability pass", help: "stability.md", size: "lg" }, (close) => (
      <StabilityPass session={session} way={way} close={() => close()} />
    ));
}
