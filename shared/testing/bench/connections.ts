// How the radio is joined to the instruments, and how the lab accounts for that.
import type { LossTable } from "../../index.ts";
import { lossTable } from "../traces.ts";
import { type Session, type Setup, type Station, setupsOf } from "./session.ts";
import { PATHS_MEET_MHZ, sweepsOf } from "./shots.ts";

type Loss = (frequencyHz: number) => number;

const LIGHT_M_PER_S = 299_792_458;
const CABLE_DB_PER_GHZ = 0.15;
const HORN_DBI = 12;
const PREAMPLIFIER_DB = 20;
const APERTURE_EFFICIENCY = 0.55;
export const HIGH_PASS_DB = 2;

export const withCable =
  (inBandDb: number): Loss =>
  (hz) =>
    inBandDb + CABLE_DB_PER_GHZ * (hz / 1e9 - 4.965);

export function tableOf(loss: Loss, fromMHz = 10): LossTable {
  const rowsMHz = Array.from({ length: 40 }, (_, row) => fromMHz * (41_000 / fromMHz) ** (row / 39));
  return lossTable(...rowsMHz.map((mhz): [number, number] => [mhz, loss(mhz * 1e6)]));
}

/** Typed levels are taken to have come by no other loss before. */
function connect({ entered, shots }: Station, { radio }: Setup, loss: Loss): void {
  for (const { input } of shots) input.lossDb = loss;
  for (const level of ["powerDbm", "psdDbm"] as const)
    if (entered[level] !== undefined) entered[level] -= loss(radio.centreMHz * 1e6);
}

function everyStation(session: Session, step: (station: Station, setup: Setup) => void): void {
  for (const setup of setupsOf(session)) for (const station of setup.stations) step(station, setup);
}

export const portsOf = ({ stations }: Session): number[] => stations.map(({ number }) => number);

/** 2 D² ÷ λ, for a round aperture of this gain. */
function farFieldM(gainDbi: number, centreMHz: number): number {
  return (2 * (LIGHT_M_PER_S / (centreMHz * 1e6)) * 10 ** (gainDbi / 10)) / (APERTURE_EFFICIENCY * Math.PI ** 2);
}

/** Friis's equation, less what the aperture lacks on its axis at this distance. */
export function throughAir({ radio: { gainDbi, centreMHz } }: Setup, distanceM: number): Loss {
  const phase = (Math.PI * farFieldM(gainDbi, centreMHz)) / (16 * distanceM);
  const nearDb = -20 * Math.log10(Math.abs(Math.sin(phase)) / phase);
  return (hz) =>
    20 * Math.log10((4 * Math.PI * distanceM * hz) / LIGHT_M_PER_S) - gainDbi - HORN_DBI - PREAMPLIFIER_DB + nearDb;
}

export const CONNECTIONS = {
  "pad as a figure": (session) =>
    everyStation(session, (station, setup) => {
      connect(station, setup, () => station.padDb);
      for (const { entered } of [station, ...sweepsOf(station)]) entered.lossDb = station.padDb;
    }),
  "pad and cable as a table": (session) =>
    everyStation(session, (station, setup) => {
      connect(station, setup, withCable(station.padDb));
      station.entered.loss = tableOf(withCable(station.padDb));
    }),
  "offset in the instruments": (session) =>
    everyStation(session, ({ shots, padDb }) => {
      for (const { settings } of shots) settings.referenceOffsetDb = padDb;
    }),
  "a pad, and a high-pass filter above it": (session) => {
    everyStation(session, (station, setup) => {
      connect(station, setup, () => station.padDb);
      for (const { input, fromHz } of station.shots)
        if (fromHz >= PATHS_MEET_MHZ * 1e6) input.lossDb = () => HIGH_PASS_DB;
    });
    const transmitters = portsOf(session);
    const parts = (lossDb = 0) => [{ name: "With its cable", lossDb }];
    session.entered.paths = [
      { name: "Pad", transmitters, fromMHz: 10, toMHz: PATHS_MEET_MHZ, parts: parts(session.stations[0]?.padDb) },
      { name: "High-pass", transmitters, fromMHz: PATHS_MEET_MHZ, toMHz: 40_000, parts: parts(HIGH_PASS_DB) },
    ];
  },
  radiated: (session) => {
    const farM = setupsOf(session).map(({ radio }) => farFieldM(radio.gainDbi, radio.centreMHz));
    const distanceM = Math.ceil(Math.max(3, ...farM));
    everyStation(session, (station, setup) => connect(station, setup, throughAir(setup, distanceM)));
    session.antennaFactor = tableOf((hz) => 20 * Math.log10(hz / 1e6) - 29.78 - HORN_DBI);
    session.entered.report = { alternativeMethod: "Radiated, on axis." };
    session.entered.paths = [
      {
        name: "Chamber",
        fromMHz: 30,
        toMHz: 40_000,
        transmitters: portsOf(session),
        parts: [{ name: "Preamplifier", gainDb: PREAMPLIFIER_DB }],
        radiated: { distanceM, antennaFactorFile: "horn.csv" },
      },
    ];
  },
} satisfies Record<string, (session: Session) => void>;
