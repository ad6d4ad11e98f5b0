// One measurement cannot show two ports, or one radio in two states.

import type { Device } from "../../model/device.ts";
import { baseName, findSource, traceRef } from "../../model/evidence.ts";
import type { Finding } from "../../model/finding.ts";
import type { CorrectedTrace, TransmitterReadings } from "../../model/result.ts";
import { at, floatAt, groupBy, oncePer } from "../../signal/arrays.ts";
import { antennaOf, powerSettingOf } from "../antenna-gain.ts";
import { enter, finding } from "../findings.ts";
import { exceeds } from "../judge.ts";
import { tracesRead } from "../readings/sources.ts";
import { nameSome } from "../wording.ts";
import { type CrossCheck, perTransmitter, whereText } from "./cross-check.ts";
import { THRESHOLDS } from "./thresholds.ts";

interface Use {
  readings: TransmitterReadings;
  name: string;
  trace?: CorrectedTrace;
  /** Equal for uses of one measurement. */
  identity: string;
}

/** Configurations that differ only in their antenna may share a measurement, unless it was taken through that antenna. */
function stateIn(device: Device, { readings: { configuration, number }, trace }: Use): string {
  const { bandwidthMHz, centreMHz, mode = "" } = configuration;
  const gainDbi = trace?.loss.path?.radiated && antennaOf(device, configuration).gainDbi;
  return JSON.stringify([number, bandwidthMHz, centreMHz, mode, powerSettingOf(device, configuration), gainDbi]);
}

const SAMPLED_POINTS = 64;

/** Told from evenly spaced points. Computed levels seldom turn. */
const isNoisy = oncePer((levelsDbm: Float64Array): boolean => {
  const step = Math.max(1, Math.floor(levelsDbm.length / SAMPLED_POINTS));
  const sampled = Array.from({ length: SAMPLED_POINTS }, (_, index) => at(levelsDbm, index * step));
  const turns = sampled.filter((dbm, index) => (dbm - at(sampled, index - 1)) * (at(sampled, index + 1) - dbm) < 0);
  return turns.length > SAMPLED_POINTS / 4;
});

/** Every pair of traces is asked at each judging, and nearly all differ at their first point. */
function isCopy(levelsDbm: Float64Array, otherDbm: Float64Array): boolean {
  for (let index = 0; index < levelsDbm.length; index++)
    if (exceeds(THRESHOLDS.copyWithinDb - Math.abs(floatAt(levelsDbm, index) - floatAt(otherDbm, index)))) return false;
  return true;
}

/** Noise never repeats, so it names a measurement however its file was saved again, and rounded. */
function noiseNamer(): (levelsDbm: Float64Array) => string | undefined {
  const seenByLength = new Map<number, Float64Array[]>();
  return oncePer((levelsDbm: Float64Array) => {
    if (!isNoisy(levelsDbm)) return undefined;
    const seen = seenByLength.get(levelsDbm.length) ?? [];
    seenByLength.set(levelsDbm.length, seen);
    const found = seen.findIndex((other) => isCopy(levelsDbm, other));
    return `noise ${levelsDbm.length} ${found >= 0 ? found : seen.push(levelsDbm) - 1}`;
  });
}

export const sameEvidence: CrossCheck = ({ run, readings: all, evidence }) => {
  const stateOf = (use: Use): string => stateIn(run.device, use);
  const noiseName = noiseNamer();
  const identityOf = ({ use, raw }: CorrectedTrace): string => {
    const { sha256 } = findSource(evidence, { ...traceRef(use), kind: "trace" });
    const { levelColumn, sheet, firstRow } = use.read ?? {};
    return (
      noiseName(raw.levelsDbm) ?? JSON.stringify([sha256 || use.file, use.trace ?? 1, levelColumn, sheet, firstRow])
    );
  };
  const traceUse = (readings: TransmitterReadings, trace: CorrectedTrace): Use => ({
    readings,
    name: trace.name,
    trace,
    identity: identityOf(trace),
  });
  const recordingUses = (readings: TransmitterReadings): Use[] => {
    const { iq } = readings.transmitter;
    return iq?.analysis ? [{ readings, name: baseName(iq.file), identity: iq.analysis.sha256 }] : [];
  };
  const uses = all.flatMap((readings) => [
    ...readings.traces.map((trace) => traceUse(readings, trace)),
    ...recordingUses(readings),
  ]);
  const shared = new Map(
    [...groupBy(uses, ({ identity }) => identity)].filter(
      ([, group]) => group.length > 1 && new Set(group.map(stateOf)).size > 1,
    ),
  );
  const about = (use: Use): Finding[] => {
    const { readings, name, identity, trace } = use;
    const group = shared.get(identity);
    if (!group) return [];
    const others = group
      .filter((other) => stateOf(other) !== stateOf(use))
      .map((other) => `${other.name} (${whereText(other.readings)})`);
    const fact = `${name} (${whereText(readings)}) holds the same measurement as ${nameSome(others)}.`;
    const action = "Attach each one's own file, or record why one measurement stands for them all.";
    return [
      finding("same-evidence", [fact, action], {
        cause: group[0]?.name,
        ...(trace ? { traces: [trace] } : { remedy: enter("papr") }),
      }),
    ];
  };
  return (subject) =>
    shared.size === 0
      ? []
      : perTransmitter(subject, (readings) =>
          [
            ...tracesRead(subject.check, readings).map((trace) => traceUse(readings, trace)),
            ...(subject.check === "papr" ? recordingUses(readings) : []),
          ].flatMap(about),
        );
};
