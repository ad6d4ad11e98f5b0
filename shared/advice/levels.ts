// What the advice starts from: the totals that were judged.
import type { PowerClass } from "../model/device.ts";
import type { Evaluation } from "../model/result.ts";
import { classBoundary, classify, type Measured } from "../rules/campaign.ts";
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
