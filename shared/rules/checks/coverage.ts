// RSS-Gen: which channels of a declared range are tested.
import type { ChannelRange, Device } from "../../model/device.ts";
import type { Finding } from "../../model/finding.ts";
import { EPSILON, trimmed } from "../../model/format.ts";
import type { Practice } from "../../model/practice.ts";
import type { Configuration } from "../../model/run.ts";
import { distinctAscending, groupBy } from "../../signal/arrays.ts";
import { powerSettingOf, soldAntennas } from "../antenna-gain.ts";
import type { Campaign } from "../campaign.ts";
import { enter, PLAN, when } from "../findings.ts";
import { exceeds, type Outcome } from "../judge.ts";
import { MOST_BANDWIDTH_MHZ } from "../standard.ts";

/** A channel that a range calls for, with the centre that a plan would choose for it. */
export interface NeededChannel {
  position: "low" | "mid" | "high";
  centreMHz: number;
  label: string;
  metBy(centreMHz: number): boolean;
}

export function neededChannels({ lowestMHz, highestMHz }: ChannelRange, practice: Practice): NeededChannel[] {
  const rangeMHz = highestMHz - lowestMHz;
  const between = `${trimmed(lowestMHz)} and ${trimmed(highestMHz)} MHz`;
  const exactly = (position: "low" | "high", centreMHz: number): NeededChannel => ({
    position,
    centreMHz,
    label: `${trimmed(centreMHz)} MHz`,
    metBy: (testedMHz) => Math.abs(testedMHz - centreMHz) <= EPSILON,
  });
  if (rangeMHz <= practice.oneChannelUpToMHz + EPSILON) {
    const metBy = (testedMHz: number): boolean => testedMHz >= lowestMHz - EPSILON && testedMHz <= highestMHz + EPSILON;
    return [{ ...exactly("low", lowestMHz), ...(rangeMHz > 0 && { label: `one centre between ${between}` }), metBy }];
  }
  const middle: NeededChannel = {
    position: "mid",
    centreMHz: Number(((lowestMHz + highestMHz) / 2).toFixed(6)),
    label: `a centre between ${between}`,
    metBy: (testedMHz) => testedMHz > lowestMHz + EPSILON && testedMHz < highestMHz - EPSILON,
  };
  return [
    exactly("low", lowestMHz),
    ...(rangeMHz > practice.middleChannelAboveMHz + EPSILON ? [middle] : []),
    exactly("high", highestMHz),
  ];
}

const listed = (channels: readonly NeededChannel[]): string => channels.map(({ label }) => label).join("; ");

/** All of a bandwidth's configurations must meet the need, and so must those of each antenna, by name and by setting. */
function channelFindings(
  device: Device,
  bandwidthMHz: number,
  all: readonly Configuration[],
  needed: readonly NeededChannel[],
): Finding[] {
  const lacking = (among: readonly Configuration[], withAntenna: string): Finding[] => {
    const untested = needed.filter(({ metBy }) => !among.some(({ centreMHz }) => metBy(centreMHz)));
    return when(
      untested.length > 0,
      "channels-missing",
      () => [
        `No ${trimmed(bandwidthMHz)} MHz configuration${withAntenna} lies at: ${listed(untested)}.`,
        "Add a configuration at each.",
      ],
      { remedy: PLAN },
    );
  };
  const byAntenna = [...groupBy(all, ({ antenna }) => antenna)].flatMap(([antenna, among]) =>
    antenna === undefined ? [] : lacking(among, ` with the antenna ${antenna}`),
  );
  const isOneAntennas = (among: readonly Configuration[]): boolean =>
    among[0]?.antenna !== undefined &&
    all.every((each) => among.includes(each) === (each.antenna === among[0]?.antenna));
  const settings = new Set(soldAntennas(device).map(({ powerSetting }) => powerSetting));
  const bySetting = [...groupBy(all, (each) => powerSettingOf(device, each))].flatMap(([setting, among]) =>
    setting !== undefined && settings.has(setting) && !isOneAntennas(among)
      ? lacking(among, ` at the power setting ${setting}`)
      : [],
  );
  const ofAntennas = [...byAntenna, ...bySetting];
  return ofAntennas.length > 0 ? ofAntennas : lacking(all, "");
}

export function checkCoverage({ run, practice }: Campaign): Outcome[] {
  const declared = run.device.channels ?? [];
  return distinctAscending([...declared, ...run.configurations].map(({ bandwidthMHz }) => bandwidthMHz)).map(
    (bandwidthMHz) => {
      const here = (item: { bandwidthMHz: number }): boolean => item.bandwidthMHz === bandwidthMHz;
      const ranges = declared.filter(here);
      const centresMHz = distinctAscending(run.configurations.filter(here).map(({ centreMHz }) => centreMHz));
      const needed = ranges.flatMap((range) => neededChannels(range, practice));
      return {
        check: "coverage",
        bandwidthMHz,
        limitBasis:
          needed.length > 0
            ? `The declared range calls for ${listed(needed)}`
            : "The lowest, a middle and the highest declared channel",
        working:
          centresMHz.length > 0
            ? [`Channels in the run: ${centresMHz.map((centreMHz) => trimmed(centreMHz)).join(", ")} MHz.`]
            : [],
        notes: (run.device.modes ?? [])
          .filter(
            (mode) => !run.configurations.some((configuration) => here(configuration) && configuration.mode === mode),
          )
          .map((mode) => `The declared mode ${mode} was not tested at ${trimmed(bandwidthMHz)} MHz.`),
        findings: [
          ...when(
            ranges.length === 0,
            "missing",
            () => [
              `The device declares no channel range at ${trimmed(bandwidthMHz)} MHz.`,
              "Add its lowest and highest centre.",
            ],
            { remedy: enter("device") },
          ),
          ...channelFindings(run.device, bandwidthMHz, run.configurations.filter(here), needed),
          ...when(
            centresMHz.length === 0,
            "missing",
            () => [
              `The device declares ${trimmed(bandwidthMHz)} MHz channels, and nothing was measured at that bandwidth.`,
              "Add its configurations, or remove it from the device.",
            ],
            { remedy: exceeds(MOST_BANDWIDTH_MHZ - bandwidthMHz) ? enter("device") : PLAN },
          ),
        ],
      };
    },
  );
}
