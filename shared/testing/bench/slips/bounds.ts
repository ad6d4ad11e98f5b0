// Slips that hide only a few decibels, or hide behind a path, an antenna or a deviation.
import { HIGH_PASS_DB, portsOf, tableOf, throughAir, withCable } from "../connections.ts";
import type { Shot } from "../session.ts";
import { averaged, shoot, sweepsOf } from "../shots.ts";
import { emissionsOf } from "../spectrum.ts";
import { turnedDownBy } from "../styles.ts";
import { ACROSS, FINAL, FROM_MASK, OWN_TRACES, PAD, type Slip, shotsOf } from "./slip.ts";

const RADIATED = { ...FROM_MASK, loss: "radiated", antennas: "one" } as const;
const TABLE = { loss: "pad and cable as a table" } as const;
const OFFSET = { loss: "offset in the instruments" } as const;
const TONE = { harmonic: "tone", dutyCycle: 1, flat: true } as const;

const oneFastSweep: Slip["make"] = (session) => {
  for (const shot of shotsOf(session, "mask")) Object.assign(shot, { fast: true }).settings.traceMode = "write";
};

export const SMALL: Slip[] = [
  {
    name: "the final's points are one RBW apart, with the tone between two",
    hides: "spurious",
    code: "points-too-sparse",
    radio: { ...TONE, harmonicOverDb: 1.5 },
    style: FINAL,
    make: ({ radio }, last) => {
      for (const shot of sweepsOf(last).filter(({ settings }) => settings.detector === "rms")) {
        const halfHz = 200.5 * shot.settings.rbwHz;
        const atHz = 2e6 * radio.centreMHz;
        Object.assign(shot, { fromHz: atHz - halfHz, toHz: atHz + halfHz, points: 402 });
      }
    },
  },
  {
    name: "the reference is one fast sweep, and rides on its scatter",
    hides: "spurious",
    code: "reference-not-average",
    radio: { ...TONE, harmonicOverDb: 1.5 },
    style: { ...FINAL, levels: "typed" },
    make: oneFastSweep,
  },
  {
    name: "the reference is one fast sweep, and rides on the bursts",
    hides: "spurious",
    code: "reference-not-average",
    radio: { ...TONE, dutyCycle: 0.25, harmonicOverDb: 5, gainDbi: 6, radioClass: "high", underTable1Db: 6, ports: 1 },
    style: { ...FINAL, ...OWN_TRACES, bursts: "corrected by the duty cycle" },
    make: oneFastSweep,
  },
  {
    name: "the offset for the band serves up to 40 GHz",
    hides: "spurious",
    code: "loss-not-covered",
    radio: { harmonicOverDb: 1.5, flat: true },
    style: { ...OFFSET, ...FINAL },
    make: (_, last) => {
      for (const { input } of last.shots) input.lossDb = (hz) => last.padDb + 7 * (Math.sqrt(hz / 4965e6) - 1);
    },
  },
  {
    name: "only a weaker configuration is swept",
    hides: "spurious",
    code: "antenna-not-covered",
    radio: { harmonicOverDb: 2, flat: true },
    style: { ...FINAL, antennas: "one" },
    also: (radio) => [turnedDownBy(radio, 1.8)],
    make: ({ stations }) => {
      for (const station of stations)
        station.shots = station.shots.filter(({ entered }) => entered.role !== "spurious");
    },
  },
  {
    name: "an RMS sweep across the channel is taken 8 dB down",
    hides: "spurious",
    code: "readings-disagree",
    radio: { ...TONE, beside: true },
    style: { ...ACROSS, harmonic: "prescan alone", ...PAD },
    make: ({ radio, stations }) => {
      for (const station of stations) {
        const { port, padDb } = station;
        const { input, entered } = shoot(station, radio, "spurious", averaged(station, radio, radio.centreMHz, 7));
        input.emissions = emissionsOf(radio, { ...port, powerDbm: port.powerDbm - 8 });
        entered.lossDb = padDb;
      }
    },
  },
  {
    name: "the PSD trace is left at 3 MHz, which lowers the peak excursion",
    hides: "papr",
    code: "readings-disagree",
    radio: { bandwidthMHz: 20, gainDbi: 6, underTable1Db: 7, flat: true },
    style: { ...OWN_TRACES, ...TABLE, papr: "typed", antennas: "one" },
    make: (session) => {
      for (const { settings } of shotsOf(session, "psd")) settings.rbwHz = 3e6;
      for (const { entered, shots } of session.stations) {
        const mask = shots[0] as Shot;
        delete entered.paprDb;
        shots.push({
          ...mask,
          points: 101,
          settings: { rbwHz: 1e6, vbwHz: 3e6, detector: "peak", traceMode: "max-hold" },
          input: { ...mask.input, peakDb: session.radio.paprDb },
          entered: { role: "peak-excursion" },
        });
      }
    },
  },
];

export const PATHS: Slip[] = [
  {
    name: "the final is given a narrower path than it came through",
    hides: "spurious",
    code: "setting-unknown",
    radio: { bandwidthMHz: 20 },
    style: { ...FINAL, loss: "a pad, and a high-pass filter above it" },
    make: ({ entered: { paths: [pad, filter] = [] }, stations }) => {
      Object.assign(pad ?? {}, { toMHz: 40_000 });
      Object.assign(filter ?? {}, { fromMHz: 9500 });
      for (const { shots, padDb } of stations)
        for (const { input, fromHz, settings } of shots)
          input.lossDb = () => (fromHz >= 9500e6 && settings.detector === "peak" ? HIGH_PASS_DB : padDb);
    },
  },
  {
    name: "the sweeps inherit the 0 dB that was meant for the meter",
    hides: "spurious",
    code: "loss-not-covered",
    style: { ...OFFSET, levels: "typed", search: "on each side of the mask trace" },
    make: (_, last) => {
      last.entered.lossDb = 0;
      for (const { settings } of sweepsOf(last)) delete settings.referenceOffsetDb;
    },
  },
  {
    name: "the pad is entered as an amplifier",
    hides: "power",
    code: "implausible",
    style: { ...TABLE, antennas: "one" },
    make: (session) => {
      for (const { entered } of session.stations) delete entered.loss;
      const parts = [{ name: "Pad", gainDb: session.stations[0]?.padDb }];
      session.entered.paths = [{ name: "Main", transmitters: portsOf(session), fromMHz: 10, toMHz: 40_000, parts }];
    },
  },
  {
    name: "the antenna factor is 0",
    hides: "power",
    code: "implausible",
    style: RADIATED,
    make: (session) => {
      session.antennaFactor = tableOf(() => 0);
    },
  },
  {
    name: "a dish is measured at 3 m",
    hides: "power",
    code: "near-field",
    radio: { radioClass: "high", gainDbi: 29, flat: true },
    style: RADIATED,
    make: (session) => {
      for (const { input } of session.stations.flatMap(({ shots }) => shots)) input.lossDb = throughAir(session, 3);
      for (const { radiated } of session.entered.paths ?? []) Object.assign(radiated ?? {}, { distanceM: 3 });
    },
  },
  {
    name: "one antenna's radiated traces serve for the dish too",
    hides: "power",
    code: "same-evidence",
    radio: { radioClass: "low", bandwidthMHz: 20 },
    style: { ...RADIATED, antennas: "a dish, measured in full" },
    make: (session) => {
      session.filing = ([panel, dish]) => Object.assign(dish ?? {}, { transmitters: panel?.transmitters });
    },
  },
];

export const DEVIATIONS: Slip[] = [
  {
    name: "a deviation for a short table meets a forgotten pad",
    hides: "power",
    code: "loss-not-covered",
    radio: { ports: 2 },
    style: { ...TABLE, antennas: "one" },
    make: ({ stations, entered }, last) => {
      for (const station of stations) station.entered.loss = tableOf(withCable(station.padDb), 50);
      delete last.entered.loss;
      entered.deviations = [{ code: "loss-not-covered", reason: "The cable's table starts at 50 MHz." }];
    },
  },
  {
    name: "a deviation for an unswept bandwidth meets a search that stops short",
    hides: "spurious",
    code: "range-not-covered",
    radio: { bandwidthMHz: 20, flat: true },
    style: { antennas: "one" },
    also: (radio) => [{ ...turnedDownBy(radio, 3), bandwidthMHz: 10 }],
    make: ({ stations, others, entered }) => {
      for (const station of stations) station.shots = station.shots.filter(({ toHz }) => toHz <= 7e9);
      for (const station of others.flatMap((other) => other.stations))
        station.shots = station.shots.filter((shot) => shot.entered.role !== "spurious");
      entered.deviations = [{ code: "range-not-covered", check: "spurious", reason: "The worst case was swept." }];
    },
  },
];
