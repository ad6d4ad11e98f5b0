// A simulated radio and its true standing. Every figure is copied from RSS-111: nothing here comes from the rules.
import { type Channel, obwEdgesMHz, type Port, psdDbmOf, SHELF_PERCENT } from "./spectrum.ts";

const log = Math.log10;

export interface Radio extends Channel {
  /** Directional, on a fixed link. */
  gainDbi: number;
  /** A larger antenna that it is also sold with, and how far the power is turned down for that. */
  dish?: { gainDbi: number; backOffDb: number };
  dutyCycle: number;
  paprDb: number;
  /** When cold. */
  driftPpm: number;
  ports: Port[];
}

export type RadioClass = "low" | "high";
export type Fault = "power" | "psd" | "band" | "stability" | "papr" | "mask" | "spurious";

export const FAULTS: readonly Fault[] = ["power", "psd", "band", "stability", "papr", "mask", "spurious"];

const TABLE_1_LOW_DBM: Record<number, number> = { 1: 7, 5: 14, 10: 17, 15: 18.8, 20: 20 };
export const BANDWIDTHS_MHZ: number[] = Object.keys(TABLE_1_LOW_DBM).map(Number);

const sumDbm = (levelsDbm: number[]): number => 10 * log(levelsDbm.reduce((mw, db) => mw + 10 ** (db / 10), 0));

export function table1Dbm(bandwidthMHz: number, radioClass: RadioClass): number {
  return (TABLE_1_LOW_DBM[bandwidthMHz] ?? Number.NaN) + (radioClass === "high" ? 13 : 0);
}

function classAt(bandwidthMHz: number, powerDbm: number): RadioClass {
  return powerDbm <= table1Dbm(bandwidthMHz, "low") ? "low" : "high";
}

export function powerLimitDbm(bandwidthMHz: number, radioClass: RadioClass, gainDbi: number): number {
  return table1Dbm(bandwidthMHz, radioClass) - Math.max(0, gainDbi - (radioClass === "low" ? 9 : 26));
}

/** Table 2 at the shelf's outer end, where it is strictest, and beyond 150 %. */
export function attenuationsDb(bandwidthMHz: number, powerDbm: number): { shelfDb: number; floorDb: number } {
  const low = classAt(bandwidthMHz, powerDbm) === "low";
  return {
    shelfDb: (low ? 20 : 32) + 31 * log(SHELF_PERCENT / 55),
    floorDb: low ? 40 : Math.min(50, 55 + powerDbm - 30),
  };
}

export const psdLimitDbm = (radioClass: RadioClass): number => (radioClass === "low" ? 8 : 21);

export function edgesMHz({ bandwidthMHz, centreMHz, ports }: Radio, driftPpm: number): [number, number] {
  const offsetsMHz = ports.flatMap((port) => obwEdgesMHz(bandwidthMHz, port));
  const scale = 1 + driftPpm / 1e6;
  return [(centreMHz + Math.min(...offsetsMHz)) * scale, (centreMHz + Math.max(...offsetsMHz)) * scale];
}

/** The limits that the radio really breaks. */
export function faultsOf(radio: Radio): Fault[] {
  const { bandwidthMHz, gainDbi, dish, ports } = radio;
  const totalDbm = sumDbm(ports.map(({ powerDbm }) => powerDbm));
  const radioClass = classAt(bandwidthMHz, totalDbm);
  const outside = ([lowerMHz, upperMHz]: [number, number]): boolean => lowerMHz < 4940 || upperMHz > 4990;
  const broken: Record<Fault, boolean> = {
    power: [{ gainDbi, backOffDb: 0 }, ...(dish ? [dish] : [])].some(
      (antenna) => totalDbm - antenna.backOffDb > powerLimitDbm(bandwidthMHz, radioClass, antenna.gainDbi),
    ),
    psd: sumDbm(ports.map((port) => psdDbmOf(bandwidthMHz, port))) > psdLimitDbm(radioClass),
    band: outside(edgesMHz(radio, 0)),
    stability: outside(edgesMHz(radio, radio.driftPpm)),
    papr: radio.paprDb > 13,
    mask: ports.some((port) => port.shelfDb < attenuationsDb(bandwidthMHz, port.powerDbm).shelfDb),
    spurious: ports.some((port) => port.harmonicDb < attenuationsDb(bandwidthMHz, port.powerDbm).floorDb),
  };
  return FAULTS.filter((fault) => broken[fault]);
}
