// 5.5: Table 2's last row, followed from the edge of the mask trace across the whole search range.
import type { Finding } from "../../model/finding.ts";
import { fixed, hertz, trimmed } from "../../model/format.ts";
import { statesLoss } from "../../model/loss.ts";
import type { Practice } from "../../model/practice.ts";
import type { CorrectedTrace, JudgedPoint, MaskLimit, TransmitterReadings } from "../../model/result.ts";
import { at, indexOfHighest, leastBy } from "../../signal/arrays.ts";
import { coveredRangesHz, gapsHz, LEAST_POINTS_TO_COVER } from "../../signal/cells.ts";
import { toDb } from "../../signal/decibels.ts";
import { type BandwidthGroup, type Campaign, numbersWithout } from "../campaign.ts";
import { missing, when } from "../findings.ts";
import { exceeds, type Outcome, placeOf } from "../judge.ts";
import { pointsWithin } from "../mask-limit.ts";
import { levelFindings, notAveraged, unknownSettings } from "../readings/trace-findings.ts";
import { MASK_FLOOR_PERCENT } from "../standard.ts";
import { maskOf, reliefFindings } from "../transmitter-mask.ts";
import { lossText, megahertzRange, nameSome } from "../wording.ts";
import { atWorstPoint } from "./mask.ts";

const COMMON = {
  check: "spurious",
  unit: "dBm",
  limitBasis: "Table 2 beyond 150 %, below the mask's reference",
} as const;

export function spuriousTraces({ traces }: TransmitterReadings): CorrectedTrace[] {
  return traces.filter(({ use }) => use.role === "spurious");
}

/** A narrower RBW than the reference's would flatter noise. A wider one can only overstate, and is left as it is. */
export function rbwRaiseDb(trace: CorrectedTrace, maskTrace: CorrectedTrace): number {
  const { rbwHz } = trace.settings;
  const maskRbwHz = maskTrace.settings.rbwHz;
  return rbwHz !== undefined && maskRbwHz !== undefined && rbwHz < maskRbwHz ? toDb(maskRbwHz / rbwHz) : 0;
}

function traceFindings(trace: CorrectedTrace): Finding[] {
  const { traceMode, detector } = trace.settings;
  return [
    ...levelFindings(trace, ["rbwHz", "detector"]),
    // Peak and max hold can only overstate; their opposites hide emissions.
    ...(traceMode === "min-hold" || detector === "negative-peak" ? notAveraged(trace) : []),
    ...when(
      !statesLoss(trace.use) && trace.loss.terms.some((term) => typeof term === "number" && term !== 0),
      "loss-not-covered",
      () =>
        `A single figure in the transmitter's loss (${trace.loss.label}) holds for the channel, not for all of ${trace.name}. Give this trace its own loss, or use a loss file.`,
    ),
  ];
}

function rangeFindings(traces: readonly CorrectedTrace[], practice: Practice): Finding[] {
  const covered = traces.flatMap(({ frequenciesHz }) => coveredRangesHz(frequenciesHz));
  const gaps = gapsHz(covered, [practice.spuriousFromMHz * 1e6, practice.spuriousToMHz * 1e6]);
  return when(gaps.length > 0, "range-not-covered", () => {
    const short = traces
      .filter(({ frequenciesHz }) => frequenciesHz.length < LEAST_POINTS_TO_COVER)
      .map(({ name }) => name);
    const why =
      short.length > 0 ? ` A trace of under ${LEAST_POINTS_TO_COVER} points (${nameSome(short)}) covers nothing.` : "";
    return `No sweep covers ${nameSome(gaps.map(megahertzRange))}.${why} Add sweeps there.`;
  });
}

type SpuriousPoint = JudgedPoint & { trace: CorrectedTrace; raiseDb: number };

function highestPoints(trace: CorrectedTrace, maskTrace: CorrectedTrace, mask: MaskLimit): SpuriousPoint[] {
  const [from, to] = pointsWithin(mask, trace.frequenciesHz, MASK_FLOOR_PERCENT);
  const raiseDb = rbwRaiseDb(trace, maskTrace);
  const limitDbm = mask.referenceDbm - mask.floorDb;
  return [indexOfHighest(trace.levelsDbm, 0, from), indexOfHighest(trace.levelsDbm, to)]
    .filter((index) => index >= 0)
    .map((index) => {
      const levelDbm = at(trace.levelsDbm, index) + raiseDb;
      return {
        trace,
        raiseDb,
        atMHz: at(trace.frequenciesHz, index) / 1e6,
        levelDbm,
        limitDbm,
        marginDb: limitDbm - levelDbm,
      };
    });
}

function worstWorking({ trace, raiseDb, levelDbm, atMHz }: SpuriousPoint): string[] {
  const steps = [
    `The worst point is ${fixed(levelDbm - raiseDb)} dBm at ${fixed(atMHz, 3)} MHz in ${trace.name}, with ${lossText(trace)}.`,
  ];
  if (raiseDb > 0)
    steps.push(`Its RBW is narrower than the mask trace's, which adds ${fixed(raiseDb)} dB: ${fixed(levelDbm)} dBm.`);
  return steps;
}

function readsPeaks({ settings: { detector, traceMode } }: CorrectedTrace): boolean {
  return detector === "peak" || traceMode === "max-hold";
}

function overstatementNotes({ trace, marginDb }: SpuriousPoint, maskTrace: CorrectedTrace): string[] {
  const { rbwHz = 0 } = trace.settings;
  const maskRbwHz = maskTrace.settings.rbwHz;
  if (!exceeds(marginDb) || maskRbwHz === undefined) return [];
  if (rbwHz <= maskRbwHz && !readsPeaks(trace)) return [];
  return [
    `A peak detector, max hold or a wider RBW than the mask trace's can overstate this emission. Measure it again with the RMS detector at ${hertz(maskRbwHz)}, in place of that part of ${trace.name}.`,
  ];
}

function uncorrectedNotes(traces: readonly CorrectedTrace[], maskTrace: CorrectedTrace): string[] {
  const corrected = ({ lossRangeDb, settings }: CorrectedTrace): boolean =>
    Boolean(lossRangeDb[1] || settings.referenceOffsetDb || settings.externalGainDb);
  const bare = corrected(maskTrace) ? traces.filter((trace) => !corrected(trace)).map(({ name }) => name) : [];
  return bare.length > 0
    ? [`The reference is corrected for path loss, but ${nameSome(bare)} is not. Check that no loss is left out.`]
    : [];
}

function checkOne({ practice }: Campaign, group: BandwidthGroup, readings: TransmitterReadings): Outcome {
  const traces = spuriousTraces(readings);
  const { trace: maskTrace, limit, class: powerClass, working, findings: maskFindings } = maskOf(readings, group);
  const findings = [
    ...maskFindings,
    ...(maskTrace ? unknownSettings(maskTrace, ["rbwHz"]) : []),
    ...traces.flatMap(traceFindings),
    ...rangeFindings(maskTrace ? [maskTrace, ...traces] : traces, practice),
  ];
  const outcome: Outcome = { ...COMMON, ...placeOf(readings), class: powerClass, maskLimit: limit, working, findings };
  if (!maskTrace || !limit) return outcome;
  const worst = leastBy(
    traces.flatMap((trace) => highestPoints(trace, maskTrace, limit)),
    ({ marginDb }) => marginDb,
  );
  if (!worst)
    return {
      ...outcome,
      findings: [...findings, missing("No spurious trace has a point beyond 150 %. Add wider sweeps.")],
    };
  return {
    ...outcome,
    ...atWorstPoint(worst, limit),
    working: [...working, ...worstWorking(worst)],
    findings: [...findings, ...reliefFindings(readings.power, limit, worst.marginDb)],
    notes: [...overstatementNotes(worst, maskTrace), ...uncorrectedNotes(traces, maskTrace)],
  };
}

export function checkSpurious(campaign: Campaign): Outcome[] {
  const isSwept = (readings: TransmitterReadings): boolean => spuriousTraces(readings).length > 0;
  const { spuriousFromMHz, spuriousToMHz } = campaign.practice;
  const range = `${hertz(spuriousFromMHz * 1e6)} to ${hertz(spuriousToMHz * 1e6)}`;
  const judged = campaign.members.flatMap(({ measured, group }) =>
    measured.transmitters.filter(isSwept).map((readings) => checkOne(campaign, group, readings)),
  );
  const absent = numbersWithout(campaign, isSwept).map((transmitter) => ({
    ...COMMON,
    transmitter,
    findings: [
      missing(
        `Transmitter ${transmitter} has no spurious trace. Add sweeps from ${range} beside one of its mask traces.`,
      ),
    ],
  }));
  const unswept = campaign.groups
    .filter(({ members }) => judged.length > 0 && !members.some(({ transmitters }) => transmitters.some(isSwept)))
    .map(({ bandwidthMHz }): Outcome => {
      const message = `No ${trimmed(bandwidthMHz)} MHz configuration has a spurious sweep. Add one, or record as a deviation that only the worst case was swept.`;
      return { ...COMMON, bandwidthMHz, findings: [{ code: "range-not-covered", message }] };
    });
  return [...judged, ...absent, ...unswept];
}
