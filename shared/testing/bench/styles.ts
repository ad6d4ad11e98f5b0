// Sound ways of working. To add one, give it a name in one of the tables: every test draws from them.
import type { Random } from "../../example/random.ts";
import type { IqAnalysis } from "../../index.ts";
import { stabilityRows } from "../runs.ts";
import { CONNECTIONS } from "./connections.ts";
import { oneOf, type Wish } from "./draw.ts";
import { edgesMHz, type Radio } from "./radio.ts";
import type { Session, Setup, Station } from "./session.ts";
import { averaged, outerPrescans, prescan, shoot } from "./shots.ts";
import { NOISE_BANDWIDTH_FACTOR, obwMHzOf, psdDbmOf, spurMHz } from "./spectrum.ts";

type Step = (station: Station, radio: Radio) => void;

/** A recording as it is kept once analysed. */
export function recordingOf({ bandwidthMHz, centreMHz, dutyCycle, paprDb }: Radio, number: number): IqAnalysis {
  return {
    format: "SigMF",
    sha256: String(number).padStart(64, "0"),
    samples: 2e6,
    burstSamples: Math.round(2e6 * dutyCycle),
    sampleRateHz: 2e6 * bandwidthMHz,
    centreHz: centreMHz * 1e6,
    dutyCycle,
    paprDb,
    peakDb: paprDb + 2,
    obwMHz: 0.8 * bandwidthMHz,
    clippedFraction: 0,
    ccdf: { stepDb: 1, probabilities: [] },
    spectrumDb: [],
  };
}

function everyShot(change: (shot: Station["shots"][number]) => void): Step {
  return ({ shots }) => shots.forEach(change);
}

/** Each table is one choice that a lab makes at each port. They are carried out in this order. */
const CHOICES = {
  levels: {
    "from the mask trace": () => {},
    "from their own traces": (station, radio) => {
      for (const role of ["power", "psd", "obw"] as const)
        shoot(station, radio, role, averaged(station, radio, radio.centreMHz, 1));
    },
    typed: ({ entered, port }, { bandwidthMHz, dutyCycle }) => {
      const gapsDb = 10 * Math.log10(dutyCycle);
      entered.powerDbm = port.powerDbm + gapsDb;
      entered.psdDbm = psdDbmOf(bandwidthMHz, port) + gapsDb;
      entered.obwMHz = 1.015 * obwMHzOf(bandwidthMHz, port);
    },
  },
  search: {
    "across the carrier": (station, radio) => prescan(station, radio, ...outerPrescans(station, radio, 10), 201),
    "coarsely across the carrier": (station, radio) =>
      prescan(station, radio, ...outerPrescans(station, radio, 83), 201),
    "on each side of the mask trace": (station, radio) => void outerPrescans(station, radio, 2),
  },
  prescanRbw: {
    "a tenth of the channel": () => {},
    "1 MHz": everyShot(({ settings }) => {
      if (settings.detector === "peak") Object.assign(settings, { rbwHz: 1e6, vbwHz: 3e6 });
    }),
  },
  harmonic: {
    "prescan alone": () => {},
    "prescan, then final": (station, radio) =>
      void shoot(station, radio, "spurious", averaged(station, radio, spurMHz(radio, station.port), 2)),
    "prescan, then RMS at 1 MHz": (station, radio) =>
      void shoot(station, radio, "spurious", averaged(station, radio, spurMHz(radio, station.port), 3, 1e6)),
  },
  sweeps: {
    averaged: () => {},
    single: everyShot(({ settings }) => {
      settings.traceMode = "write";
    }),
  },
  points: {
    "half an RBW apart": () => {},
    "0.8 RBW apart": everyShot((shot) => {
      if (shot.settings.detector === "rms")
        shot.points = Math.max(101, Math.ceil((shot.toHz - shot.fromHz) / (0.8 * shot.settings.rbwHz)) + 1);
    }),
  },
  bursts: {
    "corrected by the duty cycle": () => {},
    gated: ({ entered, shots }, { dutyCycle }) => {
      if (dutyCycle === 1) return;
      for (const shot of shots.filter(({ settings }) => settings.detector === "rms")) {
        shot.input.dutyCycle = 1;
        shot.entered.gated = true;
      }
      // The meter has a gate, and the marker that gives the PSD has none.
      if (entered.powerDbm === undefined) return;
      entered.powerDbm -= 10 * Math.log10(dutyCycle);
      Object.assign(entered, { gated: true, psdGated: false });
    },
  },
  noiseBandwidth: {
    "left to err high": () => {},
    entered: everyShot(({ entered }) => {
      entered.noiseBandwidthFactor = NOISE_BANDWIDTH_FACTOR;
    }),
  },
  papr: {
    typed: ({ entered }, { paprDb }) => {
      entered.paprDb = paprDb;
    },
    recorded: ({ entered, number }, radio) => {
      entered.iq = { file: `port-${number}.sigmf-meta`, analysis: recordingOf(radio, number) };
    },
  },
} satisfies Record<string, Record<string, Step>>;

const STABILITY = {
  drift: (_, driftPpm) => ({ driftPpm }),
  megahertz: ({ centreMHz }, driftPpm) => ({ nominalMHz: centreMHz, frequencyMHz: centreMHz * (1 + driftPpm / 1e6) }),
  edges: (radio, driftPpm) => {
    const [lowerEdgeMHz, upperEdgeMHz] = edgesMHz(radio, driftPpm);
    return { lowerEdgeMHz, upperEdgeMHz };
  },
} satisfies Record<string, (radio: Radio, driftPpm: number) => object>;

/** Each with the dish that it is for. */
const ANTENNAS = {
  one: undefined,
  "a dish at the same setting": "at the same setting",
  "a dish, metered only": "turned down",
  "a dish, measured in full": "turned down",
} satisfies Record<string, Wish["dish"]>;

const TABLES = { ...CHOICES, loss: CONNECTIONS, stability: STABILITY, antennas: ANTENNAS };
export type Style = { [Choice in keyof typeof TABLES]: keyof (typeof TABLES)[Choice] };

export function drawStyle(random: Random, wish: Partial<Style> = {}): Style {
  const drawn = Object.entries(TABLES).map(([choice, ways]) => [choice, oneOf(random, Object.keys(ways))]);
  return { ...Object.fromEntries(drawn), ...wish };
}

export const dishFor = ({ antennas }: Style): Wish["dish"] => ANTENNAS[antennas];

function stationsOf({ ports, dutyCycle }: Radio, padDb: number): Station[] {
  return ports.map((port, index) => ({
    port,
    number: index + 1,
    padDb,
    entered: dutyCycle < 1 ? { dutyCycle } : {},
    shots: [],
  }));
}

function measured(radio: Radio, style: Style, padDb: number): Station[] {
  const stations = stationsOf(radio, padDb);
  for (const station of stations) {
    shoot(station, radio, "mask", averaged(station, radio, radio.centreMHz, 2));
    for (const [choice, ways] of Object.entries<Record<string, Step>>(CHOICES))
      ways[style[choice as keyof Style]]?.(station, radio);
  }
  return stations;
}

function metered(radio: Radio, padDb: number): Station[] {
  const stations = stationsOf(radio, padDb);
  for (const { entered, port } of stations) entered.powerDbm = port.powerDbm + 10 * Math.log10(radio.dutyCycle);
  return stations;
}

/** The radio this much lower, where its spurious emission falls three times as fast as its carrier. */
export function turnedDownBy(radio: Radio, db: number): Radio {
  const ports = radio.ports.map((port) => ({
    ...port,
    powerDbm: port.powerDbm - db,
    harmonicDb: port.harmonicDb + 2 * db,
  }));
  return { ...radio, ports };
}

/** A further configuration, with no recording of its own. */
function setupOf(radio: Radio, style: Style, padDb: number, named: Setup["named"]): Setup {
  return { radio, named, stations: measured(radio, { ...style, papr: "typed" }, padDb) };
}

function addDish(session: Session, style: Style, padDb: number): void {
  const { radio, entered, others } = session;
  if (!radio.dish) return;
  const { gainDbi, backOffDb } = radio.dish;
  const shared = dishFor(style) === "at the same setting";
  entered.device.antennas = [
    { name: "Panel", gainDbi: radio.gainDbi, powerSetting: "A" },
    { name: "Dish", gainDbi, powerSetting: shared ? "A" : "B" },
  ];
  session.named.antenna = "Panel";
  if (shared) return;
  const withDish = { ...turnedDownBy(radio, backOffDb), gainDbi };
  if (style.antennas === "a dish, measured in full") {
    others.push(setupOf(withDish, style, padDb, { antenna: "Dish" }));
    return;
  }
  others.push({ radio: withDish, named: { antenna: "Dish", powerOnly: true }, stations: metered(withDish, padDb) });
  entered.deviations = [{ code: "covered-elsewhere", reason: "Plots were taken at the highest setting." }];
}

/** `also` is the same radio set otherwise, for further configurations. */
export function soundSession(radio: Radio, style: Style, also: Radio[] = []): Session {
  const { centreMHz, ports } = radio;
  const powerDbm = Math.max(...ports.map((port) => port.powerDbm));
  const padDb = powerDbm > 20 ? 30.4 : powerDbm > 3 ? 20.4 : 10.4;
  const bandwidthsMHz = new Set([radio, ...also].map(({ bandwidthMHz }) => bandwidthMHz));
  const device = {
    operation: "fixed-point-to-point" as const,
    antennaGainDbi: radio.gainDbi,
    transmitterCount: ports.length,
    modes: ["QPSK"],
    channels: [...bandwidthsMHz].map((bandwidthMHz) => ({ bandwidthMHz, lowestMHz: centreMHz, highestMHz: centreMHz })),
  };
  const stability = stabilityRows({}).map((row) => ({
    ...row,
    ...STABILITY[style.stability](radio, (radio.driftPpm * (20 - row.temperatureC)) / 50),
  }));
  const session: Session = {
    radio,
    named: {},
    stations: measured(radio, style, padDb),
    others: also.map((other) => setupOf(other, style, padDb, {})),
    entered: { device, stability },
  };
  addDish(session, style, padDb);
  CONNECTIONS[style.loss](session);
  return session;
}
