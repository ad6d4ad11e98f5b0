// Outside Table 1 no check shows the power's findings, yet a power that reads low loosens the limit beyond 150 %.
import type { Finding } from "../../model/finding.ts";
import { introduced } from "../findings.ts";
import { exceeds } from "../judge.ts";
import { floorAttenuationDb, table1Row } from "../standard.ts";
import { perTransmitter, type Subject } from "./cross-check.ts";

/** A margin that passes only by that relief carries the power's findings, with the doubts that `crossChecksOn` has of it. */
export function doubtfulRelief(subject: Subject, crossChecksOn: (power: Subject) => Finding[]): Finding[] {
  const { maskLimit, segments, margin } = subject;
  if (!maskLimit || table1Row(maskLimit.bandwidthMHz)) return [];
  const reliefDb = floorAttenuationDb(maskLimit.class, Number.POSITIVE_INFINITY) - maskLimit.floorDb;
  const marginsDb = segments?.filter(({ toPercent }) => toPercent === null).map(({ marginDb }) => marginDb) ?? [margin];
  if (!marginsDb.some((db) => typeof db === "number" && !exceeds(db) && exceeds(db - reliefDb))) return [];
  return perTransmitter(subject, (readings) =>
    [
      ...readings.power.findings,
      ...crossChecksOn({ check: "power", limitBasis: "", margin: 0, transmitters: [readings], group: undefined }),
    ].map((found) => introduced("The limit beyond 150 % rests on a power that is in doubt. ", found)),
  );
}
