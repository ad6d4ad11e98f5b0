import { Group } from "@mantine/core";
import {
  dutySource,
  dutyText,
  groupBy,
  type Run,
  restsOnContinuous,
  type TransmitterReadings,
  trimmed,
} from "@maskbench/rules";
import type { ReactElement } from "react";
import { Link } from "wouter";
import { Action } from "../../ui/layout.tsx";
import { useRun } from "../context.ts";

/** A recording that is this close to the stated duty cycle agrees with it: 0.04 dB. */
const AGREEING_RATIO = 0.01;

/** Above the results, while any level rests on the unanswered question. */
export function DutyUnanswered(): ReactElement | null {
  const { id, evaluation } = useRun();
  if (!evaluation.readings.some(restsOnContinuous)) return null;
  return (
    <div className="callout" data-status="incomplete" role="note" aria-label="Duty cycle not stated">
      No duty cycle is stated: if the radio bursts, power and PSD read low.{" "}
      <Link href={`/runs/${id}/device`}>State it</Link>
    </div>
  );
}

/** The duty cycle in force for these transmitters of one configuration, and whose it is. */
export function DutyNote({ of, offers }: { of: readonly TransmitterReadings[]; offers?: boolean }): ReactElement {
  const { id, run } = useRun();
  const lines = groupBy(of, (readings) =>
    readings.dutyCycle === undefined
      ? "Not stated, so levels are taken as continuous."
      : `${dutyText(readings)}, as stated for ${dutySource(run.device, readings)}.`,
  );
  const unstated = of.some(({ dutyCycle }) => dutyCycle === undefined);
  return (
    <div
      className="callout"
      data-status={unstated ? "incomplete" : "note"}
      role="note"
      aria-label="Duty cycle in force"
    >
      <b>Duty cycle.</b>{" "}
      {[...lines]
        .map(([text, alike]) => (lines.size > 1 ? `Tx ${alike.map(({ number }) => number).join(", ")}: ${text}` : text))
        .join(" ")}{" "}
      {unstated && <Link href={`/runs/${id}/device`}>State it for the device</Link>}
      {offers && of.map((readings) => <RecordedDuty key={readings.number} readings={readings} />)}
    </div>
  );
}

/** Offered and never applied by itself: a short or triggered recording need not show the radio's true duty cycle. */
export function RecordedDuty({ readings }: { readings: TransmitterReadings }): ReactElement | null {
  const { run, editor } = useRun();
  const { configuration, number, transmitter, dutyCycle: inForce } = readings;
  const recorded = transmitter.iq?.analysis?.dutyCycle;
  if (recorded === undefined || (inForce && Math.abs(recorded / inForce - 1) <= AGREEING_RATIO)) return null;
  const dutyCycle = Number(recorded.toPrecision(3));
  const { mode } = configuration;
  const apply = (scope: "device" | "mode" | "configuration") => () =>
    editor.apply(({ device, configurations }: Run) => {
      const own = configurations.find(({ id }) => id === configuration.id);
      if (!own) return;
      // What stood in its way here gives way; other configurations keep their own figures.
      delete own.transmitters[number - 1]?.dutyCycle;
      delete own.dutyCycle;
      if (scope === "configuration") return void Object.assign(own, { dutyCycle });
      const others = (device.modeDutyCycles ?? []).filter((one) => one.mode !== mode);
      device.modeDutyCycles = scope === "mode" && mode ? [...others, { mode, dutyCycle }] : others;
      if (device.modeDutyCycles.length === 0) delete device.modeDutyCycles;
      if (scope === "device") device.dutyCycle = dutyCycle;
    });
  return (
    <Group gap={6} mt={4}>
      The recording of Tx {number} shows a duty cycle of {trimmed(dutyCycle)}.
      <Action size="compact-xs" run={apply("device")}>
        Use it for the device
      </Action>
      {mode && (run.device.modes?.length ?? 0) > 1 && (
        <Action size="compact-xs" run={apply("mode")}>
          For {mode}
        </Action>
      )}
      <Action size="compact-xs" run={apply("configuration")}>
        For this configuration
      </Action>
    </Group>
  );
}
