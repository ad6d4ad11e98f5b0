import { dutyCorrectionDb, dutyCycleOf } from "../../measurement/duty.ts";
import { lossFor } from "../../measurement/path-loss.ts";
import { readTrace, searchRangeHz, traceWithRole } from "../../measurement/traces.ts";
import type { Evidence } from "../../model/evidence.ts";
import { fixed } from "../../model/format.ts";
import type { Practice } from "../../model/practice.ts";
import type { CorrectedTrace, Total, TransmitterReadings } from "../../model/result.ts";
import type { Configuration, Run, TraceRole } from "../../model/run.ts";
import { sumDb } from "../../signal/decibels.ts";
import { antennaOf } from "../antenna-gain.ts";
import { ofTerm } from "../findings.ts";
import { readPower, readPsd } from "./level.ts";
import { readObw } from "./obw.ts";
import { readPeakExcursion } from "./peak-excursion.ts";

/** Each reading comes from the first of: the typed value, a trace with that role, the mask trace. */
export function readTransmitters(
  configuration: Configuration,
  { device, paths = [] }: Pick<Run, "device" | "paths">,
  evidence: Evidence,
  practice: Practice,
): TransmitterReadings[] {
  const { gainDbi } = antennaOf(device, configuration);
  const centreHz = configuration.centreMHz * 1e6;
  return configuration.transmitters.map((transmitter, index) => {
    const port = { number: index + 1, paths, evidence };
    const loss = lossFor([transmitter], [centreHz, centreHz], { gainDbi }, port);
    const traces = (transmitter.traces ?? []).map((use) =>
      readTrace(use, transmitter, gainDbi, port, searchRangeHz(practice)),
    );
    const tracesFor = (role: TraceRole): CorrectedTrace[] =>
      [traceWithRole(traces, role), traceWithRole(traces, "mask")].filter((trace) => trace !== undefined);
    const dutyCycle = dutyCycleOf(device, configuration, transmitter);
    const duty = { dutyCycle, dutyDb: dutyCorrectionDb(dutyCycle, practice) };
    const context = { channel: configuration, loss, transmitter, ...duty };
    const obw = readObw(transmitter.obwMHz, tracesFor("obw"), configuration, practice);
    const power = readPower(transmitter.powerDbm, tracesFor("power"), context);
    const psd = readPsd(transmitter.psdDbm, tracesFor("psd"), { ...context, obwMHz: obw.value, powerDbm: power.value });
    const peaks = traceWithRole(traces, "peak-excursion");
    const peakExcursion = peaks && readPeakExcursion(peaks, configuration, psd, obw.value);
    return { configuration, transmitter, number: port.number, traces, loss, ...duty, power, psd, obw, peakExcursion };
  });
}

/** 5.3.1: the sum over one configuration's transmitters. */
export function totalOf(transmitters: readonly TransmitterReadings[], quantity: "power" | "psd"): Total {
  const terms = transmitters.flatMap((readings) => readings[quantity].value ?? []);
  const valueDbm = terms.length > 0 ? sumDb(terms) : null;
  const whole = terms.length === transmitters.length;
  const several = transmitters.length > 1;
  const named = (number: number, text: string): string => (several ? `Tx ${number}: ${text}` : text);
  const working = transmitters.flatMap((readings) =>
    readings[quantity].working.map((step) => named(readings.number, step)),
  );
  const findings = transmitters.flatMap((readings) =>
    readings[quantity].findings.map((found) => ofTerm(found, readings.number, transmitters.length)),
  );
  if (several && valueDbm !== null) {
    const unit = quantity === "power" ? "dBm" : "dBm/MHz";
    working.push(`Sum in milliwatts${whole ? "" : " of the readings so far"} (5.3.1): ${fixed(valueDbm)} ${unit}.`);
  }
  return { valueDbm, whole, working, findings };
}
