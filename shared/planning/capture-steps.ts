// What an analyzer can still measure in a run, and the level that it will be given.

import { traceWithRole } from "../measurement/traces.ts";
import { trimmed } from "../model/format.ts";
import type { CheckResult, Evaluation, TransmitterReadings } from "../model/result.ts";
import type { Run } from "../model/run.ts";
import { owed } from "../rules/retests.ts";
import { MOST_BANDWIDTH_MHZ, PSD_LIMIT_DBM, table1Row } from "../rules/standard.ts";
import { toDb } from "../signal/decibels.ts";
import { rangesNeedingFinals } from "./emissions/finals.ts";

export interface CaptureStep {
  check: "mask" | "papr" | "spurious";
  configuration: string;
  transmitter: number;
}

/** Part of its range is unswept, or needs a final. */
function isUnfinished({ findings }: CheckResult): boolean {
  return findings.some((finding) => finding.code === "range-not-covered" || rangesNeedingFinals(finding).length > 0);
}

/** In the run's order, so that the radio and the cable are changed as seldom as they can be. */
export function openCaptureSteps({ checks, readings: all }: Evaluation): CaptureStep[] {
  const readings = all.filter(({ configuration }) => !configuration.powerOnly);
  const wanted = (check: CaptureStep["check"]): Set<TransmitterReadings | undefined> => {
    const lacking = checks.filter(
      (result) => result.check === check && result.configuration === undefined && result.status === "incomplete",
    );
    const retested = readings.filter((own) => owed(own, check).length > 0);
    const byPort = lacking
      .filter(({ transmitter }) => transmitter !== undefined)
      .map(({ transmitter }) => [...retested, ...readings].find(({ number }) => number === transmitter))
      .concat(retested);
    const unswept = lacking.filter(
      ({ bandwidthMHz }) =>
        bandwidthMHz !== undefined && !byPort.some((host) => host?.configuration.bandwidthMHz === bandwidthMHz),
    );
    return new Set([
      ...byPort,
      ...unswept.map(({ bandwidthMHz }) =>
        readings.find(({ configuration }) => configuration.bandwidthMHz === bandwidthMHz),
      ),
    ]);
  };
  const [papr, spurious] = [wanted("papr"), wanted("spurious")];
  const searches = checks.filter(({ check }) => check === "spurious");
  return readings.flatMap((own) => {
    const search = searches.find(
      ({ configuration, transmitter }) => configuration === own.configuration.id && transmitter === own.number,
    );
    if (search && own.traces.some(({ use }) => use.role === "spurious") && isUnfinished(search)) spurious.add(own);
    const open = { mask: !traceWithRole(own.traces, "mask"), papr: papr.has(own), spurious: spurious.has(own) };
    return (["mask", "papr", "spurious"] as const)
      .filter((check) => open[check])
      .map((check) => ({ check, configuration: own.configuration.id, transmitter: own.number }));
  });
}

/** The most power that a class allows: Table 1's, or elsewhere the PSD limit across the channel. */
export function classPowerDbm(bandwidthMHz: number, powerClass: "low" | "high"): number {
  return (
    table1Row(bandwidthMHz)?.[powerClass] ??
    PSD_LIMIT_DBM[powerClass] + toDb(Math.max(1, Math.min(bandwidthMHz, MOST_BANDWIDTH_MHZ)))
  );
}

/** The mean level at the analyzer's input: from the port's power where that is sound, else the most that its class allows. */
export function expectedInput(
  { device }: Run,
  { configuration, power, loss }: TransmitterReadings,
): { levelDbm: number; lossDb: number; basis: string } {
  const lossDb = loss.atHz(configuration.centreMHz * 1e6);
  // A simulated capture says nothing of the real radio.
  const simulated = typeof power.source === "object" && power.source?.settings.simulated;
  const knownDbm = power.findings.length === 0 && !simulated ? power.value : null;
  const powerClass = device.declaredClass ?? "high";
  const powerDbm = knownDbm ?? classPowerDbm(configuration.bandwidthMHz, powerClass);
  const source = knownDbm === null ? `the most for ${powerClass} power` : "this port's power";
  return {
    levelDbm: powerDbm - lossDb,
    lossDb,
    basis: `${trimmed(powerDbm, 1)} dBm, ${source}, less ${trimmed(lossDb, 1)} dB of path loss`,
  };
}
