// 5.3: which configurations stand for each antenna that the radio is sold with, and how they meet its limit.
import type { Device } from "../model/device.ts";
import type { AntennaStanding, Measured } from "../model/result.ts";
import { leastBy, oncePer } from "../signal/arrays.ts";
import { antennaOf, antennasToCover, gainRule, governingAntenna, powerSettingOf, sameGain } from "./antenna-gain.ts";
import { type BandwidthGroup, classBoundary } from "./campaign.ts";
import { exceeds } from "./judge.ts";
import { limitsOf } from "./limits.ts";

type Sold = ReturnType<typeof antennasToCover>[number];

/** Those at its setting. With no setting: those that are judged with it or with the same cut, or else all. */
function standingFor(
  antenna: Sold,
  cutDb: number,
  device: Device,
  { members, applied }: BandwidthGroup,
): { among: Measured[]; judged: boolean } {
  const own = members.filter(({ configuration }) => {
    if (antenna.powerSetting !== undefined) return powerSettingOf(device, configuration) === antenna.powerSetting;
    if (sameGain(antennaOf(device, configuration), antenna)) return true;
    return cutDb > 0 && applied !== undefined && governingAntenna(device, configuration, applied).cutDb === cutDb;
  });
  return { among: own.length > 0 || antenna.powerSetting !== undefined ? own : members, judged: own.length > 0 };
}

function standingsIn(device: Device, group: BandwidthGroup): AntennaStanding[] {
  const { bandwidthMHz, applied } = group;
  const { quantity } = classBoundary(bandwidthMHz);
  return antennasToCover(device).map((antenna) => {
    const cutDb = applied ? gainRule(antenna, applied, device.operation).excessDb : 0;
    const limits = applied && limitsOf(bandwidthMHz, applied, antenna, device);
    const limitDbm = limits ? (limits.powerDbm ?? limits.psdDbm) : null;
    const { among, judged } = standingFor(antenna, cutDb, device, group);
    const read = among.filter((member) => member[quantity].valueDbm !== null);
    const highest = leastBy(read, (member) => -(member[quantity].valueDbm ?? 0));
    const levelDbm = highest?.[quantity].valueDbm ?? null;
    const marginDb = limitDbm === null || levelDbm === null ? null : limitDbm - levelDbm;
    const overItsCut = cutDb > 0 && marginDb !== null && exceeds(marginDb);
    return {
      ...antenna,
      bandwidthMHz,
      cutDb,
      configurations: among.map(({ configuration }) => configuration.id),
      highest: highest && {
        configuration: highest.configuration.id,
        powerDbm: highest.power.valueDbm,
        psdDbm: highest.psd.valueDbm,
      },
      limitDbm,
      marginDb,
      covered: judged || !applied || (antenna.powerSetting === undefined && !overItsCut),
    };
  });
}

const standingsOf = oncePer((group: BandwidthGroup) => oncePer((device: Device) => standingsIn(device, group)));

/** Worked out once for a group, which each judging makes anew. */
export function antennaStandings(device: Device, group: BandwidthGroup): readonly AntennaStanding[] {
  return standingsOf(group)(device);
}
