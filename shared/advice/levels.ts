// What the advice starts from: the totals that were judged, and the limits on them in either class.
import type { Device, PowerClass } from "../model/device.ts";
import type { Evaluation } from "../model/result.ts";
import { type AntennaInUse, gainRule } from "../rules/antenna-gain.ts";
import { classBoundary, classify, type Measured } from "../rules/campaign.ts";
import { totalOf } from "../rules/readings/transmitter.ts";
import { PSD_LIMIT_DBM, table1Row } from "../rules/standard.ts";
import { groupBy } from "../signal/arrays.ts";

export function measuredAt({ readings }: Evaluation, bandwidthMHz: number): Measured[] {
  const here = readings.filter(({ configuration }) => configuration.bandwidthMHz === bandwidthMHz);
  return [...groupBy(here, ({ configuration }) => configuration.id).values()].flatMap((transmitters) =>
    transmitters.slice(0, 1).map(({ configuration }) => ({
      configuration,
      transmitters,
      power: totalOf(transmitters, "power"),
      psd: totalOf(transmitters, "psd"),
    })),
  );
}

/** The class that the readings give, with each configuration lowered by `reductionDb`. */
export function measuredClass(
  bandwidthMHz: number,
  members: readonly Measured[],
  reductionDb: (member: Measured) => number = () => 0,
): PowerClass | undefined {
  const { quantity } = classBoundary(bandwidthMHz);
  const levelsDbm = members.map((member) => {
    const { valueDbm } = member[quantity];
    return valueDbm === null ? null : valueDbm - reductionDb(member);
  });
  return classify(bandwidthMHz, levelsDbm).measured;
}

export interface Limits {
  /** Undefined outside Table 1, where excess gain lowers the PSD limit instead. */
  powerDbm: number | undefined;
  psdDbm: number;
}

export function limitsOf(bandwidthMHz: number, powerClass: PowerClass, antenna: AntennaInUse, device: Device): Limits {
  const { excessDb } = gainRule(antenna, powerClass, device.operation);
  const row = table1Row(bandwidthMHz);
  return { powerDbm: row && row[powerClass] - excessDb, psdDbm: PSD_LIMIT_DBM[powerClass] - (row ? 0 : excessDb) };
}

/** By how much the worse of power and PSD is over its limit; negative inside both. */
export function overLimitsDb({ power, psd }: Measured, { powerDbm = Infinity, psdDbm }: Limits): number {
  return Math.max((power.valueDbm ?? -Infinity) - powerDbm, (psd.valueDbm ?? -Infinity) - psdDbm);
}
