import type { IqAnalysis } from "../model/recording.ts";
import { fromDb, toDb } from "../signal/decibels.ts";
import { occupiedEdgesHz } from "../signal/spectrum.ts";
import { binOfPower, powerAtBin } from "./kernel/kernel.ts";
import { POWER_SHIFT } from "./kernel/memory.ts";
import type { Tally } from "./tally.ts";

const PAPR_PROBABILITY = 0.001;
const CCDF_STEP_DB = 0.05;
const LOWEST_SPECTRUM_DB = -200;

/** Also hides the last bits, which depend on the order in which threads took their chunks. */
const rounded = (value: number, decimals: number): number => Number(value.toFixed(decimals)) + 0;

export function powerFigures({
  histogram,
  samples,
  power,
  peak,
}: Tally): Pick<IqAnalysis, "paprDb" | "peakDb" | "ccdf"> {
  const mean = power / samples;
  const overMeanDb = (level: number): number => rounded(Math.max(0, toDb(level / mean)), 4);
  const fromBinUp = new Float64Array(histogram.length + 1);
  for (let bin = histogram.length - 1; bin >= 0; bin--) {
    fromBinUp[bin] = (fromBinUp[bin + 1] as number) + (histogram[bin] as number);
  }

  // The top of the bin, so that the bin's width never understates the level.
  const paprBin = fromBinUp.findIndex((count) => count <= PAPR_PROBABILITY * samples);
  const peakDb = overMeanDb(peak);
  const probabilities = Array.from({ length: Math.ceil(peakDb / CCDF_STEP_DB) + 1 }, (_, step) => {
    if (step * CCDF_STEP_DB >= peakDb) return 0;
    const place = binOfPower(mean * fromDb(step * CCDF_STEP_DB), POWER_SHIFT);
    const bin = Math.floor(place);
    const above = (fromBinUp[bin] as number) - (place - bin) * (histogram[bin] as number);
    return Number((above / samples).toPrecision(4));
  });
  return {
    paprDb: overMeanDb(Math.min(peak, powerAtBin(paprBin, POWER_SHIFT))),
    peakDb,
    ccdf: { stepDb: CCDF_STEP_DB, probabilities },
  };
}

export function spectrumFigures({ spectrum }: Tally, sampleRateHz: number): Pick<IqAnalysis, "obwMHz" | "spectrumDb"> {
  const highest = Math.max(...spectrum);
  if (highest === 0) return { obwMHz: null, spectrumDb: [] };
  const levelsDb = spectrum.map((power) => Math.max(LOWEST_SPECTRUM_DB, toDb(power / highest)));
  const frequenciesHz = spectrum.map((_, bin) => (bin / spectrum.length - 0.5) * sampleRateHz);
  const [lowerHz, upperHz] = occupiedEdgesHz({ frequenciesHz, levelsDbm: levelsDb });
  return {
    obwMHz: Number(((upperHz - lowerHz) / 1e6).toPrecision(6)),
    spectrumDb: Array.from(levelsDb, (levelDb) => rounded(levelDb, 2)),
  };
}
