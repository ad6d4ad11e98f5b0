import { Button, Group, Stack, Text } from "@mantine/core";
import {
  antennaAndSetting,
  type CaptureStep,
  CHECKS,
  dutyCycleOf,
  evaluate,
  openCaptureSteps,
  placeText,
  readingsAt,
  trimmed,
} from "@maskbench/rules";
import { checksFedBy } from "@maskbench/rules/internal";
import { figuresFor } from "@maskbench/rules/plots";
import { type ReactElement, useMemo, useState } from "react";
import { useEditorState } from "../../editing/SaveState.tsx";
import { Plot } from "../../plot/Plot.tsx";
import { openDialog } from "../../ui/dialogs.tsx";
import type { RunSession } from "../run-session.ts";
import { isSelected } from "../selection.ts";
import { BurstPeriod } from "./burst-period.tsx";
import { capture, captureAsking } from "./capture.ts";
import { analyzerInUse } from "./connection.tsx";
import { FedChecks, hideFedChecks } from "./FedChecks.tsx";
import { PassFrame, usePass } from "./pass.tsx";

const keyOf = (step: CaptureStep): string => JSON.stringify(step);
const titleOf = (step: CaptureStep): string => `${CHECKS[step.check].title}: ${placeText(step)}`;

const WORDS = {
  noun: "step",
  verb: "Capture",
  progress: "Steps done",
  end: "No cell is left to capture. “What is left” lists anything else.",
};

/** The steps are worked out from the run each time, so stopping loses nothing and starting again resumes. */
function GuidedPass({ session, close }: { session: RunSession; close(): void }): ReactElement {
  const run = useEditorState(session.editor).document;
  const evaluation = useMemo(() => evaluate(run, session.sources.evidence), [run, session]);
  // A search saves path by path, which closes its step before it has ended, or after it has failed.
  const [inHand, setInHand] = useState<CaptureStep>();
  const pass = usePass(keyOf, async (step): Promise<boolean> => {
    const readings = readingsAt(evaluation, step);
    if (!readings) return false;
    if (pass.isOpen(step)) setInHand(step);
    // An unfinished search may hold sweeps that were imported.
    const measure = step.check === "spurious" && pass.isOpen(step) ? captureAsking : capture;
    return measure(session, readings, step.check === "papr" ? "papr" : { role: step.check });
  });
  const { last, take } = pass;
  const steps = openCaptureSteps(evaluation).filter(pass.isOpen);
  const next = inHand && pass.isOpen(inHand) ? inHand : steps[0];
  const nextReadings = next && readingsAt(evaluation, next);
  const configuration = nextReadings?.configuration;
  const nextPath = next?.check === "spurious" ? undefined : nextReadings?.loss.path;
  const lastReadings = last && readingsAt(evaluation, last);
  const fed = last && lastReadings ? checksFedBy(evaluation, lastReadings, last.check) : [];
  // What a total still lacks comes from the steps that follow.
  const findings = fed.flatMap(({ transmitter, findings }) =>
    findings.filter(({ code }) => !(next && transmitter === undefined && code === "missing")),
  );
  const messages = new Set(findings.map(({ message }) => message));
  const result = last && evaluation.checks.find((candidate) => isSelected(candidate, last));
  const figure = useMemo(() => result && figuresFor(result, run, evaluation)[0], [result, run, evaluation]);

  const unchanged = last?.configuration === next?.configuration;
  const instructions = next && nextReadings && configuration && (
    <>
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
      , transmitting {(dutyCycleOf(run.device, configuration) ?? 1) < 1 ? "at its stated duty cycle" : "continuously"}
      {next.check === "papr" && " the signal with the highest PAPR"}.{" "}
      {last?.transmitter === next.transmitter ? "Leave the analyzer on" : "Connect the analyzer to"}{" "}
      <b>Tx {next.transmitter}</b>
      {nextPath && (
        <>
          , through <b>{nextPath.name}</b>
        </>
      )}
      .
      {next.check === "spurious" &&
        next !== inHand &&
        nextReadings.traces.some(({ use }) => use.role === "spurious") &&
        " Its search is unfinished, and starts again from the beginning."}
      {next.check !== "papr" && <BurstPeriod session={session} readings={nextReadings} />}
    </>
  );
  return (
    <PassFrame
      pass={pass}
      next={next && { step: next, title: titleOf(next), instructions }}
      leftCount={next ? new Set([next, ...steps].map(keyOf)).size : 0}
      words={WORDS}
      close={close}
    >
      {last && result && (
        <Stack component="section" aria-label="Last capture" gap={6}>
          <Group gap="xs">
            <Text flex={1} fw={600}>
              Captured {placeText(last)}: results and margins
            </Text>
            <Button variant="default" onClick={() => take(last)}>
              Take it again
            </Button>
          </Group>
          <FedChecks results={fed} />
          {[...messages].map((message) => (
            <div key={message} className="callout" data-status="incomplete">
              {message}
            </div>
          ))}
          {figure && <Plot figure={figure} />}
        </Stack>
      )}
    </PassFrame>
  );
}

export async function startGuidedPass(session: RunSession): Promise<void> {
  hideFedChecks();
  if (await analyzerInUse())
    await openDialog({ title: "Guided pass", help: "capture.md", size: "xl" }, (close) => (
      <GuidedPass session={session} close={() => close()} />
    ));
}
