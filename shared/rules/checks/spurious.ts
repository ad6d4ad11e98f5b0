// 5.5: Table 2's last row, followed from the edge of the mask trace across the whole search range.
import type { Finding } from "../../model/finding.ts";
import { counted, fixed, hertz, trimmed } from "../../model/format.ts";
import type { Practice } from "../../model/practice.ts";
import type { CorrectedTrace, MaskLimit, TransmitterReadings } from "../../model/result.ts";
import { leastBy } from "../../signal/arrays.ts";
import { gapsHz, LEAST_POINTS_TO_COVER } from "../../signal/cells.ts";
import { type BandwidthGroup, type Campaign, numbersWithout } from "../campaign.ts";
import { finding, missing, when } from "../findings.ts";
import { exceeds, type Outcome, placeOf } from "../judge.ts";
import { noiseNotes } from "../noise.ts";
import { singleFigureFindings } from "../readings/loss-findings.ts";
import { levelFindings, notAveraged, unknownSettings } from "../readings/trace-findings.ts";
import {
  cellHz,
  clearedHz,
  highestOf,
  type Search,
  type SpuriousPoint,
  type Sweep,
  searchOf,
  spuriousTraces,
} from "../sweeps.ts";
import { maskOf } from "../transmitter-mask.ts";
import { lossText, megahertzRange, nameSome } from "../wording.ts";
import { atWorstPoint } from "./mask.ts";

const COMMON = {
  check: "spurious",
  unit: "dBm",
  limitBasis: "Table 2 beyond 150 %, below the mask's reference",
} as const;

function traceFindings(trace: CorrectedTrace): Finding[] {
  const { traceMode, detector } = trace.settings;
  return [
    ...levelFindings(trace, ["rbwHz", "detector"]),
    // Peak and max hold can only overstate; their opposites hide emissions.
    ...(traceMode === "min-hold" || detector === "negative-peak" ? notAveraged(trace) : []),
    ...singleFigureFindings(trace),
  ];
}

function rangeFindings({ mask, sweeps }: Search, limit: MaskLimit | undefined, practice: Practice): Finding[] {
  const all = mask ? [mask, ...sweeps] : sweeps;
  const coveredHz = all.flatMap((sweep) => (limit && sweep !== mask ? clearedHz(sweep, limit) : sweep.coveredHz));
  const gaps = gapsHz(coveredHz, [practice.spuriousFromMHz * 1e6, practice.spuriousToMHz * 1e6]);
  return when(gaps.length > 0, "range-not-covered", () => {
    const named = (matches: (sweep: Sweep) => boolean): string =>
      nameSome(all.filter(matches).map(({ trace }) => trace.name));
    const short = named(({ trace }) => trace.frequenciesHz.length < LEAST_POINTS_TO_COVER);
    const coarse = named(({ trace, onChannel: [from, upTo] }) => {
      const [fromHz, toHz] = [cellHz(trace, from - 1)[0], cellHz(trace, upTo)[1]];
      return from < upTo && trace !== mask?.trace && gaps.some((gap) => gap[0] < toHz && gap[1] > fromHz);
    });
    const facts = [
      `No sweep covers ${nameSome(gaps.map(megahertzRange))}.`,
      short && `A trace of under ${LEAST_POINTS_TO_COVER} points (${short}) covers nothing.`,
      coarse && `A point that also holds the carrier (in ${coarse}) covers nothing.`,
    ];
    return [facts.filter(Boolean).join(" "), "Add sweeps there."];
  });
}

function worstWorking({ trace, raiseDb, dutyDb, levelDbm, atMHz }: SpuriousPoint): string[] {
  const steps = [
    `The worst point is ${fixed(levelDbm - raiseDb)} dBm at ${fixed(atMHz, 3)} MHz in ${trace.name}, with ${lossText(trace)}.`,
  ];
  if (raiseDb > dutyDb)
    steps.push(
      `Its RBW is narrower than the mask trace's, which adds ${fixed(raiseDb - dutyDb)} dB: ${fixed(levelDbm - dutyDb)} dBm.`,
    );
  if (dutyDb > 0)
    steps.push(
      `It averages over the gaps and the reference does not, so the duty cycle adds ${fixed(dutyDb)} dB: ${fixed(levelDbm)} dBm.`,
    );
  return steps;
}

function prescanNotes({ trace, final, marginDb }: SpuriousPoint, maskTrace: CorrectedTrace): string[] {
  const { rbwHz } = maskTrace.settings;
  if (final || !exceeds(marginDb) || rbwHz === undefined) return [];
  return [
    `${trace.name} is a prescan, which can overstate this emission. A final measurement over it, with the RMS detector at ${hertz(rbwHz)}, would be judged in its place.`,
  ];
}

function setAsideWorking({ sweeps }: Search): string[] {
  const points = sweeps.flatMap(({ setAside }) => setAside).reduce((sum, [from, upTo]) => sum + upTo - from, 0);
  return points > 0 ? [`Final measurements set aside ${counted(points, "prescan point")}.`] : [];
}

function checkOne({ practice }: Campaign, group: BandwidthGroup, readings: TransmitterReadings): Outcome {
  const search = searchOf(readings);
  const { trace: maskTrace, limit, class: powerClass, working, findings: maskFindings } = maskOf(readings, group);
  const findings = [
    ...maskFindings,
    ...(maskTrace ? unknownSettings(maskTrace, ["rbwHz"]) : []),
    ...search.sweeps.flatMap(({ trace }) => traceFindings(trace)),
    ...rangeFindings(search, limit, practice),
  ];
  const outcome: Outcome = { ...COMMON, ...placeOf(readings), class: powerClass, maskLimit: limit, working, findings };
  if (!maskTrace || !limit) return outcome;
  const highest = search.sweeps.flatMap((sweep) => highestOf(sweep, sweep.judged, limit) ?? []);
  const worst = leastBy(highest, ({ marginDb }) => marginDb);
  if (!worst) {
    const absent = missing("No spurious trace has a point to judge beyond 150 %.", "Add wider sweeps.");
    return { ...outcome, findings: [...findings, absent] };
  }
  return {
    ...outcome,
    ...atWorstPoint(worst, limit),
    working: [...working, ...setAsideWorking(search), ...worstWorking(worst)],
    notes: [...prescanNotes(worst, maskTrace), ...noiseNotes(highest, limit, maskTrace.settings.rbwHz)],
  };
}

const isSwept = (readings: TransmitterReadings): boolean => spuriousTraces(readings).length > 0;

/** The tested bandwidths that have no sweep, in a run that has some. */
export function unsweptBandwidthsMHz({ groups, readings }: Campaign): number[] {
  const sweptMHz = new Set(readings.filter(isSwept).map(({ configuration }) => configuration.bandwidthMHz));
  return groups.map(({ bandwidthMHz }) => bandwidthMHz).filter((each) => sweptMHz.size > 0 && !sweptMHz.has(each));
}

export function checkSpurious(campaign: Campaign): Outcome[] {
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
        `Transmitter ${transmitter} has no spurious trace.`,
        `Add sweeps from ${range} beside one of its mask traces.`,
      ),
    ],
  }));
  const unswept = unsweptBandwidthsMHz(campaign).map((bandwidthMHz): Outcome => {
    const found = finding("range-not-covered", [
      `No ${trimmed(bandwidthMHz)} MHz configuration has a spurious sweep.`,
      "Add one, or record as a deviation that only the worst case was swept.",
    ]);
    return { ...COMMON, bandwidthMHz, findings: [found] };
  });
  return [...judged, ...absent, ...unswept];
}
