import { type Evidence, findTrace } from "../../model/evidence.ts";
import type { Finding } from "../../model/finding.ts";
import { fixed } from "../../model/format.ts";
import type { Practice } from "../../model/practice.ts";
import type { CorrectedTrace, TransmitterReadings } from "../../model/result.ts";
import type { Configuration, Run, TraceRole, TraceUse, Transmitter } from "../../model/run.ts";
import { at, last } from "../../signal/arrays.ts";
import type { RangeHz } from "../../signal/cells.ts";
import { sumDb } from "../../signal/decibels.ts";
import { antennaOf } from "../antenna-gain.ts";
import { ofTerm } from "../findings.ts";
import { correctTrace } from "./corrections.ts";
import { dutyCorrectionDb, dutyCycleOf } from "./duty.ts";
import { readPower, readPsd } from "./level.ts";
import { readObw } from "./obw.ts";
import { lossFor } from "./path-loss.ts";
import { readPeakExcursion } from "./peak-excursion.ts";

export function traceWithRole(traces: readonly CorrectedTrace[], role: TraceRole): CorrectedTrace | undefined {
  return traces.find(({ use }) => use.role === role);
}

/** A trace of a transmitter, with its path's loss added. */
export function readTrace(
  use: TraceUse,
  transmitter: Transmitter,
  gainDbi: number,
  port: Parameters<typeof lossFor>[3],
): CorrectedTrace {
  const raw = findTrace(port.evidence, use);
  const rangeHz: RangeHz = [at(raw.frequenciesHz, 0), last(raw.frequenciesHz)];
  const emitter = { gainDbi, fieldStrength: raw.settings.fieldStrength };
  return correctTrace(use, raw, lossFor([use, transmitter], rangeHz, emitter, port));
}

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
    const traces = (transmitter.traces ?? []).map((use) => readTrace(use, transmitter, gainDbi, port));
    const tracesFor = (role: TraceRole): CorrectedTrace[] =>
      [traceWithRole(traces, role), traceWithRole(traces, "mask")].filter((trace) => trace !== undefined);
    const dutyCycle = dutyCycleOf(device, configuration, transmitter);
    const duty = { dutyCycle, dutyDb: dutyCorrectionDb(dutyCycle, practice) };
    const context = { channel: configuration, loss, gated: transmitter.gated, ...duty };
    const obw = readObw(transmitter.obwMHz, tracesFor("obw"), configuration, practice);
    const power = readPower(transmitter.powerDbm, tracesFor("power"), context);
    const psd = readPsd(transmitter.psdDbm, tracesFor("psd"), { ...context, obwMHz: obw.value, powerDbm: power.value });
    const peaks = traceWithRole(traces, "peak-excursion");
    const peakExcursion = peaks && readPeakExcursion(peaks, configuration, psd, obw.value);
    return { configuration, transmitter, number: port.number, traces, loss, ...duty, power, psd, obw, peakExcursion };
  });
}

export interface Total {
  /** The sum of the terms that there are; null if there is none. */
  valueDbm: number | null;
  whole: boolean;
  working: string[];
  findings: Finding[];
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
