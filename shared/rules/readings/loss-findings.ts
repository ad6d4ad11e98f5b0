// Whether a reading's loss is known over its frequencies, believable, and applied once.
import type { Finding } from "../../model/finding.ts";
import { fixed, trimmed } from "../../model/format.ts";
import { statesLoss } from "../../model/loss.ts";
import type { AppliedLoss, CorrectedTrace } from "../../model/result.ts";
import { at, last } from "../../signal/arrays.ts";
import { type RangeHz, ROUNDING_HZ } from "../../signal/cells.ts";
import { finding, when } from "../findings.ts";
import { megahertzRange, pathText } from "../wording.ts";
import { analyzerCorrectionText } from "./corrections.ts";
import { stepAtDb } from "./path-loss.ts";

const LEAST_PLAUSIBLE_LOSS_DB = -0.5;

const neededText = ([fromHz, toHz]: RangeHz): string =>
  fromHz === toHz ? `${trimmed(fromHz / 1e6)} MHz` : megahertzRange([fromHz, toHz]);

/** No reason can stand in for knowing which path was used, so a deviation alone does not clear this. */
function undecidedFindings({ undecided }: AppliedLoss, rangeHz: RangeHz, subject: string): Finding[] {
  if (!undecided) return [];
  const paths = undecided.map(pathText).join(", ");
  return [
    finding("loss-not-covered", [
      `None of the port's paths holds all of ${subject}, at ${neededText(rangeHz)}: it has ${paths}.`,
      "Sweep each path's range by itself, or widen a path.",
    ]),
    finding("setting-unknown", [`The path through which ${subject} was taken is not known.`, "Choose it as its loss."]),
  ];
}

/** An amplifier or a radiated conversion may make the total negative. The cables beside them may not be. */
function leastPassiveDb({ steps, undecided }: AppliedLoss, rangeHz: RangeHz, leastLossDb: number): number {
  const passive = steps.filter(({ kind }) => kind === "loss");
  if (passive.length === steps.length && !undecided) return leastLossDb;
  return Math.min(...rangeHz.map((hz) => passive.reduce((sum, step) => sum + stepAtDb(step, hz), 0)));
}

export function lossFindings(loss: AppliedLoss, rangeHz: RangeHz, leastLossDb: number, subject: string): Finding[] {
  const leastDb = leastPassiveDb(loss, rangeHz, leastLossDb);
  return [
    ...undecidedFindings(loss, rangeHz, subject),
    ...when(rangeHz[0] < loss.fromHz - ROUNDING_HZ || rangeHz[1] > loss.toHz + ROUNDING_HZ, "loss-not-covered", () => [
      `The loss ${loss.label} covers ${megahertzRange([loss.fromHz, loss.toHz])}, but ${subject} needs ${neededText(rangeHz)}.`,
      "Use a loss measured over those frequencies.",
    ]),
    ...when(leastDb < LEAST_PLAUSIBLE_LOSS_DB, "implausible", () => [
      `A path loss of ${fixed(leastDb)} dB lowers ${subject}.`,
      "Enter loss as a positive number, and an amplifier as a gain.",
    ]),
  ];
}

export function factorFindings({ path, steps }: AppliedLoss, subject: string): Finding[] {
  return when(
    path?.radiated !== undefined && !steps.some(({ kind }) => kind === "antenna-factor"),
    "missing",
    () => [
      `The radiated path ${path?.name} has no antenna factor, which ${subject} needs.`,
      "Enter it, or add its table.",
    ],
    `factor of ${path?.name}`,
  );
}

/** A field strength means nothing at the port without a distance. */
export function isStrayFieldStrength({ settings, loss }: CorrectedTrace): boolean {
  return !!settings.fieldStrength && !loss.path?.radiated && !loss.undecided?.every(({ radiated }) => radiated);
}

function fieldStrengthFindings(trace: CorrectedTrace): Finding[] {
  return when(isStrayFieldStrength(trace), "missing", () => [
    `${trace.name} holds a field strength in dBµV/m, and is not on a radiated path.`,
    "Give it a radiated path, or add a conducted trace in its place.",
  ]);
}

/** A field strength's own transducer is its antenna factor, which the path then leaves out. */
function lossTwice({ name, settings, loss, lossRangeDb }: CorrectedTrace): Finding[] {
  const applied = analyzerCorrectionText(settings.fieldStrength ? { ...settings, transducer: undefined } : settings);
  const added = settings.fieldStrength
    ? loss.steps.some(({ kind, term }) => kind !== "conversion" && term !== 0)
    : lossRangeDb.some((lossDb) => lossDb !== 0);
  return when(applied !== undefined && added, "loss-twice", () => [
    `${name} already includes ${applied}, and a path loss (${loss.label}) is added too.`,
    "Set this trace's loss to 0, or record why both apply.",
  ]);
}

export function traceLossFindings(trace: CorrectedTrace): Finding[] {
  const { frequenciesHz, loss, lossRangeDb, name, settings } = trace;
  return [
    ...lossTwice(trace),
    ...lossFindings(loss, [at(frequenciesHz, 0), last(frequenciesHz)], lossRangeDb[0], name),
    ...(settings.fieldStrength ? fieldStrengthFindings(trace) : factorFindings(loss, name)),
  ];
}

/** A single figure holds for the channel, for a sweep that gives it as its own, or across its path's stated range. */
export function singleFigureFindings({ name, use, loss }: CorrectedTrace): Finding[] {
  const ranged = loss.path?.fromMHz !== undefined || loss.path?.toMHz !== undefined;
  const single = loss.steps.some(({ kind, term }) => kind !== "conversion" && typeof term === "number" && term !== 0);
  return when(single && !ranged && !statesLoss(use), "loss-not-covered", () => [
    `A single figure in the transmitter's loss (${loss.label}) holds for the channel, not for all of ${name}.`,
    `${loss.path ? "State the range over which the path holds" : "Give this trace its own loss"}, or use a loss file.`,
  ]);
}
