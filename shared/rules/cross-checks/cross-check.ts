// What a cross-check is given: one check's outcome, and the evidence that it rests on.
import type { Finding } from "../../model/finding.ts";
import { placeText } from "../../model/format.ts";
import type { CheckName, Reading, TransmitterReadings } from "../../model/result.ts";
import type { BandwidthGroup, Campaign } from "../campaign.ts";
import { ofTerm } from "../findings.ts";
import { type Outcome, placeOf } from "../judge.ts";

export interface Subject extends Outcome {
  /** One for a transmitter's check, the terms of a sum, and none for a check of a bandwidth or the run. */
  transmitters: TransmitterReadings[];
  group: BandwidthGroup | undefined;
}

/** Looks the run over once, then answers for each check. */
export type CrossCheck = (campaign: Campaign) => (subject: Subject) => Finding[];

export function isSum(check: CheckName): check is "power" | "psd" {
  return check === "power" || check === "psd";
}

/** Asks about each of the check's transmitters. In a sum, a finding names its term. */
export function perTransmitter(
  { check, transmitters }: Subject,
  ask: (readings: TransmitterReadings) => Finding[],
): Finding[] {
  // Asked thousands of times at each edit, where `flatMap` is slow.
  const findings: Finding[] = [];
  for (const readings of transmitters)
    for (const found of ask(readings))
      findings.push(isSum(check) ? ofTerm(found, readings.number, transmitters.length) : found);
  return findings;
}

/** Such as "20-mid, Tx 2". */
export function whereText(readings: TransmitterReadings): string {
  return placeText(placeOf(readings));
}

export function sourceText(source: Reading["source"]): string {
  return source === "typed" || source === null ? "typed" : `from ${source.name}`;
}

export function subjectsIn({ members, groups }: Campaign): (outcome: Outcome) => Subject {
  const byId = new Map<string | undefined, Campaign["members"][number]>(
    members.map((member) => [member.measured.configuration.id, member]),
  );
  return (outcome) => {
    const member = byId.get(outcome.configuration);
    return {
      ...outcome,
      transmitters: (member?.measured.transmitters ?? []).filter(
        ({ number }) => number === (outcome.transmitter ?? number),
      ),
      group: member?.group ?? groups.find(({ bandwidthMHz }) => bandwidthMHz === outcome.bandwidthMHz),
    };
  };
}
