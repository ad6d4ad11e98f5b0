// Each antenna that the radio is sold with must be judged: at its own power setting, against a limit no higher than its own.
import type { Antenna } from "../../model/device.ts";
import type { Finding } from "../../model/finding.ts";
import { trimmed } from "../../model/format.ts";
import type { Configuration, Run } from "../../model/run.ts";
import { oncePer } from "../../signal/arrays.ts";
import { type AntennaInUse, antennaOf, gainRule, inUseOf, powerSettingOf } from "../antenna-gain.ts";
import { type BandwidthGroup, classBoundary } from "../campaign.ts";
import { finding, when } from "../findings.ts";
import type { Doubt } from "./doubt.ts";

/** The antenna's own setting or, if it states none, those at which it was tested. */
function settingsWith({ name }: Antenna, { device, configurations }: Run): string[] {
  const own = powerSettingOf(device, { antenna: name });
  const tested = configurations.filter(({ antenna }) => antenna === name).map((each) => powerSettingOf(device, each));
  return own ? [own] : tested.flatMap((setting) => setting ?? []);
}

function uncoveredIn(group: BandwidthGroup, run: Run): Finding[] {
  const { device } = run;
  const { applied } = group;
  if (!applied) return [];
  const bandwidth = `${trimmed(group.bandwidthMHz)} MHz`;
  const all = group.members.map(({ configuration }) => configuration);
  const rule = (antenna: AntennaInUse) => gainRule(antenna, applied, device.operation);
  const isStricter = (a: AntennaInUse, b: AntennaInUse): boolean =>
    rule(a).excessDb > rule(b).excessDb || rule(a).findings.length > rule(b).findings.length;

  const byGain = (name: string, antenna: AntennaInUse, among: readonly Configuration[]): Finding[] => {
    const judged = among.map((configuration) => antennaOf(device, configuration));
    return when(
      judged.every((other) => isStricter(antenna, other)),
      "antenna-not-covered",
      () => [
        `${name} (${trimmed(antenna.gainDbi)} dBi) is held to more than the ${bandwidth} configurations${among === all ? "" : " at its power setting"} are judged with (${trimmed(Math.max(...judged.map(({ gainDbi }) => gainDbi)))} dBi at most).`,
        "Raise the judged gain, or add configurations at the power used with it.",
      ],
      name,
    );
  };
  const ofListed = (antenna: Antenna): Finding[] => {
    const name = `The antenna ${antenna.name}`;
    const inUse = inUseOf(antenna);
    const settings = settingsWith(antenna, run);
    // A run that names no setting at this bandwidth says nothing of which was used.
    if (settings.length === 0 || (!antenna.powerSetting && !all.some((each) => powerSettingOf(device, each))))
      return byGain(name, inUse, all);
    const among = all.filter((each) => {
      const setting = powerSettingOf(device, each);
      return setting === undefined ? each.antenna === antenna.name : settings.includes(setting);
    });
    if (among.length > 0) return byGain(name, inUse, among);
    const fact = `${name} is used at the power setting ${settings[0]}, which no ${bandwidth} configuration has.`;
    const action =
      "Add configurations at that setting. If it differs by bandwidth, state it on each configuration instead of the antenna.";
    return [finding("antenna-not-covered", [fact, action], name)];
  };
  return [...(device.antennas ?? []).flatMap(ofListed), ...byGain("The device's own gain", antennaOf(device), all)];
}

export const antennaNotCovered: Doubt = ({ run }) => {
  const uncovered = oncePer((group: BandwidthGroup) => uncoveredIn(group, run));
  // Gain lowers the limit of the quantity that decides the class.
  return ({ check, group }) => (group && check === classBoundary(group.bandwidthMHz).quantity ? uncovered(group) : []);
};
