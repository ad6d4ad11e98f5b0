// How far an analyzer tunes. Beyond that, one clips the span, another moves the centre, and a third refuses.
import type { AnalyzerSetup } from "@maskbench/rules";
import type { Analyzer } from "./analyzer.ts";
import { pointHz, type ReadBack } from "./settings.ts";

type Tuning = Pick<AnalyzerSetup, "centreHz" | "spanHz">;

const PROBE_HZ = 1e6;
/** Replies have ten figures or so. */
const ROUNDING_HZ = 100;

export const startHz = ({ centreHz, spanHz }: Tuning): number => centreHz - spanHz / 2;
export const stopHz = ({ centreHz, spanHz }: Tuning): number => centreHz + spanHz / 2;

export function isTunedTo(asked: Tuning, read: Tuning): boolean {
  return [startHz, stopHz].every((end) => Math.abs(end(asked) - end(read)) <= ROUNDING_HZ);
}

/** A wide span left from the last sweep could hold the centre back from either end of the range. */
export function narrowSpan(analyzer: Analyzer): Promise<void> {
  return analyzer.offer("FREQ:SPAN", PROBE_HZ);
}

/** The highest whole megahertz that it sweeps to, or `wantedHz` if it gets that far. Its tuning is put back. */
export async function learnTopHz(analyzer: Analyzer, wantedHz: number): Promise<number> {
  const { closingCommands } = analyzer;
  const [centreHz, spanHz] = [await analyzer.number("FREQ:CENT"), await analyzer.number("FREQ:SPAN")];
  const back = [`FREQ:CENT ${centreHz}`, `FREQ:SPAN ${spanHz}`];
  closingCommands.unshift(...back);
  const reaches = async (hz: number): Promise<boolean> => {
    await analyzer.offer("FREQ:CENT", hz - PROBE_HZ / 2);
    await narrowSpan(analyzer);
    const read = { centreHz: await analyzer.number("FREQ:CENT"), spanHz: await analyzer.number("FREQ:SPAN") };
    return isTunedTo({ centreHz: hz - PROBE_HZ / 2, spanHz: PROBE_HZ }, read);
  };
  await narrowSpan(analyzer);
  let topHz = wantedHz;
  if (!(await reaches(wantedHz))) {
    let [reached, beyond] = [0, Math.ceil(wantedHz / PROBE_HZ)];
    while (beyond - reached > 1) {
      const middle = (reached + beyond) >> 1;
      if (await reaches(middle * PROBE_HZ)) reached = middle;
      else beyond = middle;
    }
    topHz = reached * PROBE_HZ;
  }
  for (const command of back) await analyzer.command(command);
  closingCommands.splice(0, back.length);
  return topHz;
}

/** Without the points outside what was asked, which may belong to another path. Undefined if no trace is left. */
export function cropped<Trace extends { settings: ReadBack; levelsDbm: number[] }>(
  trace: Trace,
  asked: Tuning,
): Trace | undefined {
  const { settings, levelsDbm } = trace;
  const inside = (_: number, point: number): boolean =>
    Math.abs(pointHz(settings, point) - asked.centreHz) <= asked.spanHz / 2 + ROUNDING_HZ;
  const [first, last] = [levelsDbm.findIndex(inside), levelsDbm.findLastIndex(inside)];
  if (last <= first) return undefined;
  if (last - first + 1 === levelsDbm.length) return trace;
  const [fromHz, toHz] = [pointHz(settings, first), pointHz(settings, last)];
  return {
    ...trace,
    settings: { ...settings, centreHz: (fromHz + toHz) / 2, spanHz: toHz - fromHz, points: last - first + 1 },
    levelsDbm: levelsDbm.slice(first, last + 1),
  };
}
