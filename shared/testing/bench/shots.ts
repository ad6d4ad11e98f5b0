// The traces that every way of working is made of.
import type { TraceRole } from "../../index.ts";
import type { Tuning } from "./analyzer.ts";
import type { Radio } from "./radio.ts";
import type { Shot, Station } from "./session.ts";
import { emissionsOf, maskRbwHz } from "./spectrum.ts";

/** Above this, a lab may change the pad for a high-pass filter. */
export const PATHS_MEET_MHZ = 7000;

export function shoot(station: Station, radio: Radio, role: TraceRole, tuning: Tuning): Shot {
  const input = {
    emissions: emissionsOf(radio, station.port),
    dutyCycle: radio.dutyCycle,
    lossDb: () => station.padDb,
  };
  const shot = { ...tuning, input, entered: { role } };
  station.shots.push(shot);
  return shot;
}

/** As 4.3 asks, over `reach` channel bandwidths to each side, with points half an RBW apart. */
export function averaged(
  { port }: Station,
  { bandwidthMHz }: Radio,
  centreMHz: number,
  reach: number,
  rbwHz: number = maskRbwHz(bandwidthMHz, port),
): Tuning {
  const halfHz = reach * bandwidthMHz * 1e6;
  return {
    fromHz: centreMHz * 1e6 - halfHz,
    toHz: centreMHz * 1e6 + halfHz,
    points: Math.max(201, Math.ceil((4 * halfHz) / rbwHz) + 1),
    settings: { rbwHz, vbwHz: 3e4, detector: "rms", traceMode: "average", averaging: "power" },
  };
}

export function prescan(station: Station, radio: Radio, fromMHz: number, toMHz: number, points = 101): void {
  const rbwHz = Math.min(1e6, radio.bandwidthMHz * 1e5);
  const settings = { rbwHz, vbwHz: 3 * rbwHz, detector: "peak", traceMode: "write" } as const;
  shoot(station, radio, "spurious", { fromHz: fromMHz * 1e6, toHz: toMHz * 1e6, points, settings });
}

export function outerPrescans(station: Station, radio: Radio, reach: number): [fromMHz: number, toMHz: number] {
  const [fromMHz, toMHz] = [radio.centreMHz - reach * radio.bandwidthMHz, radio.centreMHz + reach * radio.bandwidthMHz];
  prescan(station, radio, 30, fromMHz);
  // The harmonic's points are close enough together for one final to take them in.
  const harmonicMHz = 2 * radio.centreMHz;
  prescan(station, radio, toMHz, PATHS_MEET_MHZ);
  prescan(station, radio, PATHS_MEET_MHZ, harmonicMHz - 40 * radio.bandwidthMHz);
  prescan(station, radio, harmonicMHz - 40 * radio.bandwidthMHz, harmonicMHz + 50 * radio.bandwidthMHz, 201);
  prescan(station, radio, harmonicMHz + 50 * radio.bandwidthMHz, 40_000);
  return [fromMHz, toMHz];
}

export const sweepsOf = ({ shots }: Station): Shot[] => shots.filter(({ entered }) => entered.role === "spurious");
