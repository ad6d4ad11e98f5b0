// The high class can be the easier one. A radio that enters it by less than a measurement can tell must not gain by that.
import { fixed, trimmed } from "../../model/format.ts";
import { leastBy } from "../../signal/arrays.ts";
import { governingAntenna } from "../antenna-gain.ts";
import { classBoundary } from "../campaign.ts";
import { DEVIATION, when } from "../findings.ts";
import { exceeds } from "../judge.ts";
import { limitsOf, overLimitsDb } from "../limits.ts";
import type { CrossCheck } from "./cross-check.ts";
import { THRESHOLDS } from "./thresholds.ts";

export const classDoubtful: CrossCheck =
  ({ run: { device, uncertainty } }) =>
  ({ check, group }) => {
    if (check !== "class" || group?.applied !== "high" || group.measured !== "high") return [];
    const { bandwidthMHz, members, highestDbm } = group;
    const { quantity, lowUpToDbm } = classBoundary(bandwidthMHz);
    const [name, unit, statedDb = 0] =
      quantity === "power" ? ["power", "dBm", uncertainty?.powerDb] : ["PSD", "dBm/MHz", uncertainty?.psdDb];
    const excessDb = (highestDbm ?? Infinity) - lowUpToDbm;
    const doubtDb = Math.max(THRESHOLDS.classDb, statedDb);
    const asLow = members.map((member) => {
      const limits = limitsOf(bandwidthMHz, "low", governingAntenna(device, member.configuration, "low"), device);
      return { id: member.configuration.id, marginDb: excessDb - overLimitsDb(member, limits) };
    });
    const worst = leastBy(asLow, ({ marginDb }) => marginDb);
    if (!worst) return [];
    return when(
      !exceeds(doubtDb - excessDb) && exceeds(worst.marginDb),
      "class-doubtful",
      () => [
        `The ${name} of ${fixed(lowUpToDbm + excessDb)} ${unit} is only ${fixed(excessDb)} dB above the low class's ${trimmed(lowUpToDbm)} ${unit}, within the ${trimmed(doubtDb)} dB that a measurement may err. As low power, ${worst.id} would fail by ${fixed(-worst.marginDb)} dB.`,
        `Confirm the ${name} with a power meter and record that, or test at a setting that is clearly in one class.`,
      ],
      { remedy: DEVIATION },
    );
  };
