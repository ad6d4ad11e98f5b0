import { Button, Text } from "@mantine/core";
import { counted, practiceOf, type Run, type TransmitterReadings, trimmed } from "@maskbench/rules";
import { burstingAlike, burstPeriodMs } from "@maskbench/rules/internal";
import type { ReactElement } from "react";
import { z } from "zod";
import { fieldsOf } from "../../editing/Fields.tsx";
import { openForm } from "../../editing/form-dialog.tsx";
import { useEditorState } from "../../editing/SaveState.tsx";
import type { RunSession } from "../run-session.ts";

const { NumberField } = fieldsOf<z.infer<typeof schema>>();

const schema = z.object({ periodMs: burstPeriodMs });

export function bursts(run: Run, { dutyCycle = 1 }: TransmitterReadings): boolean {
  return dutyCycle < practiceOf(run).continuousDutyCycle;
}

/** From the run as it is now, since the readings may be older than the answer. */
export function statedPeriodMs(run: Run, { configuration }: TransmitterReadings): number | undefined {
  return run.configurations.find(({ id }) => id === configuration.id)?.burstPeriodMs;
}

function editPeriodMs({ editor }: RunSession, readings: TransmitterReadings): Promise<number | undefined> {
  const { configuration, dutyCycle = 1 } = readings;
  const others = burstingAlike(editor.state.document, configuration.id).length - 1;
  return openForm({
    title: "How often does the radio burst?",
    action: "Continue",
    schema,
    initial: { periodMs: statedPeriodMs(editor.state.document, readings) },
    fields: (
      <>
        <Text>
          Its duty cycle is {trimmed(dutyCycle, 3)}. Each point of a sweep will wait for a whole period, so that none
          falls between bursts. If the period varies, give the longest.
        </Text>
        <NumberField
          path={["periodMs"]}
          label="Start of one burst to the next (ms)"
          description={`Kept with ${configuration.id}${others > 0 ? ` and ${counted(others, "other configuration")} at this duty cycle` : ""}`}
          quantity="number"
          required
          autoFocus
        />
      </>
    ),
    submit: ({ periodMs }) => {
      editor.apply((draft) => {
        for (const each of burstingAlike(draft, configuration.id)) each.burstPeriodMs = periodMs;
      });
      return periodMs;
    },
  });
}

/** Asked where the run does not hold it, and never guessed: too short a figure would let a sweep miss an emission. */
export async function askBurstPeriodS(session: RunSession, readings: TransmitterReadings): Promise<number | undefined> {
  const periodMs = statedPeriodMs(session.editor.state.document, readings) ?? (await editPeriodMs(session, readings));
  return periodMs && periodMs / 1000;
}

/** The period that the next capture will use without asking. */
export function BurstPeriod(props: { session: RunSession; readings: TransmitterReadings }): ReactElement | null {
  const { session, readings } = props;
  const { document: run, lock } = useEditorState(session.editor);
  const periodMs = statedPeriodMs(run, readings);
  if (periodMs === undefined || !bursts(run, readings)) return null;
  return (
    <div>
      Sweeps allow for a burst every <b>{trimmed(periodMs, 3)} ms</b>.{" "}
      {!lock && (
        <Button variant="default" size="compact-xs" onClick={() => editPeriodMs(session, readings)}>
          Change the period
        </Button>
      )}
    </div>
  );
}
