// Harmonics grow faster than the carrier, so a search at a lower power does not stand for a higher one.
import { spuriousTraces } from "../../measurement/traces.ts";
import type { Device } from "../../model/device.ts";
import { fixed, trimmed } from "../../model/format.ts";
import type { TransmitterReadings } from "../../model/result.ts";
import { leastBy } from "../../signal/arrays.ts";
import { powerSettingOf } from "../antenna-gain.ts";
import type { BandwidthGroup } from "../campaign.ts";
import { type Details, finding, type Wording } from "../findings.ts";
import { exceeds } from "../judge.ts";
import { type CrossCheck, perTransmitter } from "./cross-check.ts";
import { THRESHOLDS } from "./thresholds.ts";

interface Shortfall {
  shortDb: number;
  /** The strongest has a named power setting that was never swept, and is clearly stronger. */
  atAnyMargin: boolean;
  wording: Wording;
  details: Details;
}

/** How far a transmitter's strongest swept configuration lies under its strongest of the bandwidth, if it does. */
export function sweptBelowStrongest(device: Device, group: BandwidthGroup, number: number): Shortfall | undefined {
  const powerDbm = ({ power }: TransmitterReadings): number => power.value ?? -Infinity;
  const settingOf = ({ configuration }: TransmitterReadings): string | undefined =>
    powerSettingOf(device, configuration);
  const all = group.members.flatMap(({ transmitters }) => transmitters[number - 1] ?? []);
  const swept = all.filter((readings) => spuriousTraces(readings).length > 0);
  const [strongest, strongestSwept] = [all, swept].map((among) => leastBy(among, (readings) => -powerDbm(readings)));
  if (!strongest || !strongestSwept || strongestSwept.power.value === null) return undefined;
  const shortDb = powerDbm(strongest) - powerDbm(strongestSwept);
  if (!exceeds(-shortDb)) return undefined;
  const { id } = strongest.configuration;
  const setting = settingOf(strongest);
  const unswept = setting !== undefined && !swept.some((readings) => settingOf(readings) === setting);
  return {
    shortDb,
    atAnyMargin: unswept && exceeds(THRESHOLDS.traceAboveLevelDb - shortDb),
    wording: [
      `Tx ${number} was swept at no more than ${fixed(powerDbm(strongestSwept))} dBm (${strongestSwept.configuration.id}), but gives ${fixed(powerDbm(strongest))} dBm ${unswept ? `at the power setting ${setting} (${id})` : `in ${id}`}.`,
      unswept ? `Sweep a ${trimmed(group.bandwidthMHz)} MHz configuration at that setting.` : `Sweep ${id} too.`,
    ],
    details: { remedy: { action: "measure", role: "spurious", configuration: id } },
  };
}

export const settingNotSwept: CrossCheck =
  ({ run: { device } }) =>
  (subject) =>
    perTransmitter(subject, ({ number }) => {
      if (subject.check !== "spurious" || !subject.group) return [];
      const short = sweptBelowStrongest(device, subject.group, number);
      return short?.atAnyMargin ? [finding("antenna-not-covered", short.wording, short.details)] : [];
    });
