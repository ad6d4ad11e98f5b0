// 5.3 and 5.3.1: the total power against Table 1, and the total PSD against 8 or 21 dBm/MHz.
import type { PowerClass } from "../../model/device.ts";
import type { Finding } from "../../model/finding.ts";
import { trimmed } from "../../model/format.ts";
import type { AppliedLoss } from "../../model/result.ts";
import type { Configuration, Run } from "../../model/run.ts";
import { antennaOf, antennasToCover, gainRule, governingAntenna, sameGain } from "../antenna-gain.ts";
import { type Campaign, provisionalClassNotes } from "../campaign.ts";
import { enter, measure, missing, when } from "../findings.ts";
import { atMost, type Outcome } from "../judge.ts";
import { lossOfSource } from "../readings/sources.ts";
import { PSD_LIMIT_DBM, table1Row } from "../standard.ts";

/** Every antenna that the radio is sold with needs its answer, tested or not. */
function sp4940Findings({ device }: Run, configuration: Configuration, powerClass: PowerClass): Finding[] {
  const sold = antennasToCover(device);
  const own = antennaOf(device, configuration);
  return [...sold, ...(sold.some((antenna) => sameGain(antenna, own)) ? [] : [own])].flatMap(
    (antenna) => gainRule(antenna, powerClass, device.operation).findings,
  );
}

/** Section 4: a method other than direct connection must be fully described in the report. */
function methodNotDescribed({ report }: Run, losses: readonly (AppliedLoss | undefined)[]): Finding[] {
  const path = losses.find((loss) => loss?.path?.radiated)?.path;
  return when(
    path !== undefined && !report?.alternativeMethod?.trim(),
    "method-not-described",
    () => [
      `The path ${path?.name} is radiated, and the report does not describe the method as section 4 asks.`,
      "Describe it with the report's facts.",
    ],
    { remedy: enter("report") },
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
  const antenna =
    limit.loweredByGain && group.applied ? governingAntenna(device, configuration, powerClass) : undefined;
  const gainBasis = antenna ? gainRule(antenna, powerClass, device.operation).basis : "";
  const limitDbm = limit.byClassDbm[powerClass];
  const known = group.applied !== undefined || (total.valueDbm ?? limitDbm) > limitDbm;
  return {
    check,
    ...(check === "power" && transmitters.length > 1 && { clause: "5.3, 5.3.1" }),
    configuration: configuration.id,
    ...atMost(total.valueDbm, known ? limitDbm - (antenna?.cutDb ?? 0) : null),
    ...(antenna && { antenna }),
    unit,
    limitBasis: known
      ? `${trimmed(limitDbm)} ${unit}, ${limit.source}, ${powerClass} power${gainBasis}`
      : `${limit.byClassDbm.low} ${unit} for low power or ${limit.byClassDbm.high} ${unit} for high power, ${limit.source}`,
    working: total.working,
    notes: provisionalClassNotes(campaign, group),
    findings: [
      ...total.findings,
      ...(classless
        ? [
            missing("The limit depends on the class.", "Add a power reading at this bandwidth.", {
              remedy: measure("power"),
            }),
          ]
        : []),
      ...(antenna ? sp4940Findings(campaign.run, configuration, powerClass) : []),
      ...methodNotDescribed(
        campaign.run,
        transmitters.map((readings) => lossOfSource(readings[check].source, readings)),
      ),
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
