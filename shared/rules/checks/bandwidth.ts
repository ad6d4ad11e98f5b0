import { trimmed } from "../../model/format.ts";
import { distinctAscending } from "../../signal/arrays.ts";
import type { Campaign } from "../campaign.ts";
import { atMost, exceeds, type Outcome, placeOf } from "../judge.ts";
import { MOST_BANDWIDTH_MHZ } from "../standard.ts";

/** 5.3: the channel bandwidth shall not exceed 20 MHz. */
export function checkBandwidth({ run }: Campaign): Outcome[] {
  const tested = run.configurations.map(({ id, bandwidthMHz }) => ({ bandwidthMHz, place: { configuration: id } }));
  const declaredOnly = distinctAscending((run.device.channels ?? []).map(({ bandwidthMHz }) => bandwidthMHz))
    .filter((declaredMHz) => !tested.some(({ bandwidthMHz }) => bandwidthMHz === declaredMHz))
    .filter((declaredMHz) => exceeds(MOST_BANDWIDTH_MHZ - declaredMHz))
    .map((bandwidthMHz) => ({ bandwidthMHz, place: { bandwidthMHz } }));
  return [...tested, ...declaredOnly].map(({ bandwidthMHz, place }) => ({
    check: "bandwidth",
    ...place,
    ...atMost(bandwidthMHz, MOST_BANDWIDTH_MHZ),
    unit: "MHz",
    limitBasis: `${MOST_BANDWIDTH_MHZ} MHz, 5.3`,
    working: [`Declared: ${trimmed(bandwidthMHz)} MHz.`],
  }));
}

/** 5.3: the occupied bandwidth shall not exceed the channel bandwidth. */
export function checkObw({ readings }: Campaign): Outcome[] {
  return readings.map((transmitter) => {
    const { obw, configuration } = transmitter;
    return {
      check: "obw",
      ...placeOf(transmitter),
      ...atMost(obw.value, configuration.bandwidthMHz),
      unit: "MHz",
      limitBasis: `${trimmed(configuration.bandwidthMHz)} MHz, the channel bandwidth, 5.3`,
      working: obw.working,
      findings: obw.findings,
    };
  });
}
