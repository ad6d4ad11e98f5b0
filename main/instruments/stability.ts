// The two readings of a stability test: the counted carrier, and the edges of the occupied bandwidth.
import { type AnalyzerSetup, fixed, fromDb, hertz, indexOfHighest, occupiedEdgesHz, trimmed } from "@maskbench/rules";
import { readTraceFile } from "@maskbench/rules/formats";
import { type Analyzer, numberIn } from "./analyzer.ts";
import { type Capture, captureSetups } from "./capture.ts";
import { captureFile } from "./capture-file.ts";
import { requireNoOverload } from "./input.ts";
import { InstrumentError } from "./link.ts";
import { pointHz } from "./settings.ts";

interface Wanted {
  centreMHz: number;
  bandwidthMHz: number;
  expectedInputDbm?: number;
}

interface Reading {
  simulated: boolean;
  remarks: string[];
}

const COUNTER_RBW_HZ = 10e3;
const LEAST_SPAN_HZ = 2e6;
/** A channel fills up to half of the span, so the floor is taken well under the median. */
const FLOOR_QUANTILE = 0.2;
/** The peaks of unaveraged noise stand some 17 dB over that floor. */
const NOISE_PEAKS_DB = 18;
const LEAST_CARRIER_DB = 30;
/** Noise this far down adds under 1 % to the power in the span. */
const LEAST_EMISSION_DB = 20;
const MOST_FALL_DB = 10;
const CARRIER_REACH_RBW = 3;
const LEAST_CARRIER_SHARE = 0.9;
/** Of the OBW that the run has measured or, with none, of the channel. */
const LEAST_WIDTH = { measured: 0.8, channel: 0.5 };
/** Under half the step between 1 MHz channels. */
const MOST_OFF_CENTRE_MHZ = 0.45;

const floorDbm = (levelsDbm: readonly number[]): number =>
  levelsDbm.toSorted((a, b) => a - b)[Math.floor(levelsDbm.length * FLOOR_QUANTILE)] ?? Number.NaN;

async function sweepOnce(
  analyzer: Analyzer,
  setup: AnalyzerSetup,
  { centreMHz, expectedInputDbm }: Wanted,
  leastDb: number,
): Promise<Reading & { trace: Capture; peak: number }> {
  await analyzer.require(analyzer.dialect.application);
  if ((await analyzer.number(analyzer.dialect.frequencyOffset)) !== 0)
    throw new InstrumentError("The analyzer has a frequency offset, which would shift the reading: set it to 0 Hz.");
  const { captures, remarks } = await captureSetups(analyzer, [setup], { expectedInputDbm });
  const [trace] = captures;
  if (!trace || trace.settings.spanHz < setup.spanHz - 1)
    throw new InstrumentError(`The analyzer did not take a span of ${hertz(setup.spanHz)}.`);
  const peak = indexOfHighest(trace.levelsDbm);
  if (!((trace.levelsDbm[peak] ?? Number.NaN) - floorDbm(trace.levelsDbm) >= leastDb)) {
    throw new InstrumentError(
      `The analyzer sees no carrier ${leastDb} dB over its noise near ${trimmed(centreMHz, 6)} MHz: check that the radio is transmitting there.`,
    );
  }
  return { trace, peak, remarks, simulated: analyzer.nameplate.simulated };
}

/** On a modulated signal the counter gives a plausible number, which is only where the marker fell. */
function requireUnmodulated({ levelsDbm, settings }: Capture, peakHz: number): void {
  const noiseDbm = floorDbm(levelsDbm) + NOISE_PEAKS_DB;
  let [nearMw, allMw] = [0, 0];
  for (const [point, levelDbm] of levelsDbm.entries()) {
    if (levelDbm < noiseDbm) continue;
    allMw += fromDb(levelDbm);
    if (Math.abs(pointHz(settings, point) - peakHz) <= CARRIER_REACH_RBW * settings.rbwHz) nearMw += fromDb(levelDbm);
  }
  if (nearMw >= LEAST_CARRIER_SHARE * allMw) return;
  throw new InstrumentError(
    "The signal is modulated, and the counter needs a plain carrier: switch the modulation off, or measure the OBW edges.",
  );
}

export async function countCarrier(analyzer: Analyzer, wanted: Wanted): Promise<Reading & { frequencyMHz: number }> {
  const { counter } = analyzer.dialect;
  const spanHz = Math.max(LEAST_SPAN_HZ, Math.ceil(2 * wanted.bandwidthMHz) * 1e6);
  const setup: AnalyzerSetup = {
    role: "power",
    centreHz: Math.round(wanted.centreMHz * 1e6),
    spanHz,
    rbwHz: COUNTER_RBW_HZ,
    vbwHz: 3 * COUNTER_RBW_HZ,
    detector: "rms",
    averageCount: 1,
    points: (2 * spanHz) / COUNTER_RBW_HZ + 1,
    reason: "The whole channel is swept, so that modulation shows.",
  };
  const { trace, peak, ...reading } = await sweepOnce(analyzer, setup, wanted, LEAST_CARRIER_DB);
  const { sweepTimeS, rbwHz } = trace.settings;
  const peakHz = pointHz(trace.settings, peak);
  requireUnmodulated(trace, peakHz);
  await analyzer.borrow("INIT:CONT", "OFF");
  await analyzer.sweep(sweepTimeS, 1);
  analyzer.closingCommands.unshift(counter.off);
  for (const command of counter.on) await analyzer.command(command);
  // It counts at the end of a sweep.
  await analyzer.sweep(sweepTimeS, 1);
  const countedHz = numberIn(await analyzer.link.ask(counter.query), counter.query);
  const fallDb = (trace.levelsDbm[peak] ?? Number.NaN) - (await analyzer.number(counter.level));
  await requireNoOverload(analyzer);
  await analyzer.requireNoError("counting");
  // It counts noise too.
  if (!(fallDb < MOST_FALL_DB)) throw new InstrumentError("The carrier was gone when the counter read it: keep it on.");
  if (Math.abs(countedHz - peakHz) > 2 * rbwHz) {
    throw new InstrumentError(
      `The counter read ${fixed(countedHz / 1e6, 6)} MHz, but the trace peaked at ${fixed(peakHz / 1e6, 3)} MHz: let the carrier settle.`,
    );
  }
  await analyzer.restore();
  return { ...reading, frequencyMHz: Math.round(countedHz) / 1e6 };
}

/** A bare carrier, a narrower bandwidth or another channel would each give edges that flatter the radio. */
export async function measureEdges(
  analyzer: Analyzer,
  wanted: Wanted & { setup: AnalyzerSetup; obwMHz?: number },
): Promise<Reading & { lowerEdgeMHz: number; upperEdgeMHz: number }> {
  const { centreMHz, bandwidthMHz, obwMHz, setup } = wanted;
  const { trace, remarks, simulated } = await sweepOnce(analyzer, setup, wanted, LEAST_EMISSION_DB);
  const [spectrum] = readTraceFile(captureFile(trace), "the capture").traces;
  if (!spectrum) throw new InstrumentError("The analyzer sent no trace.");
  const [lowerHz, upperHz] = occupiedEdgesHz(spectrum);
  // Rounded outwards, to 100 Hz.
  const [lowerEdgeMHz, upperEdgeMHz] = [Math.floor(lowerHz / 100) / 1e4, Math.ceil(upperHz / 100) / 1e4];
  const found = `The signal lies from ${fixed(lowerEdgeMHz, 3)} to ${fixed(upperEdgeMHz, 3)} MHz`;
  const leastMHz = obwMHz === undefined ? bandwidthMHz * LEAST_WIDTH.channel : obwMHz * LEAST_WIDTH.measured;
  if (upperEdgeMHz - lowerEdgeMHz < leastMHz) {
    throw new InstrumentError(
      `${found}, too narrow for this ${trimmed(bandwidthMHz)} MHz channel: check the radio's bandwidth, and that it is modulated.`,
    );
  }
  if (Math.abs((lowerEdgeMHz + upperEdgeMHz) / 2 - centreMHz) > MOST_OFF_CENTRE_MHZ) {
    throw new InstrumentError(
      `${found}, which is not centred on ${trimmed(centreMHz, 6)} MHz: check the radio's channel. If it has drifted that far, type the edge.`,
    );
  }
  return { lowerEdgeMHz, upperEdgeMHz, remarks, simulated };
}
