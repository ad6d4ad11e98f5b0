// Which written deviation, if any, lifts a finding.
import { canBeLifted, type Finding } from "../model/finding.ts";
import type { Deviation } from "../model/run.ts";
import type { Campaign } from "./campaign.ts";
import { unsweptBandwidthsMHz } from "./checks/spurious.ts";
import type { Lifting, Outcome } from "./judge.ts";
import { isUntested } from "./lookup.ts";

const SCOPE = ["check", "configuration", "bandwidthMHz", "transmitter"] as const;

/** Beside an unswept bandwidth, a bare `range-not-covered` says "only the worst case was swept", and excuses no gap. */
function asMeant(deviation: Deviation, campaign: Campaign): Deviation {
  const bare = deviation.code === "range-not-covered" && SCOPE.every((key) => deviation[key] === undefined);
  return bare && unsweptBandwidthsMHz(campaign).length > 0 ? { ...deviation, untested: true } : deviation;
}

export function liftingIn(campaign: Campaign): (outcome: Outcome) => Lifting {
  const { configurations, deviations = [] } = campaign.run;
  const meant = deviations.map((deviation) => asMeant(deviation, campaign));
  const bandwidthsMHz = new Map<string | undefined, number>(
    configurations.map(({ id, bandwidthMHz }) => [id, bandwidthMHz]),
  );
  return (outcome) => (found: Finding) => {
    if (!canBeLifted(found.code)) return undefined;
    const place = {
      check: outcome.check,
      configuration: outcome.configuration,
      bandwidthMHz: outcome.bandwidthMHz ?? bandwidthsMHz.get(outcome.configuration),
      transmitter: outcome.transmitter ?? found.transmitter,
    };
    const index = meant.findIndex(
      (deviation) =>
        deviation.code === found.code &&
        SCOPE.every((key) => deviation[key] === undefined || deviation[key] === place[key]) &&
        (!deviation.untested || isUntested(outcome)),
    );
    const reason = meant[index]?.reason;
    return reason === undefined ? undefined : { reason, deviation: index + 1 };
  };
}
