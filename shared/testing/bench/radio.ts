// A simulated radio and its true standing. Every figure is copied from RSS-111: nothing here comes from the rules.
const log = Math.log10;

export interface Port {
  /** During a burst. */
  powerDbm: number;
  /** The flat top's share of the channel bandwidth. */
  occupancy: number;
  /** A shelf this far under the top, out to `SHELF_PERCENT`. */
  shelfDb: number;
  /** The second harmonic, this far under the top when both are read in the RBW of 4.3. */
  harmonicDb: number;
  harmonic: "tone" | "noise";
}

export interface Radio {
  bandwidthMHz: number;
  centreMHz: number;
  /** Directional, on a fixed link. */
  gainDbi: number;
  dutyCycle: number;
  paprDb: number;
  /** When cold. */
  driftPpm: number;
  ports: Port[];
}

export type RadioClass = "low" | "high";
export type Fault = "power" | "psd" | "band" | "stability" | "papr" | "mask" | "spurious";

export const SHELF_PERCENT = 70;
const TABLE_1_LOW_DBM: Record<number, number> = { 1: 7, 5: 14, 10: 17, 15: 18.8, 20: 20 };
export const BANDWIDTHS_MHZ: number[] = Object.keys(TABLE_1_LOW_DBM).map(Number);

export const sumDbm = (levelsDbm: number[]): number => 10 * log(levelsDbm.reduce((mw, db) => mw + 10 ** (db / 10), 0));

export function table1Dbm(bandwidthMHz: number, radioClass: RadioClass): number {
  return (TABLE_1_LOW_DBM[bandwidthMHz] ?? Number.NaN) + (radioClass === "high" ? 13 : 0);
}

export function classAt(bandwidthMHz: number, powerDbm: number): RadioClass {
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

/** The shelf holds too little power to move it by more than a percent. */
export const obwMHzOf = (bandwidthMHz: number, { occupancy }: Port): number => 0.99 * occupancy * bandwidthMHz;

export function psdDbmOf(bandwidthMHz: number, port: Port): number {
  return port.powerDbm + 10 * log(Math.min(1, obwMHzOf(bandwidthMHz, port)) / (port.occupancy * bandwidthMHz));
}

/** 4.3 on an analyzer with 1-3-10 steps. */
export function maskRbwHz(bandwidthMHz: number, port: Port): number {
  return [3e3, 1e4, 3e4, 1e5].find((hz) => hz >= obwMHzOf(bandwidthMHz, port) * 1e4) ?? 3e5;
}

export function edgesMHz({ bandwidthMHz, centreMHz, ports }: Radio, driftPpm: number): [number, number] {
  const halfMHz = Math.max(...ports.map((port) => obwMHzOf(bandwidthMHz, port))) / 2;
  const scale = 1 + driftPpm / 1e6;
  return [(centreMHz - halfMHz) * scale, (centreMHz + halfMHz) * scale];
}

/** The limits that the radio really breaks. */
export function faultsOf(radio: Radio): Fault[] {
  const { bandwidthMHz, gainDbi, ports } = radio;
  const totalDbm = sumDbm(ports.map(({ powerDbm }) => powerDbm));
  const radioClass = classAt(bandwidthMHz, totalDbm);
  const outside = ([lowerMHz, upperMHz]: [number, number]): boolean => lowerMHz < 4940 || upperMHz > 4990;
  const broken: Record<Fault, boolean> = {
    power: totalDbm > powerLimitDbm(bandwidthMHz, radioClass, gainDbi),
    psd: sumDbm(ports.map((port) => psdDbmOf(bandwidthMHz, port))) > (radioClass === "low" ? 8 : 21),
    band: outside(edgesMHz(radio, 0)),
    stability: outside(edgesMHz(radio, radio.driftPpm)),
    papr: radio.paprDb > 13,
    mask: ports.some((port) => port.shelfDb < attenuationsDb(bandwidthMHz, port.powerDbm).shelfDb),
    spurious: ports.some((port) => port.harmonicDb < attenuationsDb(bandwidthMHz, port.powerDbm).floorDb),
  };
  return (Object.keys(broken) as Fault[]).filter((fault) => broken[fault]);
}

/** A flat band of noise-like power, or a tone where the width is 0. */
export interface Emission {
  centreHz: number;
  widthHz: number;
  milliwatts: number;
}

export function emissionsOf({ bandwidthMHz, centreMHz }: Radio, port: Port): Emission[] {
  const centreHz = centreMHz * 1e6;
  const topHz = port.occupancy * bandwidthMHz * 1e6;
  const under = (db: number, widthHz: number): number => (10 ** ((port.powerDbm - db) / 10) * widthHz) / topHz;
  const band = (atHz: number, widthHz: number, db: number): Emission => ({
    centreHz: atHz,
    widthHz,
    milliwatts: under(db, widthHz),
  });
  return [
    band(centreHz, topHz, 0),
    band(centreHz, 2 * SHELF_PERCENT * bandwidthMHz * 1e4, port.shelfDb),
    port.harmonic === "noise"
      ? band(2 * centreHz, 2 * topHz, port.harmonicDb)
      : { centreHz: 2 * centreHz, widthHz: 0, milliwatts: under(port.harmonicDb, maskRbwHz(bandwidthMHz, port)) },
  ];
}
