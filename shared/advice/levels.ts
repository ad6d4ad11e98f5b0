// What the advice starts from: the totals that were judged.
import type { PowerClass } from "../model/device.ts";
import type { Uncertainty } from "../model/reporting.ts";
import type { AntennaInUse, Evaluation, Measured } from "../model/result.ts";
import type { Run } from "../model/run.ts";
import { classBoundary, classify } from "../rules/campaign.ts";
import { type Limits, limitsOf } from "../rules/limits.ts";
import { totalOf } from "../rules/readings/transmitter.ts";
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

/** The margin that the decision rule asks of a pass. */
export function guardDb({ decisionRule, uncertainty }: Run, quantity: keyof Uncertainty): number {
  return decisionRule === "guard-band" ? (uncertainty?.[quantity] ?? 0) : 0;
}

/** The limits less the guard band: the most that is stated as a pass. */
export function guardedLimits(run: Run, bandwidthMHz: number, powerClass: PowerClass, antenna: AntennaInUse): Limits {
  const { powerDbm, psdDbm } = limitsOf(bandwidthMHz, powerClass, antenna, run.device);
  return {
    powerDbm: powerDbm === undefined ? undefined : powerDbm - guardDb(run, "powerDb"),
    psdDbm: psdDbm - guardDb(run, "psdDb"),
  };
}
