// A power that may read low has room under its own limit, but may still have chosen the mask, or cleared an antenna.
import { traceWithRole } from "../../measurement/traces.ts";
import type { Device } from "../../model/device.ts";
import type { Finding } from "../../model/finding.ts";
import type { MaskLimit, TransmitterReadings } from "../../model/result.ts";
import { antennaStandings } from "../antenna-standing.ts";
import { type BandwidthGroup, classBoundary, hasSeveralTransmitters } from "../campaign.ts";
import { meetsMask } from "../checks/mask.ts";
import { type CrossCheck, perTransmitter, type Subject } from "../cross-checks/cross-check.ts";
import { introduced } from "../findings.ts";
import { exceeds } from "../judge.ts";
import { floorAttenuationDb } from "../standard.ts";
import { hiddenIn } from "./weigh.ts";

/** The limit line if the levels behind it were as high as they could be, and the findings that would settle them. */
function strictestMask(
  device: Device,
  mask: MaskLimit,
  readings: TransmitterReadings,
  group: BandwidthGroup,
): { mask: MaskLimit; findings: Finding[] } {
  const { quantity, lowUpToDbm } = classBoundary(group.bandwidthMHz);
  // A lone transmitter takes its bandwidth's class, and the limit of that class already weighs what could tip it.
  const tipping = (mask.class === "low" && hasSeveralTransmitters(group.members) ? group.members : []).flatMap(
    ({ transmitters }) => {
      const port = transmitters[readings.number - 1];
      if (!port || port[quantity].value === null) return [];
      const { db, findings } = hiddenIn(device, quantity, [port]);
      return exceeds(lowUpToDbm - port[quantity].value - db) ? findings : [];
    },
  );
  const powerClass = tipping.length > 0 ? "high" : mask.class;
  const own = hiddenIn(device, "power", [readings]);
  const floorDb = floorAttenuationDb(powerClass, (readings.power.value ?? Infinity) + own.db);
  return {
    mask: { ...mask, class: powerClass, floorDb },
    findings: [...tipping, ...(powerClass === "high" ? own.findings : [])],
  };
}

export const maskOfLowReading: CrossCheck =
  ({ run: { device } }) =>
  (subject) =>
    perTransmitter(subject, (readings) => {
      const { check, maskLimit, margin, group } = subject;
      const trace = maskLimit && traceWithRole(readings.traces, "mask");
      if (!maskLimit || !trace || !group || typeof margin !== "number" || exceeds(margin)) return [];
      const { mask, findings } = strictestMask(device, maskLimit, readings, group);
      if (findings.length === 0) return [];
      // A mask trace that reads low gives a low reference too, which a sweep is already held against.
      const referenceDb = readings.power.source === trace ? hiddenIn(device, "power", [readings]).db : 0;
      const met =
        check === "mask" ? meetsMask(trace, mask) : !exceeds(margin + referenceDb - (mask.floorDb - maskLimit.floorDb));
      return met
        ? []
        : findings.map((found) => introduced("A higher power would call for a mask that is not met. ", found));
    });

export const antennaOfLowReading: CrossCheck =
  ({ run: { device } }) =>
  ({ check, group, configuration = "", measured, limit, transmitters }: Subject) => {
    if (!group || typeof measured !== "number" || typeof limit !== "number") return [];
    const { quantity } = classBoundary(group.bandwidthMHz);
    if (check !== quantity) return [];
    return antennaStandings(device, group).flatMap(({ name, limitDbm, configurations, covered }) => {
      if (!covered || limitDbm === null || limitDbm >= limit || !configurations.includes(configuration)) return [];
      const { db, findings } = hiddenIn(device, quantity, transmitters);
      const lead = `It stands for ${name === undefined ? "the device's own gain" : `the antenna ${name}`}, whose limit is lower. `;
      return exceeds(limitDbm - measured - db) ? findings.map((found) => introduced(lead, found)) : [];
    });
  };
