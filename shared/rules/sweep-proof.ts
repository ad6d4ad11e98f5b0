// What a sweep's points over the limit prove: that the radio fails, or only that a better measurement is needed.
import { cellHz } from "../measurement/cells.ts";
import { offsetHz } from "../measurement/channel.ts";
import { standsClear } from "../measurement/noise.ts";
import type { Finding, MeasureRemedy } from "../model/finding.ts";
import { fixed, hertz } from "../model/format.ts";
import type { CorrectedTrace, MaskLimit } from "../model/result.ts";
import { at, last } from "../signal/arrays.ts";
import { type RangeHz, ROUNDING_HZ } from "../signal/cells.ts";
import { finding } from "./findings.ts";
import { exceeds } from "./judge.ts";
import { MASK_FLOOR_PERCENT } from "./standard.ts";
import { pointOf, pointsOver, type SpuriousPoint, type Sweep } from "./sweeps.ts";

/** A floor that hovers about the limit would otherwise ask for thousands of finals. */
const MOST_RANGES = 50;

export interface Proof {
  /** The highest point that fails the radio. */
  failure?: SpuriousPoint;
  findings: Finding[];
}

function reachesIntoMask({ trace }: Sweep, index: number, mask: MaskLimit): boolean {
  const [fromHz, toHz] = cellHz(trace, index);
  return (
    toHz > offsetHz(mask, -MASK_FLOOR_PERCENT) + ROUNDING_HZ &&
    fromHz < offsetHz(mask, MASK_FLOOR_PERCENT) - ROUNDING_HZ
  );
}

/** Why a point over the limit does not fail the radio; undefined if it does. */
export function doubtAbout(sweep: Sweep, index: number, mask: MaskLimit): "overstated" | "noise" | "skirt" | undefined {
  if (sweep.overstatesDb === 0) return undefined;
  if (!standsClear(sweep.trace, index)) return "noise";
  if (!exceeds(pointOf(sweep, index, mask).marginDb + sweep.overstatesDb)) return "overstated";
  return reachesIntoMask(sweep, index, mask) ? "skirt" : undefined;
}

function overstatementText({ overstates: { rbwDb, detectorDb, referenceDb }, overstatesDb }: Sweep): string {
  if (overstatesDb === Infinity) return "With an RBW unknown, there is no telling by how much it overstates.";
  const causes = [
    rbwDb > 0 && `${fixed(rbwDb)} dB for its RBW`,
    detectorDb > 0 && `${fixed(detectorDb)} dB for not averaging`,
    referenceDb > 0 && `${fixed(referenceDb)} dB for a reference that is not gated`,
  ];
  return `It can overstate by ${fixed(overstatesDb)} dB: ${causes.filter(Boolean).join(", ")}.`;
}

/** The cells of the points, joined where they are near each other and on one side of the channel. */
export function rangesOf({ trace }: Sweep, points: readonly number[], mask: MaskLimit): RangeHz[] {
  const spanHz = at(trace.frequenciesHz, last(points)) - at(trace.frequenciesHz, at(points, 0));
  const gapHz = Math.max(mask.bandwidthMHz * 1e6, spanHz / MOST_RANGES);
  const centreHz = mask.centreMHz * 1e6;
  const runs: [first: number, last: number][] = [];
  for (const index of points) {
    const run = runs.at(-1);
    const [previousHz, hz] = [at(trace.frequenciesHz, run?.[1] ?? index), at(trace.frequenciesHz, index)];
    if (run && (index === run[1] + 1 || hz - previousHz <= gapHz) && previousHz < centreHz === hz < centreHz)
      run[1] = index;
    else runs.push([index, index]);
  }
  return runs.map(([first, final]) => [cellHz(trace, first)[0], cellHz(trace, final)[1]]);
}

function finalNeeded(sweep: Sweep, points: readonly number[], mask: MaskLimit, maskTrace: CorrectedTrace): Finding {
  const { trace, overstates, overstatesDb } = sweep;
  const worst = highestAmong(sweep, points, mask);
  const rangesHz = rangesOf(sweep, points, mask);
  const why = {
    overstated: overstatementText(sweep),
    noise: `That point hardly stands above the sweep's floor. ${overstatementText(sweep)}`,
    skirt: "That point also takes in the emission's skirt inside 150 %.",
  }[doubtAbout(sweep, worst.index, mask) ?? "overstated"];
  const where =
    rangesHz.length > 1
      ? `, and over it in ${rangesHz.length - 1} more ${rangesHz.length > 2 ? "places" : "place"}`
      : "";
  const fact = `${trace.name} reads ${fixed(-worst.marginDb)} dB over the limit at ${fixed(worst.atMHz, 3)} MHz${where}. ${why}`;
  // No sweep can do better than this one against a reference that averages the gaps in.
  if (sweep.final && overstatesDb === overstates.referenceDb) {
    const remedy: MeasureRemedy = { action: "measure", role: "mask", gated: true, replaces: true };
    const action = "Measure the mask again, gated on the bursts or with the radio sending continuously.";
    return finding("final-needed", [fact, action], { traces: [maskTrace, trace], remedy });
  }
  const { rbwHz } = maskTrace.settings;
  const action = `Measure there with the RMS detector at ${rbwHz ? hertz(rbwHz) : "the mask trace's RBW"}, and keep this sweep.`;
  return finding("final-needed", [fact, action], {
    traces: [trace],
    remedy: { action: "measure", role: "spurious", final: true, rangesHz },
  });
}

function highestAmong(sweep: Sweep, points: readonly number[], mask: MaskLimit): SpuriousPoint {
  const { levelsDbm } = sweep.trace;
  return pointOf(
    sweep,
    points.reduce((best, index) => (at(levelsDbm, index) > at(levelsDbm, best) ? index : best)),
    mask,
  );
}

export function proofOf(sweep: Sweep, mask: MaskLimit, maskTrace: CorrectedTrace): Proof {
  const [failing, open]: [number[], number[]] = [[], []];
  for (const index of pointsOver(sweep, sweep.judged, mask))
    (doubtAbout(sweep, index, mask) ? open : failing).push(index);
  return {
    ...(failing.length > 0 && { failure: highestAmong(sweep, failing, mask) }),
    findings: open.length > 0 ? [finalNeeded(sweep, open, mask, maskTrace)] : [],
  };
}
