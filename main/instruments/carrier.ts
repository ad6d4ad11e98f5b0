// A quick look at the channel: how much of the carrier reaches the analyzer, and whether it is still there.
import { type AnalyzerSetup, type CarrierReading, fixed, fromDb, toDb, type WatchedCarrier } from "@maskbench/rules";
import { GAUSSIAN_NOISE_FACTOR } from "@maskbench/rules/example";
import { CARRIER_AGREES_DB, shownDbm } from "@maskbench/rules/internal";
import { InstrumentError } from "./link.ts";
import { pointHz, type ReadBack } from "./settings.ts";

type Channel = Omit<WatchedCarrier, "levelDbm" | "shownDbm">;

const SPAN_IN_CHANNELS = 4;
/** Above the floor beside the channel. */
const SEEN_DB = 10;
const MOST_FALL_DB = 3;

export function carrierSetup({ centreMHz, bandwidthMHz, dwellS }: Channel): AnalyzerSetup {
  const rbwHz = 10 ** Math.floor(Math.log10(bandwidthMHz * 1e5));
  return {
    role: "power",
    centreHz: Math.round(centreMHz * 1e6),
    spanHz: Math.round(SPAN_IN_CHANNELS * bandwidthMHz * 1e6),
    rbwHz,
    vbwHz: 3 * rbwHz,
    detector: "rms",
    averageCount: dwellS ? 1 : 10,
    points: 501,
    dwellS,
    reason: "The carrier's level at the input.",
  };
}

export function carrierIn(
  { centreMHz, bandwidthMHz }: Channel,
  { settings, levelsDbm }: { settings: ReadBack; levelsDbm: number[] },
): CarrierReading {
  const channelHz = bandwidthMHz * 1e6;
  const meanDbm = (fromChannels: number, toChannels: number): number => {
    const levels = levelsDbm.filter((_, point) => {
      const channels = Math.abs(pointHz(settings, point) - centreMHz * 1e6) / channelHz;
      return channels >= fromChannels && channels <= toChannels;
    });
    if (levels.length === 0) throw new InstrumentError("The analyzer did not tune to the radio's channel.");
    return toDb(levels.reduce((sum, level) => sum + fromDb(level), 0) / levels.length);
  };
  const insideDbm = meanDbm(0, 0.5);
  const shownAboveDb = settings.referenceOffsetDb - settings.externalGainDb;
  return {
    levelDbm: insideDbm + toDb(channelHz / settings.rbwHz / GAUSSIAN_NOISE_FACTOR) - shownAboveDb,
    seen: insideDbm - meanDbm(1.5, 2) >= SEEN_DB,
    attenuationDb: settings.attenuationDb,
    ...(shownAboveDb !== 0 && { offsetDb: shownAboveDb }),
    ...(settings.correction && { correction: settings.correction }),
  };
}

export function requireCarrier(watched: WatchedCarrier, carrier: CarrierReading): void {
  const [wantedDbm, nowDbm, mostFallDb, mostRiseDb] =
    watched.shownDbm === undefined
      ? [watched.levelDbm, carrier.levelDbm, MOST_FALL_DB, Infinity]
      : [watched.shownDbm, shownDbm(carrier), CARRIER_AGREES_DB, CARRIER_AGREES_DB];
  if (wantedDbm - nowDbm <= mostFallDb && nowDbm - wantedDbm <= mostRiseDb) return;
  throw new InstrumentError(
    `The radio ${nowDbm < wantedDbm ? "stopped or faded" : "grew stronger"} during the search, or the set-up changed: its carrier measures ${fixed(nowDbm, 1)} dBm, and should be ${fixed(wantedDbm, 1)} dBm. Put it right, and capture again.`,
  );
}
