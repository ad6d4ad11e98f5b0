// Each antenna that the radio is sold with must be judged: at its own power setting, or against its own limit.
import type { Finding } from "../../model/finding.ts";
import { fixed, trimmed } from "../../model/format.ts";
import type { AntennaStanding } from "../../model/result.ts";
import { oncePer } from "../../signal/arrays.ts";
import { antennaStandings } from "../antenna-standing.ts";
import { type BandwidthGroup, classBoundary } from "../campaign.ts";
import { enter, finding, PLAN } from "../findings.ts";
import type { CrossCheck } from "./cross-check.ts";

function notCovered({ name, gainDbi, powerSetting, bandwidthMHz, highest, marginDb }: AntennaStanding): Finding {
  const cause = name === undefined ? "The device's own gain" : `The antenna ${name}`;
  const bandwidth = `${trimmed(bandwidthMHz)} MHz`;
  if (powerSetting !== undefined)
    return finding(
      "antenna-not-covered",
      [
        `${cause} is used at the power setting ${powerSetting}, which no ${bandwidth} configuration has.`,
        "Add configurations at that setting. If it differs by bandwidth, state it on each configuration instead of the antenna.",
      ],
      { cause, remedy: PLAN },
    );
  return finding(
    "antenna-not-covered",
    [
      `${cause} (${trimmed(gainDbi)} dBi) is judged in no ${bandwidth} configuration, and ${highest?.configuration} is ${fixed(-(marginDb ?? 0))} dB over its limit.`,
      "State the power setting that is used with it, and add configurations at that setting.",
    ],
    { cause, remedy: enter("device") },
  );
}

export const antennaNotCovered: CrossCheck = ({ run }) => {
  const uncovered = oncePer((group: BandwidthGroup) =>
    antennaStandings(run.device, group)
      .filter(({ covered }) => !covered)
      .map(notCovered),
  );
  // Gain lowers the limit of the quantity that decides the class.
  return ({ check, group }) => (group && check === classBoundary(group.bandwidthMHz).quantity ? uncovered(group) : []);
};
