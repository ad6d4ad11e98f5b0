// Seeded radios: each either complies with room for the bench's errors, or has one chosen fault.
import type { Random } from "../../example/random.ts";
import {
  attenuationsDb,
  BANDWIDTHS_MHZ,
  edgesMHz,
  type Fault,
  type Port,
  powerLimitDbm,
  type Radio,
  type RadioClass,
  table1Dbm,
} from "./radio.ts";

/** What is not wished for is drawn. */
export interface Wish {
  /** A fault that belongs to a port is on the last one. */
  fault?: Fault;
  /** How far a harmonic that is the fault lies over its limit. */
  harmonicOverDb?: number;
  /** Harmonics so low that even a peak prescan passes them. */
  quiet?: boolean;
  /** Fixes the total power, whatever the gain allows. */
  underTable1Db?: number;
  radioClass?: RadioClass;
  bandwidthMHz?: number;
  ports?: number;
  gainDbi?: number;
  dutyCycle?: number;
  harmonic?: Port["harmonic"];
}

export function oneOf<T>(random: Random, choices: readonly T[]): T {
  return choices[Math.floor(random() * choices.length)] as T;
}

export function drawRadio(random: Random, wish: Wish): Radio {
  const between = (least: number, most: number): number => least + (most - least) * random();
  const {
    fault,
    radioClass = oneOf<RadioClass>(random, ["low", "high"]),
    // In a 1 MHz channel the PSD is the power, so it cannot fail alone.
    bandwidthMHz = oneOf(random, fault === "psd" ? BANDWIDTHS_MHZ.slice(1) : BANDWIDTHS_MHZ),
    ports: count = oneOf(random, [1, 1, 2, 3]),
    dutyCycle = oneOf(random, [1, 1, 0.6, 0.25]),
    harmonic = oneOf<Port["harmonic"]>(random, ["tone", "noise"]),
    harmonicOverDb = between(3, 6),
  } = wish;
  // Without excess gain, a low-power radio with too much power is only a high-power one.
  const leastGainDbi = fault === "power" ? 14 : 0;
  const gainDbi = wish.gainDbi ?? (fault === "psd" ? 6 : between(leastGainDbi, radioClass === "low" ? 20 : 28));
  const insideDb = fault === "power" ? -between(0.8, 1.4) : between(1, fault === "psd" ? 1.5 : 4);
  const totalDbm =
    wish.underTable1Db === undefined
      ? powerLimitDbm(bandwidthMHz, radioClass, gainDbi) - insideDb
      : table1Dbm(bandwidthMHz, radioClass) - wish.underTable1Db;
  const powerDbm = totalDbm - 10 * Math.log10(count);
  const { shelfDb, floorDb } = attenuationsDb(bandwidthMHz, powerDbm);
  const occupancy = fault === "psd" ? 0.42 : between(0.78, 0.84);
  const ports = Array.from({ length: count }, (_, index): Port => {
    const own = index === count - 1 ? fault : undefined;
    const harmonicInsideDb = wish.quiet ? between(35, 45) : between(3, 12);
    return {
      powerDbm,
      occupancy,
      harmonic,
      shelfDb: own === "mask" ? shelfDb - between(1.5, 2.5) : between(48, 55),
      harmonicDb: floorDb + (own === "spurious" ? -harmonicOverDb : harmonicInsideDb),
    };
  });
  // Measured edges that move inward by 5 % of the channel are queried, and in 1 MHz that is only 10 ppm.
  const mostDriftPpm = Math.min(20, 8 * bandwidthMHz);
  const radio: Radio = {
    bandwidthMHz,
    centreMHz: Math.round(between(4952, 4978)),
    gainDbi,
    dutyCycle,
    paprDb: fault === "papr" ? between(13.5, 15) : between(7, 12),
    driftPpm: fault === "stability" ? -120 : between(-1, 1) * mostDriftPpm,
    ports,
  };
  if (fault !== "band" && fault !== "stability") return radio;
  const lowerEdgeMHz = fault === "band" ? 4940 - 0.03 * bandwidthMHz : 4940.3;
  return { ...radio, centreMHz: radio.centreMHz + lowerEdgeMHz - edgesMHz(radio, 0)[0] };
}
