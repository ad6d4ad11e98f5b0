// Labs meter every mode and antenna, and take plots of the worst. Those plots can stand for the rest, by a deviation.
import { spuriousTraces, traceWithRole } from "../measurement/traces.ts";
import type { Finding } from "../model/finding.ts";
import { fixed } from "../model/format.ts";
import type { TransmitterReadings } from "../model/result.ts";
import { leastBy } from "../signal/arrays.ts";
import type { Campaign } from "./campaign.ts";
import type { Subject } from "./cross-checks/cross-check.ts";
import { THRESHOLDS } from "./cross-checks/thresholds.ts";
import { DEVIATION, finding, ofTerm } from "./findings.ts";
import { exceeds, type Outcome } from "./judge.ts";
import { table1Row } from "./standard.ts";

/** For a transmitter with a power and no plots: the same one on the same channel, with a mask trace and about as much power. */
export function standInFor(
  own: TransmitterReadings,
  { readings }: Pick<Campaign, "readings">,
): TransmitterReadings | undefined {
  const { number, configuration, power, traces } = own;
  if (power.value === null || traceWithRole(traces, "mask") || spuriousTraces(own).length > 0) return undefined;
  const leastDbm = power.value - THRESHOLDS.standInUnderPowerDb;
  const plotted = readings.filter(
    (other) =>
      other.number === number &&
      other.configuration.bandwidthMHz === configuration.bandwidthMHz &&
      other.configuration.centreMHz === configuration.centreMHz &&
      traceWithRole(other.traces, "mask") !== undefined &&
      !exceeds((other.power.value ?? -Infinity) - leastDbm),
  );
  return leastBy(plotted, (other) => -(other.power.value ?? 0));
}

/** Whether the check lacks a reading of this transmitter for which another's may stand. */
function lacks({ check }: Subject, { configuration, obw, psd }: TransmitterReadings): boolean {
  if (check === "obw" || check === "band") return obw.source === null;
  // Outside Table 1 the PSD is the only limit on the power.
  if (check === "psd") return psd.source === null && table1Row(configuration.bandwidthMHz) !== undefined;
  return check === "mask";
}

/** The outcome's findings, with `covered-elsewhere` in place of each absent reading that has a stand-in. */
export function withStandIns(subject: Subject, campaign: Campaign): Pick<Outcome, "findings" | "coveredBy"> {
  const { check, transmitters } = subject;
  let findings: Finding[] = subject.findings ?? [];
  const coveredBy = new Set<string>();
  for (const readings of transmitters) {
    const standIn = lacks(subject, readings) && standInFor(readings, campaign);
    if (!standIn) continue;
    const { id } = standIn.configuration;
    const covered = finding(
      "covered-elsewhere",
      [
        `Only the power was measured here, at ${fixed(readings.power.value ?? 0)} dBm. ${id} has a mask trace on the same channel, at ${fixed(standIn.power.value ?? 0)} dBm.`,
        `Record that ${id} is the worst case, or measure this one too.`,
      ],
      { cause: "power only", remedy: DEVIATION },
    );
    coveredBy.add(id);
    const isAbsence = ({ code, remedy, transmitter = readings.number }: Finding): boolean =>
      code === "missing" &&
      transmitter === readings.number &&
      remedy?.action === "measure" &&
      remedy.role === (check === "band" ? "obw" : check);
    findings = [
      ...findings.filter((found) => !isAbsence(found)),
      check === "psd" ? ofTerm(covered, readings.number, transmitters.length) : covered,
    ];
  }
  return { findings, ...(coveredBy.size > 0 && { coveredBy: [...coveredBy] }) };
}
