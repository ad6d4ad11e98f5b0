// Slips made while measuring: the radio, or the analyzer, was not as the run says.

import type { Session, Shot } from "../session.ts";
import { sweepsOf } from "../shots.ts";
import { emissionsOf, type Port } from "../spectrum.ts";
import { ACROSS, FROM_MASK, OWN_TRACES, retake, type Slip, shotsOf } from "./slip.ts";

const turnedDown = ({ powerDbm, shelfDb }: Port): Partial<Port> => ({ powerDbm: powerDbm - 4, shelfDb: shelfDb + 25 });
const narrowed = ({ occupancy, shelfDb }: Port): Partial<Port> => ({
  occupancy: 0.8 * occupancy,
  shelfDb: shelfDb + 25,
});

function switchOff(shots: Shot[]): void {
  for (const { input } of shots) input.emissions = [];
}

function averageInLog(session: Session, change: Partial<Shot["settings"]>, unstated: Shot["unstated"] = []): void {
  for (const shot of shotsOf(session, "power", "psd", "mask"))
    Object.assign(shot, { unstated, settings: { ...shot.settings, averaging: "log", ...change } });
}

export const RADIO_STATES: Slip[] = [
  {
    name: "the radio is off for the sweeps",
    hides: "spurious",
    code: "carrier-absent",
    style: ACROSS,
    make: (_, last) => switchOff(sweepsOf(last)),
  },
  {
    name: "the sweeps are of another channel, which is clean",
    hides: "spurious",
    code: "carrier-absent",
    radio: { bandwidthMHz: 5 },
    style: ACROSS,
    make: ({ radio }, last) => {
      // The neighbour's carrier lies under the mask trace, which sets it aside.
      const other = { ...radio, centreMHz: radio.centreMHz + 1.25 * radio.bandwidthMHz };
      for (const { input } of sweepsOf(last))
        input.emissions = emissionsOf(other, { ...last.port, shelfDb: 90, harmonicDb: 90 });
    },
  },
  {
    name: "the radio is off for the final",
    hides: "spurious",
    code: "readings-disagree",
    radio: { harmonicOverDb: 14, dutyCycle: 1 },
    style: { harmonic: "prescan, then final" },
    make: (_, last) => switchOff(sweepsOf(last).slice(-1)),
  },
  {
    name: "the mask is taken at a lower setting",
    hides: "mask",
    code: "readings-disagree",
    radio: { quiet: true },
    style: OWN_TRACES,
    make: (session) => retake(session, ["mask"], turnedDown),
  },
  {
    name: "the mask is taken at a narrower bandwidth",
    hides: "mask",
    code: "readings-disagree",
    style: { levels: "typed" },
    make: (session) => retake(session, ["mask"], narrowed),
  },
  {
    name: "power and PSD are taken at a lower setting",
    hides: "power",
    code: "readings-disagree",
    style: OWN_TRACES,
    make: (session) => retake(session, ["power", "psd"], turnedDown),
  },
  {
    name: "the PSD is taken at a lower setting",
    hides: "psd",
    code: "readings-disagree",
    style: OWN_TRACES,
    make: (session) => retake(session, ["psd"], turnedDown),
  },
  {
    name: "the OBW is taken at a narrower bandwidth",
    hides: "band",
    code: "readings-disagree",
    radio: { bandwidthMHz: 20 },
    style: { ...OWN_TRACES, stability: "drift" },
    make: (session) => retake(session, ["obw"], narrowed),
  },
];

export const SETTINGS: Slip[] = [
  {
    name: "the averaging is in log, which the file does not state",
    hides: "power",
    code: "averaging-unknown",
    style: FROM_MASK,
    make: (session) => averageInLog(session, {}, ["averaging"]),
  },
  {
    name: "a sample detector reads through a log video filter",
    hides: "power",
    code: "log-average",
    radio: { bandwidthMHz: 10 },
    style: OWN_TRACES,
    make: (session) => averageInLog(session, { detector: "sample", traceMode: "write" }),
  },
  {
    name: "the reference is taken in max hold",
    hides: "spurious",
    code: "reference-not-average",
    radio: { harmonic: "tone", dutyCycle: 1 },
    style: { levels: "typed" },
    make: (session) => {
      for (const { settings } of shotsOf(session, "mask")) settings.traceMode = "max-hold";
    },
  },
  {
    name: "the sweep that holds the harmonic is left out",
    hides: "spurious",
    code: "range-not-covered",
    make: ({ radio }, last) => {
      last.shots = last.shots.filter(
        ({ fromHz, toHz }) => fromHz > 2e6 * radio.centreMHz || toHz < 2e6 * radio.centreMHz,
      );
    },
  },
];
