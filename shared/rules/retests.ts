// A superseded reading is owed until it is taken again in the same place. No other configuration stands in for it.
import { sweptHz } from "../measurement/cells.ts";
import { spuriousTraces, traceWithRole } from "../measurement/traces.ts";
import type { Finding } from "../model/finding.ts";
import { fixed } from "../model/format.ts";
import type { TransmitterReadings } from "../model/result.ts";
import type { Retest, RetestedCheck } from "../model/retest.ts";
import type { Campaign } from "./campaign.ts";
import type { Subject } from "./cross-checks/cross-check.ts";
import { enter, measure, missing, ofTerm } from "./findings.ts";
import { type Outcome, placeOf } from "./judge.ts";

const NOUNS: Record<RetestedCheck, string> = {
  power: "power",
  psd: "PSD",
  obw: "occupied bandwidth",
  papr: "PAPR",
  mask: "mask trace",
  spurious: "spurious search",
};

export function hasReadingFor(readings: TransmitterReadings, { check, atMHz }: Retest): boolean {
  if (check === "mask") return traceWithRole(readings.traces, "mask") !== undefined;
  if (check === "papr") {
    const { paprDb, peakExcursionDb, iq, ccdf } = readings.transmitter;
    return (paprDb ?? peakExcursionDb ?? iq ?? ccdf ?? readings.peakExcursion) !== undefined;
  }
  if (check !== "spurious") return readings[check].source !== null;
  return spuriousTraces(readings)
    .map(sweptHz)
    .some(([fromHz, toHz]) => atMHz === undefined || (fromHz - 1 <= atMHz * 1e6 && atMHz * 1e6 <= toHz + 1));
}

/** What the transmitter was to be retested for, and still lacks. */
export const owed = (readings: TransmitterReadings, check: string): Retest[] =>
  readings.transmitter.retest?.filter((retest) => retest.check === check && !hasReadingFor(readings, retest)) ?? [];

/** Gives a rule that judges only where there is a reading an outcome wherever one is owed. */
export function withRetests(
  common: Outcome & { check: RetestedCheck },
  rule: (campaign: Campaign) => Outcome[],
): (campaign: Campaign) => Outcome[] {
  const { check } = common;
  return (campaign) => {
    const awaited = campaign.readings.filter((own) => owed(own, check).length > 0 && !hasReadingFor(own, { check }));
    // That a port has none anywhere need not be said beside the place where it is owed.
    const isSaid = ({ configuration, transmitter }: Outcome): boolean =>
      configuration === undefined && awaited.some(({ number }) => number === transmitter);
    return [
      ...rule(campaign).filter((outcome) => !isSaid(outcome)),
      ...awaited.map((readings) => ({ ...common, ...placeOf(readings) })),
    ];
  };
}

function findingOf(readings: TransmitterReadings, { check, atMHz }: Retest): Finding {
  const where = atMHz !== undefined && hasReadingFor(readings, { check }) ? ` at ${fixed(atMHz, 3)} MHz` : "";
  return missing(`The ${NOUNS[check]}${where} was superseded for a retest.`, "Measure it again.", {
    remedy: check === "papr" ? enter("papr") : measure(check),
  });
}

/** None for a transmitter whose reading `others` already call missing. */
export function retestFindings(subject: Subject, others: readonly Finding[] = []): Finding[] {
  const { check, configuration, transmitter, transmitters } = subject;
  if (configuration === undefined) return [];
  return transmitters.flatMap((readings) => {
    const { number } = readings;
    if (others.some((other) => other.code === "missing" && (other.transmitter ?? number) === number)) return [];
    return owed(readings, check === "band" ? "obw" : check)
      .map((retest) => findingOf(readings, retest))
      .map((found) => (transmitter === undefined ? ofTerm(found, number, transmitters.length) : found));
  });
}
