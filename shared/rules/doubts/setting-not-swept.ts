// Harmonics grow faster than the carrier, so a search at a lower power setting does not stand for a higher one.
import { fixed, trimmed } from "../../model/format.ts";
import { leastBy } from "../../signal/arrays.ts";
import { powerSettingOf } from "../antenna-gain.ts";
import type { Measured } from "../campaign.ts";
import { when } from "../findings.ts";
import { exceeds } from "../judge.ts";
import { spuriousTraces } from "../sweeps.ts";
import type { Doubt } from "./doubt.ts";
import { THRESHOLDS } from "./thresholds.ts";

export const settingNotSwept: Doubt =
  ({ run: { device } }) =>
  ({ check, group, transmitter }) => {
    if (check !== "spurious" || !group || transmitter === undefined) return [];
    const own = ({ transmitters }: Measured) => transmitters[transmitter - 1];
    const powerDbm = (member: Measured): number => own(member)?.power.value ?? -Infinity;
    const settingOf = ({ configuration }: Measured): string | undefined => powerSettingOf(device, configuration);
    const swept = group.members.filter((member) => {
      const readings = own(member);
      return readings !== undefined && spuriousTraces(readings).length > 0;
    });
    const [strongest, strongestSwept] = [group.members, swept].map((all) =>
      leastBy(all, (member) => -powerDbm(member)),
    );
    if (!strongest || !strongestSwept || settingOf(strongest) === undefined) return [];
    const unswept = !swept.some((member) => settingOf(member) === settingOf(strongest));
    const weaker = exceeds(powerDbm(strongestSwept) + THRESHOLDS.traceAboveLevelDb - powerDbm(strongest));
    return when(unswept && weaker, "antenna-not-covered", () => [
      `Tx ${transmitter} was swept at no more than ${fixed(powerDbm(strongestSwept))} dBm (${strongestSwept.configuration.id}), but gives ${fixed(powerDbm(strongest))} dBm at the power setting ${settingOf(strongest)} (${strongest.configuration.id}).`,
      `Sweep a ${trimmed(group.bandwidthMHz)} MHz configuration at that setting.`,
    ]);
  };
