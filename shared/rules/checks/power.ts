// 5.3 and 5.3.1: the total power against Table 1, and the total PSD against 8 or 21 dBm/MHz.
import type { PowerClass } from "../../model/device.ts";
import type { Finding } from "../../model/finding.ts";
import { counted, trimmed } from "../../model/format.ts";
import type { Run } from "../../model/run.ts";
import { type AntennaInUse, antennaOf, type GainRule, gainRule, listedAntennas } from "../antenna-gain.ts";
import { type BandwidthGroup, type Campaign, type Measured, provisionalClassNotes } from "../campaign.ts";
import { missing, when } from "../findings.ts";
import { atMost, type Outcome } from "../judge.ts";
import { narrowFilterNotes } from "../readings/level.ts";
import { PSD_LIMIT_DBM, table1Row } from "../standard.ts";

const NO_GAIN_RULE: GainRule = { excessDb: 0, basis: "", findings: [] };

function transmittersDiffer({ configuration }: Measured, group: BandwidthGroup): Finding[] {
  const count = configuration.transmitters.length;
  const fuller = group.members
    .map((member) => member.configuration)
    .find((other) => (other.mode ?? "") === (configuration.mode ?? "") && other.transmitters.length > count);
  return when(
    fuller !== undefined,
    "transmitters-differ",
    () =>
      `This configuration has ${counted(count, "transmitter")}, but ${fuller?.id} has ${fuller?.transmitters.length} at the same bandwidth and mode. Add the rest, or give it a mode of its own.`,
  );
}

/** Where a device lists its antennas, one with a lower limit than any that this bandwidth is judged with is not covered. */
function uncoveredAntennas({ device }: Run, { members }: BandwidthGroup, powerClass: PowerClass): Finding[] {
  if (!device.antennas?.length) return [];
  const excessDb = (antenna: AntennaInUse): number => gainRule(antenna, powerClass, device.operation).excessDb;
  const needsSp4940 = (antenna: AntennaInUse): boolean =>
    gainRule(antenna, powerClass, device.operation).findings.length > 0;
  const judged = members.map(({ configuration }) => antennaOf(device, configuration));
  const listed = listedAntennas(device).map((antenna) => ({ ...antenna, name: `The antenna ${antenna.name}` }));
  return [...listed, { name: "The device's own gain", ...antennaOf(device) }].flatMap((antenna) =>
    when(
      judged.every((other) => excessDb(antenna) > excessDb(other) || (needsSp4940(antenna) && !needsSp4940(other))),
      "antenna-not-covered",
      () =>
        `${antenna.name} (${trimmed(antenna.gainDbi)} dBi) is held to more than any configuration at this bandwidth is judged with. Raise the judged gain, or add configurations at the power used with it.`,
    ),
  );
}

function againstClassLimit(
  check: "power" | "psd",
  campaign: Campaign,
  { measured, group }: Campaign["members"][number],
  limit: { byClassDbm: Record<PowerClass, number>; source: string; loweredByGain: boolean },
): Outcome {
  const { device } = campaign.run;
  const { configuration, transmitters, [check]: total } = measured;
  const unit = check === "power" ? "dBm" : "dBm/MHz";
  // With no class yet, only what exceeds even the high-power limit is known to fail.
  const powerClass = group.applied ?? "high";
  const classless = group.applied === undefined && total.valueDbm !== null;
  const gain =
    limit.loweredByGain && group.applied
      ? gainRule(antennaOf(device, configuration), powerClass, device.operation)
      : NO_GAIN_RULE;
  const limitDbm = limit.byClassDbm[powerClass];
  const known = group.applied !== undefined || (total.valueDbm ?? limitDbm) > limitDbm;
  return {
    check,
    ...(check === "power" && transmitters.length > 1 && { clause: "5.3, 5.3.1" }),
    configuration: configuration.id,
    ...atMost(total.valueDbm, known ? limitDbm - gain.excessDb : null),
    unit,
    limitBasis: known
      ? `${trimmed(limitDbm)} ${unit}, ${limit.source}, ${powerClass} power${gain.basis}`
      : `${limit.byClassDbm.low} ${unit} for low power or ${limit.byClassDbm.high} ${unit} for high power, ${limit.source}`,
    working: total.working,
    notes: [
      ...provisionalClassNotes(campaign, group),
      ...(check === "psd" ? transmitters.flatMap(narrowFilterNotes) : []),
    ],
    findings: [
      ...total.findings,
      ...(classless ? [missing("The limit depends on the class. Add a power reading at this bandwidth.")] : []),
      ...gain.findings,
      ...(limit.loweredByGain && group.applied ? uncoveredAntennas(campaign.run, group, powerClass) : []),
      ...transmittersDiffer(measured, group),
    ],
  };
}

export function checkPower(campaign: Campaign): Outcome[] {
  return campaign.members.map((member) => {
    const { configuration, power } = member.measured;
    const row = table1Row(configuration.bandwidthMHz);
    if (row) {
      const source = `Table 1 at ${row.bandwidthMHz} MHz`;
      return againstClassLimit("power", campaign, member, { byClassDbm: row, source, loweredByGain: true });
    }
    return {
      check: "power",
      configuration: configuration.id,
      notApplicable: true,
      measured: power.valueDbm,
      unit: "dBm",
      limitBasis: `Table 1 does not list ${trimmed(configuration.bandwidthMHz)} MHz: only the PSD is limited, 5.3`,
      working: power.working,
    };
  });
}

export function checkPsd(campaign: Campaign): Outcome[] {
  return campaign.members.map((member) =>
    againstClassLimit("psd", campaign, member, {
      byClassDbm: PSD_LIMIT_DBM,
      source: "5.3",
      // Outside Table 1 the PSD limit is the only limit on power, so excess gain lowers it.
      loweredByGain: !table1Row(member.group.bandwidthMHz),
    }),
  );
}
