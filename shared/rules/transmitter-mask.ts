// 4.3 and 5.5: which limit line applies to a transmitter.

import { type Channel, pointsWithin } from "../measurement/channel.ts";
import { traceWithRole } from "../measurement/traces.ts";
import type { PowerClass } from "../model/device.ts";
import type { Finding } from "../model/finding.ts";
import { fixed, trimmed } from "../model/format.ts";
import type { CorrectedTrace, MaskLimit, TransmitterReadings } from "../model/result.ts";
import { at, keptIndexOfHighest } from "../signal/arrays.ts";
import { type BandwidthGroup, classBoundary, classify, hasSeveralTransmitters } from "./campaign.ts";
import { measure, missing } from "./findings.ts";
import { floorAttenuationDb } from "./standard.ts";
import { lossText } from "./wording.ts";

export interface TransmitterMask {
  trace?: CorrectedTrace;
  class?: PowerClass;
  limit?: MaskLimit;
  working: string[];
  /** Why there is no limit line, or only a provisional one. */
  findings: Finding[];
}

function ownClassing(number: number, { bandwidthMHz, members }: BandwidthGroup): ReturnType<typeof classify> {
  const { quantity } = classBoundary(bandwidthMHz);
  return classify(
    bandwidthMHz,
    members.map(({ transmitters }) => transmitters[number - 1]?.[quantity].value ?? null),
  );
}

/** 5.5: each of several transmitters is held to the mask for its own power, also where it works alone. */
function maskClass({ number }: TransmitterReadings, group: BandwidthGroup): { class?: PowerClass; why: string } {
  if (!hasSeveralTransmitters(group.members))
    return { class: group.applied, why: `the class at ${trimmed(group.bandwidthMHz)} MHz` };
  const { quantity } = classBoundary(group.bandwidthMHz);
  const own = ownClassing(number, group);
  const level = `${fixed(own.highestDbm ?? 0)} ${quantity === "power" ? "dBm" : "dBm/MHz"}`;
  return {
    class: own.measured,
    why: `by this transmitter's own highest ${quantity === "power" ? "power" : "PSD"} at this bandwidth, ${level}`,
  };
}

/** How far the level that chose this transmitter's mask lies from the other class. Undefined if a declaration chose it. */
export function distanceToOtherClassDb({ number }: TransmitterReadings, group: BandwidthGroup): number | undefined {
  const several = hasSeveralTransmitters(group.members);
  if (!several && group.applied !== group.measured) return undefined;
  const { highestDbm } = several ? ownClassing(number, group) : group;
  return highestDbm === null ? undefined : Math.abs(highestDbm - classBoundary(group.bandwidthMHz).lowUpToDbm);
}

/** 4.3: the reference is the highest point in the channel bandwidth, edges included. -1 if none lies there. */
function referencePoint({ frequenciesHz, levelsDbm }: CorrectedTrace, channel: Channel): number {
  return keptIndexOfHighest(levelsDbm, pointsWithin(channel, frequenciesHz, 50));
}

export function maskOf(readings: TransmitterReadings, group: BandwidthGroup): TransmitterMask {
  const { configuration, power } = readings;
  const trace = traceWithRole(readings.traces, "mask");
  const { class: powerClass, why } = maskClass(readings, group);
  const without = (...findings: Finding[]): TransmitterMask => ({
    trace,
    class: powerClass,
    working: [],
    findings,
  });
  if (!trace)
    return without(
      missing("There is no mask trace, which also sets the 0 dB reference.", "Add one.", { remedy: measure("mask") }),
    );

  const peak = referencePoint(trace, configuration);
  if (peak < 0)
    return without(
      missing(`${trace.name} has no point in this channel to set the 0 dB reference.`, "Add a trace that covers it.", {
        traces: [trace],
      }),
    );

  // Beside a mask trace, power is absent only for want of a setting or a span, and its findings say which.
  const unknownPower =
    power.value === null ? power.findings.filter(({ code }) => code === "missing" || code === "setting-unknown") : [];
  if (!powerClass) {
    return without(
      ...(unknownPower.length > 0
        ? unknownPower
        : [missing("The mask depends on the class.", "Add the PSD at this bandwidth.", { remedy: measure("psd") })]),
    );
  }

  const referenceDbm = at(trace.levelsDbm, peak);
  // An unknown power earns no relief from the 50 dB.
  const floorDb = floorAttenuationDb(powerClass, power.value ?? Number.POSITIVE_INFINITY);
  const working = [
    `0 dB reference: ${fixed(referenceDbm)} dBm at ${fixed(at(trace.frequenciesHz, peak) / 1e6, 3)} MHz in ${trace.name}, with ${lossText(trace)}.`,
    `The ${powerClass}-power mask applies, ${why}.`,
  ];
  if (powerClass === "high" && power.value !== null) {
    working.push(
      `Beyond 150 %: the lesser of 50 and 55 + 10 log p, at ${fixed(power.value)} dBm, is ${fixed(floorDb)} dB.`,
    );
  }
  const { centreMHz, bandwidthMHz } = configuration;
  const limit = { centreMHz, bandwidthMHz, class: powerClass, referenceDbm, floorDb };
  return {
    trace,
    class: powerClass,
    limit,
    working,
    findings: powerClass === "high" ? unknownPower : [],
  };
}
