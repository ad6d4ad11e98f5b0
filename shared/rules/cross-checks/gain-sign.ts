// A gain typed like a loss, with a minus sign, escapes the reduction of 5.3.
import { trimmed } from "../../model/format.ts";
import { antennaOf } from "../antenna-gain.ts";
import { classBoundary } from "../campaign.ts";
import { enter, when } from "../findings.ts";
import { exceeds } from "../judge.ts";
import type { CrossCheck } from "./cross-check.ts";
import { THRESHOLDS } from "./thresholds.ts";

export const gainSign: CrossCheck =
  ({ run: { device } }) =>
  ({ check, group, transmitters }) => {
    if (!group || check !== classBoundary(group.bandwidthMHz).quantity) return [];
    const { gainDbi, directional } = antennaOf(device, transmitters[0]?.configuration);
    return when(
      directional && exceeds(gainDbi - THRESHOLDS.leastDirectionalGainDbi),
      "implausible",
      () => [
        `The antenna is given as directional with a gain of ${trimmed(gainDbi)} dBi. A gain of ${trimmed(-gainDbi)} dBi could lower the limit.`,
        "Check its sign, or mark the antenna as not directional.",
      ],
      { remedy: enter("device") },
    );
  };
