// Setting an analyzer up for one sweep, within what its model can do.
import { type AnalyzerSetup, cutTo, partOf, trimmed } from "@maskbench/rules";
import type { Analyzer } from "./analyzer.ts";
import { InstrumentError } from "./link.ts";
import { isTunedTo, learnTopHz, narrowSpan, startHz, stopHz } from "./reach.ts";
import { type ReadBack, readSettings, sendSettings } from "./settings.ts";

/** Every model takes this many. */
const SURE_POINTS = 1001;
/** An analyzer rounds its sweep time. */
const LEAST_SHARE_OF_DWELL = 0.99;

/** The automatic sweep time is only ever lengthened, since a shorter one would read low. */
async function dwell(analyzer: Analyzer, read: ReadBack, dwellS: number): Promise<ReadBack> {
  const neededS = Number((read.points * dwellS).toPrecision(6));
  if (read.sweepTimeS >= neededS) return read;
  const automatic = "SWE:TIME:AUTO ON";
  if (!analyzer.closingCommands.includes(automatic)) analyzer.closingCommands.push(automatic);
  await analyzer.offer("SWE:TIME", neededS);
  const slowed = await readSettings(analyzer);
  if (slowed.sweepTimeS >= neededS * LEAST_SHARE_OF_DWELL) return slowed;
  throw new InstrumentError(
    `The analyzer did not take the sweep time of ${trimmed(neededS)} s that lets each point see a burst. Make the radio burst more often, or transmit continuously.`,
  );
}

export async function tune(analyzer: Analyzer, setup: AnalyzerSetup): Promise<ReadBack> {
  await sendSettings(analyzer, setup);
  let read = await readSettings(analyzer);
  if (!isTunedTo(setup, read)) {
    await narrowSpan(analyzer);
    await sendSettings(analyzer, setup);
    read = await readSettings(analyzer);
  }
  return setup.dwellS ? dwell(analyzer, read, setup.dwellS) : read;
}

/** What to sweep in place of a segment that goes beyond the model's range or its points. Undefined if it fits. */
export async function refitted(
  analyzer: Analyzer,
  setup: AnalyzerSetup,
  read: ReadBack,
): Promise<AnalyzerSetup[] | undefined> {
  if (setup.role !== "spurious") return undefined;
  if (!isTunedTo(setup, read)) {
    const topHz = await learnTopHz(analyzer, stopHz(setup));
    if (topHz < stopHz(setup)) return cutTo([setup], topHz);
  }
  if (read.points >= setup.points || setup.points <= SURE_POINTS) return undefined;
  return [partOf(setup, [startHz(setup), setup.centreHz]), partOf(setup, [setup.centreHz, stopHz(setup)])];
}
