// Whether a reading's loss is known over its frequencies, believable, and applied once.
import { pointsHz } from "../../measurement/cells.ts";
import { analyzerCorrectionText } from "../../measurement/corrections.ts";
import { holdsOnlyInChannel, stepAtDb } from "../../measurement/path-loss.ts";
import { highestReceivingGain } from "../../measurement/radiated.ts";
import type { Finding } from "../../model/finding.ts";
import { fixed, hertz, trimmed } from "../../model/format.ts";
import { statesLoss } from "../../model/loss.ts";
import type { AppliedLoss, CorrectedTrace } from "../../model/result.ts";
import { type RangeHz, ROUNDING_HZ } from "../../signal/cells.ts";
import { enter, finding, when } from "../findings.ts";
import { exceeds } from "../judge.ts";
import { megahertzRange, pathText } from "../wording.ts";

const LEAST_PLAUSIBLE_LOSS_DB = -0.5;
const MOST_RECEIVING_GAIN_DBI = 30;

/** A typed value or a trace, with the loss that was added to it. */
interface Corrected {
  name: string;
  loss: AppliedLoss;
  rangeHz: RangeHz;
  /** Where the loss must be known. */
  neededHz: RangeHz | undefined;
  leastLossDb: number;
  /** Only a spurious sweep has reason to go through an amplifier that outweighs its path's loss. */
  mayGain: boolean;
  traces: CorrectedTrace[];
}

const remedy = enter("loss");

const neededText = ([fromHz, toHz]: RangeHz): string =>
  fromHz === toHz ? `${trimmed(fromHz / 1e6)} MHz` : megahertzRange([fromHz, toHz]);

function reachFindings({ name, loss, neededHz, traces }: Corrected): Finding[] {
  if (!neededHz) return [];
  const short = { kind: "loss-falls-short", traces, remedy } as const;
  if (loss.undecided) {
    const paths = loss.undecided.map(pathText).join(", ");
    return [
      finding(
        "loss-not-covered",
        [
          `None of the port's paths holds all of ${name}, at ${neededText(neededHz)}: it has ${paths}.`,
          "Sweep each path's range by itself, or widen a path.",
        ],
        short,
      ),
      // No reason can stand in for knowing which path was used, so a deviation alone does not clear this.
      finding("setting-unknown", [`The path through which ${name} was taken is not known.`, "Choose it as its loss."], {
        traces,
        remedy,
      }),
    ];
  }
  return when(
    neededHz[0] < loss.fromHz - ROUNDING_HZ || neededHz[1] > loss.toHz + ROUNDING_HZ,
    "loss-not-covered",
    () => [
      `The loss ${loss.label} covers ${megahertzRange([loss.fromHz, loss.toHz])}, but ${name} needs ${neededText(neededHz)}.`,
      "Use a loss measured over those frequencies.",
    ],
    short,
  );
}

/** An amplifier or a radiated conversion may make the total negative. The cables beside them may not be. */
function leastPassiveDb({ loss: { steps, undecided }, rangeHz, leastLossDb }: Corrected): number {
  const passive = steps.filter(({ kind }) => kind === "loss");
  if (passive.length === steps.length && !undecided) return leastLossDb;
  return Math.min(...rangeHz.map((hz) => passive.reduce((sum, step) => sum + stepAtDb(step, hz), 0)));
}

function signFindings(reading: Corrected): Finding[] {
  const { name, loss, leastLossDb, mayGain, traces } = reading;
  const passiveDb = leastPassiveDb(reading);
  if (passiveDb < LEAST_PLAUSIBLE_LOSS_DB) {
    const action =
      "Enter loss as a positive number and an amplifier as a gain, or have the table read as a gain (its read option sign).";
    return [
      finding("implausible", [`A path loss of ${fixed(passiveDb)} dB lowers ${name}.`, action], { traces, remedy }),
    ];
  }
  const conducted = !(loss.undecided ?? [loss.path]).some((path) => path?.radiated);
  return when(
    conducted && !mayGain && leastLossDb < LEAST_PLAUSIBLE_LOSS_DB,
    "implausible",
    () => [
      `The path ${loss.label} amplifies, and so lowers ${name} by ${fixed(-leastLossDb)} dB. A transmitter's own signal needs no amplifier.`,
      "Check the sign of each part.",
    ],
    { traces, remedy },
  );
}

function factorFindings({ name, loss, rangeHz, traces }: Corrected): Finding[] {
  const { path } = loss;
  if (!path?.radiated) return [];
  const details = { cause: `factor of ${path.name}`, traces, remedy };
  const highest = highestReceivingGain(loss, rangeHz);
  if (!highest) {
    const fact = `The radiated path ${path.name} has no antenna factor, which ${name} needs.`;
    return [finding("missing", [fact, "Enter it, or add its table."], details)];
  }
  return when(
    exceeds(MOST_RECEIVING_GAIN_DBI - highest.gainDbi),
    "implausible",
    () => [
      `The antenna factor of ${path.name} is ${fixed(highest.factorDb)} dB/m at ${hertz(Math.round(highest.atHz))}, which would take a receiving antenna of ${fixed(highest.gainDbi, 1)} dBi.`,
      "Check the factor against the antenna's calibration.",
    ],
    details,
  );
}

export function typedLossFindings(loss: AppliedLoss, atHz: number, name: string): Finding[] {
  const rangeHz: RangeHz = [atHz, atHz];
  const reading = { name, loss, rangeHz, neededHz: rangeHz, leastLossDb: loss.atHz(atHz), mayGain: false, traces: [] };
  return [...reachFindings(reading), ...signFindings(reading), ...factorFindings(reading)];
}

/** A field strength means nothing at the port without a distance. */
export function isStrayFieldStrength({ settings, loss }: CorrectedTrace): boolean {
  return !!settings.fieldStrength && !loss.path?.radiated && !loss.undecided?.every(({ radiated }) => radiated);
}

function fieldStrengthFindings(trace: CorrectedTrace): Finding[] {
  return when(
    isStrayFieldStrength(trace),
    "missing",
    () => [
      `${trace.name} holds a field strength in dBµV/m, and is not on a radiated path.`,
      "Give it a radiated path, or add a conducted trace in its place.",
    ],
    { traces: [trace], remedy },
  );
}

/** A field strength's own transducer is its antenna factor, which the path then leaves out. */
function lossTwice(trace: CorrectedTrace): Finding[] {
  const { name, settings, loss, lossRangeDb } = trace;
  const applied = analyzerCorrectionText(settings.fieldStrength ? { ...settings, transducer: undefined } : settings);
  const added = settings.fieldStrength
    ? loss.steps.some(({ kind, term }) => kind !== "conversion" && term !== 0)
    : lossRangeDb.some((lossDb) => lossDb !== 0);
  return when(
    applied !== undefined && added,
    "loss-twice",
    () => [
      `${name} already includes ${applied}, and a path loss (${loss.label}) is added too.`,
      "Set this trace's loss to 0, or record why both apply.",
    ],
    { traces: [trace], remedy },
  );
}

export function traceLossFindings(trace: CorrectedTrace): Finding[] {
  const { name, loss, lossRangeDb, lossNeededHz, settings, use } = trace;
  const reading = {
    name,
    loss,
    rangeHz: pointsHz(trace),
    neededHz: lossNeededHz,
    leastLossDb: lossRangeDb[0],
    mayGain: use.role === "spurious",
    traces: [trace],
  };
  return [
    ...lossTwice(trace),
    ...reachFindings(reading),
    ...signFindings(reading),
    ...(settings.fieldStrength ? fieldStrengthFindings(trace) : factorFindings(reading)),
  ];
}

/** A single figure holds for the channel, for a sweep that gives it as its own, or across its path's stated range. */
export function singleFigureFindings(trace: CorrectedTrace): Finding[] {
  const { name, use, loss, lossNeededHz } = trace;
  return when(
    holdsOnlyInChannel(loss) && !statesLoss(use) && lossNeededHz !== undefined,
    "loss-not-covered",
    () => [
      `A single figure in the transmitter's loss (${loss.label}) holds for the channel, not for all of ${name}.`,
      `${loss.path ? "State the range over which the path holds" : "Give this trace its own loss"}, or use a loss file.`,
    ],
    { cause: `single figure in ${loss.label}`, kind: "loss-falls-short", traces: [trace], remedy },
  );
}
