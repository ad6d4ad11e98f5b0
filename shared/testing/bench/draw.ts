// Seeded radios: each either complies with room for the bench's errors, or has one chosen fault.
import type { Random } from "../../example/random.ts";
import {
  attenuationsDb,
  BANDWIDTHS_MHZ,
  edgesMHz,
  type Fault,
  powerLimitDbm,
  psdLimitDbm,
  type Radio,
  type RadioClass,
  table1Dbm,
} from "./radio.ts";
import { FLAT, type Port, psdDbmOf, type Texture } from "./spectrum.ts";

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
  beside?: boolean;
  /** No ripple, tilt, pilots or leakage. */
  flat?: boolean;
  /** It is also sold with a dish, which is then what breaks the power limit. */
  dish?: "turned down" | "at the same setting";
}

export function oneOf<T>(random: Random, choices: readonly T[]): T {
  return choices[Math.floor(random() * choices.length)] as T;
}

function drawTexture(random: Random): Texture {
  const sometimes = (most: number): number => (random() < 0.5 ? 0 : most * random());
  return {
    rippleDb: sometimes(2),
    tiltDb: sometimes(3) * oneOf(random, [-1, 1]),
    pilotShare: sometimes(0.08),
    leakageShare: sometimes(0.03),
  };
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
    harmonicOverDb = between(2, 6),
  } = wish;
  // Without excess gain, a low-power radio with too much power is only a high-power one.
  const leastGainDbi = fault === "power" ? 14 : 0;
  const freeGainDbi = fault === "psd" ? 6 : between(leastGainDbi, radioClass === "low" ? 20 : 28);
  const gainDbi = wish.gainDbi ?? (wish.dish ? 6 : freeGainDbi);
  const dishDbi = fault === "psd" ? 9 : radioClass === "low" ? between(14, 20) : between(28, 31);
  const insideDb = fault === "power" ? -between(0.8, 1.4) : between(1, fault === "psd" ? 1.5 : 4);
  const shape: Port = {
    ...(wish.flat ? FLAT : drawTexture(random)),
    powerDbm: 0,
    occupancy: fault === "psd" ? 0.42 : between(0.78, 0.84),
    harmonic,
    beside: wish.beside,
    shelfDb: 0,
    harmonicDb: 0,
  };
  const byPsdDbm = fault === "psd" ? Infinity : psdLimitDbm(radioClass) - psdDbmOf(bandwidthMHz, shape);
  const totalWith = (antennaDbi: number, roomDb: number): number =>
    Math.min(powerLimitDbm(bandwidthMHz, radioClass, antennaDbi), roomDb < 0 ? Infinity : byPsdDbm) - roomDb;
  const dishDbm = totalWith(dishDbi, insideDb);
  const freeDbm = {
    none: totalWith(gainDbi, insideDb),
    "turned down": Math.max(dishDbm, totalWith(gainDbi, Math.abs(insideDb))),
    "at the same setting": dishDbm,
  }[wish.dish ?? "none"];
  const totalDbm =
    wish.underTable1Db === undefined ? freeDbm : table1Dbm(bandwidthMHz, radioClass) - wish.underTable1Db;
  const powerDbm = totalDbm - 10 * Math.log10(count);
  // A port within the bench's error of the other class meets both masks, or breaks both.
  const [lax, strict] = [attenuationsDb(bandwidthMHz, powerDbm - 0.5), attenuationsDb(bandwidthMHz, powerDbm + 0.5)];
  const ports = Array.from({ length: count }, (_, index): Port => {
    const own = index === count - 1 ? fault : undefined;
    const floorDb = own === "spurious" ? Math.min(lax.floorDb, strict.floorDb) : Math.max(lax.floorDb, strict.floorDb);
    const harmonicInsideDb = wish.quiet ? between(35, 45) : between(2, 25);
    return {
      ...shape,
      powerDbm,
      shelfDb: own === "mask" ? lax.shelfDb - between(1.5, 2.5) : between(48, 55),
      harmonicDb: floorDb + (own === "spurious" ? -harmonicOverDb : harmonicInsideDb),
    };
  });
  const radio: Radio = {
    bandwidthMHz,
    centreMHz: Math.round(between(4952, 4978)),
    gainDbi,
    dish: wish.dish && { gainDbi: dishDbi, backOffDb: Math.max(0, totalDbm - dishDbm) },
    dutyCycle,
    paprDb: fault === "papr" ? between(13.5, 15) : between(7, 12),
    driftPpm: fault === "stability" ? -120 : between(-20, 20),
    ports,
  };
  if (fault !== "band" && fault !== "stability") return radio;
  const lowerEdgeMHz = fault === "band" ? 4940 - 0.03 * bandwidthMHz : 4940.3;
  return { ...radio, centreMHz: radio.centreMHz + lowerEdgeMHz - edgesMHz(radio, 0)[0] };
}
