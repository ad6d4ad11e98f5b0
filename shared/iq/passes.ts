// Only a survey of the whole recording says where to gate it. To spare a long one a second reading, a pilot survey of
// a few chunks foretells the gate, and the bursts are tallied during the whole survey. That tally is kept only if the
// whole survey bears the pilot out.
import { fromDb } from "../signal/decibels.ts";
import type { Chunk } from "./chunks.ts";
import { railsOf } from "./clipping.ts";
import { chooseGates, type Gate, OPEN_GATE } from "./gate.ts";
import { type Layout, sampleCount } from "./recording.ts";
import type { Scanner } from "./scanner.ts";
import { bothSurveys, type Survey } from "./survey.ts";
import { bothTallies, type Tally } from "./tally.ts";

const PILOT_CHUNKS = 8;
const PILOT_CHUNK_SAMPLES = 2 ** 16;
const GOLDEN_FRACTION = (Math.sqrt(5) - 1) / 2;
/** A shorter recording is read twice in little more time than a pilot would take. */
const LEAST_PILOTED_SAMPLES = 2 ** 23;
/** Just over the widest bin of the survey's levels, which is as well as it knows them. */
const SAME_LEVEL = fromDb(0.14);

export interface Surveyed {
  survey: Survey;
  rails: number[];
  tallyWith(gate: Gate): Promise<Tally>;
}

function isSameGate(a: Gate, b: Gate): boolean {
  const isNear = (level: "floor" | "threshold" | "quiet"): boolean =>
    a[level] <= SAME_LEVEL * b[level] && b[level] <= SAME_LEVEL * a[level];
  return (
    a.scale === b.scale && a.isCarrier === b.isCarrier && isNear("floor") && isNear("threshold") && isNear("quiet")
  );
}

/** One in each equal part, each at another place within its part, so that a periodic signal is not seen at one phase. */
function pilotChunks(samples: number): Chunk[] {
  return Array.from({ length: PILOT_CHUNKS }, (_, part) => {
    const place = (part + (((part + 1) * GOLDEN_FRACTION) % 1)) / PILOT_CHUNKS;
    const from = Math.floor(place * (samples - PILOT_CHUNK_SAMPLES));
    return [from, from + PILOT_CHUNK_SAMPLES];
  });
}

export async function surveyRecording(layout: Layout, scanners: Scanner[]): Promise<Surveyed> {
  const surveyOf = async (chunks?: Chunk[]): Promise<Survey> =>
    (await Promise.all(scanners.map((scanner) => scanner.survey(chunks)))).reduce(bothSurveys);
  const tallyOf = async (gate: Gate, rails: number[]): Promise<Tally> =>
    (await Promise.all(scanners.map((scanner) => scanner.tally(gate, rails)))).reduce(bothTallies);
  const samples = sampleCount(layout);

  if (samples < LEAST_PILOTED_SAMPLES || !scanners.every((one): one is Required<Scanner> => !!one.surveyAndTally)) {
    const survey = await surveyOf();
    const rails = railsOf(survey.extremes);
    return { survey, rails, tallyWith: (gate) => tallyOf(gate, rails) };
  }

  const pilot = await surveyOf(pilotChunks(samples));
  const [pilotGate = OPEN_GATE] = chooseGates(pilot, layout).gates;
  const pilotRails = railsOf(pilot.extremes);
  const shares = await Promise.all(scanners.map((scanner) => scanner.surveyAndTally(pilotGate, pilotRails)));
  const survey = shares.map(([share]) => share).reduce(bothSurveys);
  const tally = shares.map(([, share]) => share).reduce(bothTallies);
  const rails = railsOf(survey.extremes);

  // A rail that the pilot put out of reach was not watched.
  const hasRails = rails.every((rail, index) => Number.isFinite(pilotRails[index]) || !Number.isFinite(rail));
  return {
    survey,
    rails,
    tallyWith: async (gate) => (hasRails && isSameGate(gate, pilotGate) ? tally : tallyOf(gate, rails)),
  };
}
