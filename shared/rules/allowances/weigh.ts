// The allowances of a result add up, and hold a pass back only where their sum could change it.
import { spuriousTraces } from "../../measurement/traces.ts";
import type { Device } from "../../model/device.ts";
import { causeKey, type Finding } from "../../model/finding.ts";
import { fixed, marginText } from "../../model/format.ts";
import type { Allowance, CorrectedTrace, TransmitterReadings } from "../../model/result.ts";
import { isSum, type Subject } from "../cross-checks/cross-check.ts";
import { finding, ofTerm } from "../findings.ts";
import { exceeds, type Outcome } from "../judge.ts";
import { tracesRead } from "../readings/sources.ts";
import { ALLOWANCE_TABLE } from "./table.ts";

/** A row of the table that applies, with its finding for each transmitter in a total. */
interface Applied extends Allowance {
  findings: Finding[];
}

/** What has a margin of its own: a result, or one sweep of a spurious result. */
export interface Part {
  marginDb: number;
  applied: Applied[];
  /** Its index among the result's sweeps. */
  sweep?: number;
}

const sumDb = (allowances: readonly Allowance[]): number =>
  allowances.reduce((sum, { couldHideDb }) => sum + couldHideDb, 0);

function appliedTo(
  device: Device,
  subject: Subject,
  traceOf: (readings: TransmitterReadings) => CorrectedTrace | undefined,
): Applied[] {
  const { check, transmitters } = subject;
  return ALLOWANCE_TABLE.filter(({ on }) => on.includes(check)).flatMap(({ code, label, find }) => {
    let couldHideDb = 0;
    const findings: Finding[] = [];
    for (const readings of transmitters) {
      const hidden = find({ device, subject, readings, trace: traceOf(readings) });
      if (!hidden || hidden.couldHideDb <= 0) continue;
      // A total that is low by the same in each term is low by no more than that.
      couldHideDb = Math.max(couldHideDb, hidden.couldHideDb);
      const [fact, action] = hidden.wording;
      const wording = `${fact} That could hide ${fixed(hidden.couldHideDb)} dB.`;
      const found = finding(code, [wording, action], hidden.details);
      findings.push(isSum(check) ? ofTerm(found, readings.number, transmitters.length) : found);
    }
    return findings.length > 0 ? [{ code, label, couldHideDb, findings }] : [];
  });
}

export function partsOf(device: Device, subject: Subject): Part[] {
  const { check, margin, sweeps } = subject;
  if (typeof margin !== "number") return [];
  if (!sweeps)
    return [{ marginDb: margin, applied: appliedTo(device, subject, (readings) => tracesRead(check, readings)[0]) }];
  return sweeps.flatMap(({ worst }, sweep) =>
    worst
      ? {
          marginDb: worst.marginDb,
          applied: appliedTo(device, subject, (readings) => spuriousTraces(readings)[sweep]),
          sweep,
        }
      : [],
  );
}

/** All that a power or a PSD could hide, whatever its margin. */
export function hiddenIn(
  device: Device,
  check: "power" | "psd",
  transmitters: TransmitterReadings[],
): { db: number; findings: Finding[] } {
  const subject = { check, limitBasis: "", transmitters, group: undefined };
  const applied = appliedTo(device, subject, (readings) => tracesRead(check, readings)[0]);
  return { db: sumDb(applied), findings: applied.flatMap(({ findings }) => findings) };
}

type Weighed = Pick<Outcome, "leastMargin" | "allowances" | "sweeps"> & { findings: Finding[]; working: string[] };

const unweighed = ({ margin = null }: Subject): Weighed => ({
  leastMargin: margin,
  allowances: [],
  findings: [],
  working: [],
});

function weighPart({ marginDb, applied, sweep }: Part, isLifted: (found: Finding) => boolean) {
  const open = applied.filter(({ findings }) => !findings.every(isLifted));
  const leastDb = marginDb - sumDb(open);
  const couldChange = (allowances: readonly Allowance[]): boolean =>
    !exceeds(marginDb) && exceeds(marginDb - sumDb(allowances));
  // One that a deviation lifts is shown, as lifted, wherever the result would have been held back without that.
  const raised = (couldChange(applied) ? applied : [])
    .flatMap(({ findings }) => findings)
    .filter((found) => couldChange(open) || isLifted(found));
  return { marginDb, open, leastDb, raised, sweep };
}

export function weigh(subject: Subject, parts: readonly Part[], isLifted: (found: Finding) => boolean): Weighed {
  // Most results have no allowance, and are weighed at each edit.
  if (!subject.sweeps && parts.every(({ applied }) => applied.length === 0)) return unweighed(subject);
  const weighed = parts.map((part) => weighPart(part, isLifted)).sort((a, b) => a.leastDb - b.leastDb);
  const [least] = weighed;
  if (!least) return unweighed(subject);
  const raised = weighed.flatMap((part) => part.raised);
  const sweepName = subject.transmitters.flatMap(
    (readings) => spuriousTraces(readings)[least.sweep ?? -1]?.name ?? [],
  )[0];
  const terms = least.open.map(({ label, couldHideDb }) => `${fixed(couldHideDb)} dB for ${label}`).join(", and ");
  return {
    leastMargin: least.leastDb,
    allowances: least.open.map(({ code, label, couldHideDb }) => ({ code, label, couldHideDb })),
    ...(subject.sweeps && {
      sweeps: subject.sweeps.map((sweep, index) => ({
        ...sweep,
        leastMarginDb: weighed.find((part) => part.sweep === index)?.leastDb,
      })),
    }),
    findings: [...new Map(raised.map((found) => [`${found.transmitter} ${causeKey(found)}`, found])).values()],
    working:
      least.open.length === 0
        ? []
        : [
            `The way of measuring could hide ${fixed(sumDb(least.open))} dB (${terms}), so the margin of ${marginText(least.marginDb)}${sweepName ? ` in ${sweepName}` : ""} could be as little as ${marginText(least.leastDb)}.`,
          ],
  };
}
