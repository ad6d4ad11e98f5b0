// 5.5: Table 2's last row, followed from the edge of the mask trace across the whole search range.

import { cellHz } from "../../measurement/cells.ts";
import { searchRangeHz, spuriousTraces } from "../../measurement/traces.ts";
import type { Finding } from "../../model/finding.ts";
import { counted, fixed, hertz, trimmed } from "../../model/format.ts";
import type { Practice } from "../../model/practice.ts";
import type { CorrectedTrace, MaskLimit, Raise, SweepResult, TransmitterReadings } from "../../model/result.ts";
import { leastBy } from "../../signal/arrays.ts";
import { gapsHz, LEAST_POINTS_TO_COVER } from "../../signal/cells.ts";
import { type BandwidthGroup, type Campaign, numbersWithout } from "../campaign.ts";
import { finding, measure, missing, traceKey, when } from "../findings.ts";
import { type Outcome, placeOf } from "../judge.ts";
import { noiseNotes } from "../noise.ts";
import { singleFigureFindings } from "../readings/loss-findings.ts";
import { levelFindings, notAveraged, unknownSettings } from "../readings/trace-findings.ts";
import { type Proof, proofOf } from "../sweep-proof.ts";
import { clearedHz, highestOf, type Search, type SpuriousPoint, type Sweep, searchOf } from "../sweeps.ts";
import { maskOf } from "../transmitter-mask.ts";
import { lossText, megahertzRange, nameSome } from "../wording.ts";
import { atWorstPoint } from "./mask.ts";

export const SPURIOUS_CHECK = {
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
  const gaps = gapsHz(coveredHz, searchRangeHz(practice));
  return when(
    gaps.length > 0,
    "range-not-covered",
    () => {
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
    },
    { kind: "gap", remedy: { action: "measure", role: "spurious", rangesHz: gaps } },
  );
}

const RAISE_REASONS: Record<Raise["cause"], string> = {
  rbw: "Its RBW is narrower than the mask trace's, which",
  "duty-cycle": "It averages over the gaps and the reference does not, so the duty cycle",
};

function worstWorking({ trace, raises, raiseDb, levelDbm, atMHz }: SpuriousPoint): string[] {
  let soFarDbm = levelDbm - raiseDb;
  const steps = [
    `The worst point is ${fixed(soFarDbm)} dBm at ${fixed(atMHz, 3)} MHz in ${trace.name}, with ${lossText(trace)}.`,
  ];
  for (const { cause, db } of raises) {
    soFarDbm += db;
    steps.push(`${RAISE_REASONS[cause]} adds ${fixed(db)} dB: ${fixed(soFarDbm)} dBm.`);
  }
  return steps;
}

/** Says what makes a failure of a sweep that can overstate, or of one that does not hold the worst point. */
function failureWorking({ overstatesDb }: Sweep, failure: SpuriousPoint | undefined, worst: SpuriousPoint): string[] {
  if (!failure || (overstatesDb === 0 && failure.trace === worst.trace)) return [];
  const proof =
    overstatesDb === 0 ? "and cannot overstate" : `more than the ${fixed(overstatesDb)} dB by which it can overstate`;
  return [
    `${failure.trace.name} is ${fixed(-failure.marginDb)} dB over the limit at ${fixed(failure.atMHz, 3)} MHz, ${proof}.`,
  ];
}

function sweepResult(sweep: Sweep, point: SpuriousPoint | undefined, { failure }: Proof): SweepResult {
  const { trace, final, raises, overstatesDb } = sweep;
  return {
    trace: traceKey(trace),
    final,
    raises,
    overstatesDb: overstatesDb === Infinity ? null : overstatesDb,
    ...(point && {
      worst: { atMHz: point.atMHz, levelDbm: point.levelDbm, limitDbm: point.limitDbm, marginDb: point.marginDb },
    }),
    fails: failure !== undefined,
  };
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
  const outcome: Outcome = {
    ...SPURIOUS_CHECK,
    ...placeOf(readings),
    class: powerClass,
    maskLimit: limit,
    working,
    findings,
  };
  if (!maskTrace || !limit) return outcome;
  const judged = search.sweeps.map((sweep) => ({
    sweep,
    point: highestOf(sweep, sweep.judged, limit),
    proof: proofOf(sweep, limit, maskTrace),
  }));
  const sweeps = judged.map(({ sweep, point, proof }) => sweepResult(sweep, point, proof));
  const highest = judged.flatMap(({ point }) => point ?? []);
  const worst = leastBy(highest, ({ marginDb }) => marginDb);
  if (!worst) {
    const absent = missing("No spurious trace has a point to judge beyond 150 %.", "Add wider sweeps.", {
      remedy: measure("spurious"),
    });
    return { ...outcome, sweeps, findings: [...findings, absent] };
  }
  return {
    ...outcome,
    ...atWorstPoint(worst, limit),
    sweeps,
    violated: sweeps.some(({ fails }) => fails),
    findings: [...findings, ...judged.flatMap(({ proof }) => proof.findings)],
    working: [
      ...working,
      ...setAsideWorking(search),
      ...worstWorking(worst),
      ...judged.flatMap(({ sweep, proof }) => failureWorking(sweep, proof.failure, worst)),
    ],
    notes: noiseNotes(highest, limit, maskTrace.settings.rbwHz),
  };
}

const isSwept = (readings: TransmitterReadings): boolean => spuriousTraces(readings).length > 0;

/** The tested bandwidths that have no sweep, in a run that has some. */
function unsweptBandwidthsMHz({ groups, readings }: Campaign): number[] {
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
    ...SPURIOUS_CHECK,
    transmitter,
    findings: [
      missing(
        `Transmitter ${transmitter} has no spurious trace.`,
        `Add sweeps from ${range} beside one of its mask traces.`,
        { remedy: measure("spurious") },
      ),
    ],
  }));
  const unswept = unsweptBandwidthsMHz(campaign).map((bandwidthMHz): Outcome => {
    const found = finding(
      "range-not-covered",
      [
        `No ${trimmed(bandwidthMHz)} MHz configuration has a spurious sweep.`,
        "Add one, or record as a deviation that only the worst case was swept.",
      ],
      { kind: "bandwidth-not-swept", remedy: measure("spurious") },
    );
    return { ...SPURIOUS_CHECK, bandwidthMHz, findings: [found] };
  });
  return [...judged, ...absent, ...unswept];
}
