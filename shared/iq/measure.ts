import type { IqAnalysis } from "../model/recording.ts";
import { clippedSamples } from "./clipping.ts";
import { gatingDoubts } from "./doubts.ts";
import { powerFigures, spectrumFigures } from "./figures.ts";
import { chooseGates, type Gate, OPEN_GATE } from "./gate.ts";
import { isLeakage } from "./leakage.ts";
import { surveyRecording } from "./passes.ts";
import { type Recording, refusal, sampleCount } from "./recording.ts";
import type { Scanner } from "./scanner.ts";
import type { Tally } from "./tally.ts";

/** Anything briefer is a signal's peaks, and taking only those would hide them. */
const LEAST_MEAN_BURST_SAMPLES = 32;
const LEAST_STEEP_EDGES_PER_BURST = 0.25;

export type IqMeasurement = Omit<IqAnalysis, "sha256">;

/** When in doubt, every sample is kept: that can only overstate the PAPR. */
async function firstCredible(gates: Gate[], tallyWith: (gate: Gate) => Promise<Tally>): Promise<[Gate, Tally]> {
  for (const gate of gates) {
    const tally = await tallyWith(gate);
    if (gate.isCarrier && !isLeakage(tally.gapTurns, tally.burstTurns)) continue;
    const lacksEdges = gate.isDoubtful && tally.steepEdges < LEAST_STEEP_EDGES_PER_BURST * tally.bursts;
    if (!lacksEdges && tally.samples > LEAST_MEAN_BURST_SAMPLES * tally.bursts) return [gate, tally];
  }
  return [OPEN_GATE, await tallyWith(OPEN_GATE)];
}

/** Everything but the hash, from scanners that share the recording's chunks between them. */
export async function measureRecording({ source, layout }: Recording, scanners: Scanner[]): Promise<IqMeasurement> {
  const { format, encoding, sampleRateHz, centreHz } = layout;
  const { survey, rails, tallyWith } = await surveyRecording(layout, scanners);
  // cu8 has no zero: its two middle values stand for it.
  const isSilent = survey.extremes.every((value) => Math.abs(value) <= (encoding === "cu8" ? 0.5 : 0));
  if (isSilent) throw refusal(source, "every sample is zero");

  const { gates, hasLowerLevel } = chooseGates(survey, layout);
  const [gate, tally] = await firstCredible(gates, tallyWith);
  if (tally.peak < 1e-30) throw refusal(source, `its samples are all but zero, so it is blank or is not ${encoding}`);
  if (!Number.isFinite(tally.power)) throw refusal(source, "it changed while it was being read");
  const samples = sampleCount(layout);
  const doubts = [...(layout.doubts ?? []), ...gatingDoubts(gate, tally, samples, hasLowerLevel)];
  return {
    format,
    samples,
    burstSamples: tally.samples,
    sampleRateHz,
    ...(centreHz !== undefined && { centreHz }),
    dutyCycle: tally.samples / samples,
    clippedFraction: clippedSamples(tally.atRails, rails) / tally.samples,
    ...powerFigures(tally),
    ...spectrumFigures(tally, sampleRateHz),
    ...(doubts.length > 0 && { doubts }),
  };
}
