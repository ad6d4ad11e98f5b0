import { Text } from "@mantine/core";
import { type Configuration, practiceOf, type Run, type TransmitterReadings, trimmed } from "@maskbench/rules";
import { z } from "zod";
import { NumberField } from "../../editing/Fields.tsx";
import { openForm } from "../../editing/form-dialog.tsx";
import type { RunSession } from "../run-session.ts";

const schema = z.object({ periodMs: z.number().min(0.001).max(1000) });
const stated = new WeakMap<RunSession["editor"], Map<Configuration["id"], number>>();

export function bursts(run: Run, { dutyCycle = 1 }: TransmitterReadings): boolean {
  return dutyCycle < practiceOf(run).continuousDutyCycle;
}

/** Asked at each capture, and never guessed: too short a figure would let a sweep miss an emission. */
export function askBurstPeriodS(
  { editor }: RunSession,
  { configuration, dutyCycle = 1 }: TransmitterReadings,
): Promise<number | undefined> {
  const periodsMs = stated.get(editor) ?? new Map<string, number>();
  stated.set(editor, periodsMs);
  return openForm({
    title: "How often does the radio burst?",
    action: "Continue",
    schema,
    initial: { periodMs: periodsMs.get(configuration.id) },
    fields: (
      <>
        <Text>
          Its duty cycle is {trimmed(dutyCycle, 3)}. Each point of a sweep will wait for a whole period, so that none
          falls between bursts. If the period varies, give the longest.
        </Text>
        <NumberField
          path={["periodMs"]}
          label="Start of one burst to the next (ms)"
          quantity="number"
          required
          autoFocus
        />
      </>
    ),
    submit: ({ periodMs }) => {
      periodsMs.set(configuration.id, periodMs);
      return periodMs / 1000;
    },
  });
}
