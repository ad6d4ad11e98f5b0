import type { Evidence } from "../../model/evidence.ts";
import type { Finding } from "../../model/finding.ts";
import { EPSILON, fixed } from "../../model/format.ts";
import { type LossPath, statesLoss } from "../../model/loss.ts";
import type { Practice } from "../../model/practice.ts";
import type { CorrectedTrace, TransmitterReadings } from "../../model/result.ts";
import type { Configuration, TraceRole } from "../../model/run.ts";
import { sumDb, toDb } from "../../signal/decibels.ts";
import { ofTerm } from "../findings.ts";
import { correctTrace } from "./corrections.ts";
import { readPower, readPsd } from "./level.ts";
import { readObw } from "./obw.ts";
import { lossOf, transmitterLoss } from "./path-loss.ts";

export function traceWithRole(traces: readonly CorrectedTrace[], role: TraceRole): CorrectedTrace | undefined {
  return traces.find(({ use }) => use.role === role);
}

/** Each reading comes from the first of: the typed value, a trace with that role, the mask trace. */
export function readTransmitters(
  configuration: Configuration,
  paths: readonly LossPath[],
  evidence: Evidence,
  practice: Practice,
): TransmitterReadings[] {
  return configuration.transmitters.map((transmitter, index) => {
    const loss = transmitterLoss(transmitter, index + 1, paths, evidence);
    // A trace's own loss replaces its transmitter's.
    const traces = (transmitter.traces ?? []).map((use) =>
      correctTrace(use, statesLoss(use) ? lossOf(use, paths, evidence) : loss, evidence),
    );
    const tracesFor = (role: TraceRole): CorrectedTrace[] =>
      [traceWithRole(traces, role), traceWithRole(traces, "mask")].filter((trace) => trace !== undefined);
    const { dutyCycle } = transmitter;
    const bursts = dutyCycle !== undefined && dutyCycle < practice.continuousDutyCycle - EPSILON;
    const duty = { dutyCycle, dutyDb: bursts ? toDb(1 / dutyCycle) : 0 };
    const context = { channel: configuration, loss, ...duty };
    const obw = readObw(transmitter.obwMHz, tracesFor("obw"), configuration, practice);
    const power = readPower(transmitter.powerDbm, tracesFor("power"), context);
    const psd = readPsd(transmitter.psdDbm, tracesFor("psd"), { ...context, obwMHz: obw.value, powerDbm: power.value });
    return { configuration, transmitter, number: index + 1, traces, loss, ...duty, power, psd, obw };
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
