import { Alert, Button, Group, Progress, Stack, Text, Title } from "@mantine/core";
import {
  antennaAndSetting,
  type CaptureStep,
  CHECKS,
  counted,
  dutyCycleOf,
  evaluate,
  marginText,
  openCaptureSteps,
  placeText,
  readingsAt,
  trimmed,
} from "@maskbench/rules";
import { figuresFor } from "@maskbench/rules/plots";
import { type ReactElement, useMemo, useState } from "react";
import { messageOf } from "../../api/client.ts";
import { useEditorState } from "../../editing/SaveState.tsx";
import { Plot } from "../../plot/Plot.tsx";
import { openDialog } from "../../ui/dialogs.tsx";
import { StatusBadge } from "../../ui/Status.tsx";
import type { RunSession } from "../run-session.ts";
import { isSelected } from "../selection.ts";
import { capture } from "./capture.ts";
import { analyzerInUse } from "./connection.tsx";

const keyOf = (step: CaptureStep): string => JSON.stringify(step);
const titleOf = (step: CaptureStep): string => `${CHECKS[step.check].title}: ${placeText(step)}`;

/** The steps are worked out from the run each time, so stopping loses nothing and starting again resumes. */
function GuidedPass({ session, close }: { session: RunSession; close(): void }): ReactElement {
  const run = useEditorState(session.editor).document;
  const evaluation = useMemo(() => evaluate(run, session.sources.evidence), [run, session]);
  const [passed, setPassed] = useState<readonly string[]>([]);
  const [last, setLast] = useState<CaptureStep>();
  const [failure, setFailure] = useState<string>();
  const [busy, setBusy] = useState(false);
  const steps = openCaptureSteps(evaluation).filter((step) => !passed.includes(keyOf(step)));
  // A search saves path by path, which closes its step before it has ended, or after it has failed.
  const [inHand, setInHand] = useState<CaptureStep>();
  const next = inHand && !passed.includes(keyOf(inHand)) ? inHand : steps[0];
  const configuration = next && readingsAt(evaluation, next)?.configuration;
  const nextPath = next?.check === "spurious" ? undefined : next && readingsAt(evaluation, next)?.loss.path;
  const result = last && evaluation.checks.find((candidate) => isSelected(candidate, last));
  const figure = useMemo(() => result && figuresFor(result, run, evaluation)[0], [result, run, evaluation]);

  const take = async (step: CaptureStep): Promise<void> => {
    const readings = readingsAt(evaluation, step);
    if (busy || !readings) return;
    setBusy(true);
    setInHand(step);
    setFailure(undefined);
    try {
      if (!(await capture(session, readings, step.check === "papr" ? "papr" : { role: step.check }))) return;
      setLast(step);
      setPassed([...new Set([...passed, keyOf(step)])]);
    } catch (error) {
      setFailure(messageOf(error));
    } finally {
      setBusy(false);
    }
  };
  const unchanged = last?.configuration === next?.configuration;
  return (
    <Stack gap="sm">
      <Progress value={(100 * passed.length) / Math.max(1, passed.length + steps.length)} aria-label="Steps done" />
      {next && configuration ? (
        <div className="callout guided-step" data-status="note" role="status">
          <Title order={3} fz="lg">
            {titleOf(next)}
          </Title>
          {unchanged ? "Leave the radio on" : "Set the radio to"}{" "}
          <b>
            {[
              `${trimmed(configuration.bandwidthMHz)} MHz at ${trimmed(configuration.centreMHz)} MHz`,
              configuration.mode,
              antennaAndSetting(run.device, configuration),
            ]
              .filter(Boolean)
              .join(", ")}
          </b>
          , transmitting{" "}
          {(dutyCycleOf(run.device, configuration) ?? 1) < 1 ? "at its stated duty cycle" : "continuously"}
          {next.check === "papr" && " the signal with the highest PAPR"}.{" "}
          {last?.transmitter === next.transmitter ? "Leave the analyzer on" : "Connect the analyzer to"}{" "}
          <b>Tx {next.transmitter}</b>
          {nextPath && (
            <>
              , through <b>{nextPath.name}</b>
            </>
          )}
          .
        </div>
      ) : (
        <Text role="status">No cell is left to capture. “What is left” lists anything else.</Text>
      )}
      {failure && <Alert color="red">{failure}</Alert>}
      <Group gap="xs">
        <Button data-autofocus aria-busy={busy} onClick={() => (next ? take(next) : close())}>
          {next ? "Capture (Enter)" : "Done"}
        </Button>
        {next && (
          <>
            <Button variant="default" onClick={() => setPassed([...passed, keyOf(next)])}>
              Skip
            </Button>
            <Text c="dimmed" flex={1}>
              {counted(new Set([next, ...steps].map(keyOf)).size, "step")} left
            </Text>
            <Button variant="default" onClick={close}>
              Stop
            </Button>
          </>
        )}
      </Group>
      {last && result && (
        <Stack component="section" aria-label="Last capture" gap={6}>
          <Group gap="xs">
            <StatusBadge status={result.status} />
            <Text flex={1}>
              {titleOf(last)}. Margin <b>{marginText(result.margin, result.unit)}</b>.
            </Text>
            <Button variant="default" onClick={() => take(last)}>
              Take it again
            </Button>
          </Group>
          {result.findings.map(({ message }) => (
            <div key={message} className="callout" data-status="incomplete">
              {message}
            </div>
          ))}
          {figure && <Plot figure={figure} />}
        </Stack>
      )}
    </Stack>
  );
}

export async function startGuidedPass(session: RunSession): Promise<void> {
  if (await analyzerInUse())
    await openDialog({ title: "Guided pass", help: "capture.md", size: "xl" }, (close) => (
      <GuidedPass session={session} close={() => close()} />
    ));
}
