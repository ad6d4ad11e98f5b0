// An antenna that the radio is sold with must not have a lower limit than any that was judged.
import { trimmed } from "../../model/format.ts";
import { type AntennaInUse, antennaOf, gainRule, listedAntennas } from "../antenna-gain.ts";
import { classBoundary } from "../campaign.ts";
import { when } from "../findings.ts";
import type { Doubt } from "./doubt.ts";

export const antennaNotCovered: Doubt =
  ({ run: { device } }) =>
  ({ check, group }) => {
    // Gain lowers the limit of the quantity that decides the class.
    if (!group?.applied || check !== classBoundary(group.bandwidthMHz).quantity) return [];
    const { applied, members, bandwidthMHz } = group;
    const rule = (antenna: AntennaInUse) => gainRule(antenna, applied, device.operation);
    const isStricter = (a: AntennaInUse, b: AntennaInUse): boolean =>
      rule(a).excessDb > rule(b).excessDb || rule(a).findings.length > rule(b).findings.length;
    const judged = members.map(({ configuration }) => antennaOf(device, configuration));
    const listed = listedAntennas(device).map((antenna) => ({ ...antenna, name: `The antenna ${antenna.name}` }));
    return [...listed, { name: "The device's own gain", ...antennaOf(device) }].flatMap((antenna) =>
      when(
        judged.every((other) => isStricter(antenna, other)),
        "antenna-not-covered",
        () => [
          `${antenna.name} (${trimmed(antenna.gainDbi)} dBi) is held to more than any ${trimmed(bandwidthMHz)} MHz configuration is judged with (${trimmed(Math.max(...judged.map(({ gainDbi }) => gainDbi)))} dBi at most).`,
          "Raise the judged gain, or add configurations at the power used with it.",
        ],
        antenna.name,
      ),
    );
  };
