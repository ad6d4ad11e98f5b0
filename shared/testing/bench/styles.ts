// Sound ways of working. To add one, give it a name in one of the tables: every test draws from them.
import type { Random } from "../../example/random.ts";
import type { IqAnalysis, TraceRole } from "../../index.ts";
import { stabilityRows } from "../runs.ts";
import { lossTable } from "../traces.ts";
import { NOISE_BANDWIDTH_FACTOR, type Tuning } from "./analyzer.ts";
import { oneOf } from "./draw.ts";
import { edgesMHz, emissionsOf, maskRbwHz, obwMHzOf, psdDbmOf, type Radio } from "./radio.ts";
import type { Session, Shot, Station } from "./session.ts";

type Step = (station: Station, radio: Radio) => void;

function shoot(station: Station, radio: Radio, role: TraceRole, tuning: Tuning): void {
  const input = {
    emissions: emissionsOf(radio, station.port),
    dutyCycle: radio.dutyCycle,
    lossDb: () => station.padDb,
  };
  station.shots.push({ ...tuning, input, entered: { role } });
}

/** As 4.3 asks, over `reach` channel bandwidths to each side. */
function averaged({ port }: Station, { bandwidthMHz }: Radio, centreMHz: number, reach: number): Tuning {
  const rbwHz = maskRbwHz(bandwidthMHz, port);
  const halfHz = reach * bandwidthMHz * 1e6;
  return {
    fromHz: centreMHz * 1e6 - halfHz,
    toHz: centreMHz * 1e6 + halfHz,
    points: Math.max(201, Math.ceil((3 * halfHz) / rbwHz)),
    settings: { rbwHz, vbwHz: 3e4, detector: "rms", traceMode: "average", averaging: "power" },
  };
}

function prescan(station: Station, radio: Radio, fromMHz: number, toMHz: number, points = 201): void {
  const rbwHz = Math.min(1e6, radio.bandwidthMHz * 1e5);
  const settings = { rbwHz, vbwHz: 3 * rbwHz, detector: "peak", traceMode: "write" } as const;
  shoot(station, radio, "spurious", { fromHz: fromMHz * 1e6, toHz: toMHz * 1e6, points, settings });
}

function outerPrescans(station: Station, radio: Radio, reach: number): [fromMHz: number, toMHz: number] {
  const [fromMHz, toMHz] = [radio.centreMHz - reach * radio.bandwidthMHz, radio.centreMHz + reach * radio.bandwidthMHz];
  prescan(station, radio, 30, fromMHz);
  // The harmonic's points are close enough together for one final to take them in.
  const harmonicMHz = 2 * radio.centreMHz;
  prescan(station, radio, toMHz, harmonicMHz - 40 * radio.bandwidthMHz);
  prescan(station, radio, harmonicMHz - 40 * radio.bandwidthMHz, harmonicMHz + 50 * radio.bandwidthMHz);
  prescan(station, radio, harmonicMHz + 50 * radio.bandwidthMHz, 40_000);
  return [fromMHz, toMHz];
}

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

export const sweepsOf = ({ shots }: Station): Shot[] => shots.filter(({ entered }) => entered.role === "spurious");

/** Each table is one choice that a lab makes. They are carried out in this order. */
const CHOICES = {
  levels: {
    "from the mask trace": () => {},
    "from their own traces": (station, radio) => {
      for (const role of ["power", "psd", "obw"] as const)
        shoot(station, radio, role, averaged(station, radio, radio.centreMHz, 1));
    },
    typed: ({ entered, port, padDb }, { bandwidthMHz, dutyCycle }) => {
      const readLowDb = padDb - 10 * Math.log10(dutyCycle);
      entered.powerDbm = port.powerDbm - readLowDb;
      entered.psdDbm = psdDbmOf(bandwidthMHz, port) - readLowDb;
      entered.obwMHz = 1.015 * obwMHzOf(bandwidthMHz, port);
    },
  },
  search: {
    "across the carrier": (station, radio) => prescan(station, radio, ...outerPrescans(station, radio, 10)),
    "coarsely across the carrier": (station, radio) => prescan(station, radio, ...outerPrescans(station, radio, 83)),
    "on each side of the mask trace": (station, radio) => void outerPrescans(station, radio, 2),
  },
  harmonic: {
    "prescan alone": () => {},
    "prescan, then final": (station, radio) =>
      shoot(station, radio, "spurious", averaged(station, radio, 2 * radio.centreMHz, 2)),
  },
  loss: {
    "pad as a figure": (station) => {
      for (const { entered } of [station, ...sweepsOf(station)]) entered.lossDb = station.padDb;
    },
    "pad and cable as a table": (station, { centreMHz }) => {
      const lossDb = (hz: number): number => station.padDb + 0.15 * (hz / 1e9 - centreMHz / 1e3);
      for (const { input } of station.shots) input.lossDb = lossDb;
      station.entered.loss = lossTable([10, lossDb(1e7)], [41_000, lossDb(41e9)]);
    },
    "offset in the instruments": ({ entered, shots, padDb }) => {
      for (const { settings } of shots) settings.referenceOffsetDb = padDb;
      if (entered.powerDbm !== undefined) entered.powerDbm += padDb;
      if (entered.psdDbm !== undefined) entered.psdDbm += padDb;
    },
  },
  noiseBandwidth: {
    "left to err high": () => {},
    entered: ({ shots }) => {
      for (const { entered } of shots) entered.noiseBandwidthFactor = NOISE_BANDWIDTH_FACTOR;
    },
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

const TABLES = { ...CHOICES, stability: STABILITY };
export type Style = { [Choice in keyof typeof TABLES]: keyof (typeof TABLES)[Choice] };

/** Every single way of working, as a part of a style. */
export const WAYS: Partial<Style>[] = Object.entries(TABLES).flatMap(([choice, ways]) =>
  Object.keys(ways).map((way) => ({ [choice]: way })),
);

export function drawStyle(random: Random, wish: Partial<Style> = {}): Style {
  const drawn = Object.entries(TABLES).map(([choice, ways]) => [choice, oneOf(random, Object.keys(ways))]);
  return { ...Object.fromEntries(drawn), ...wish };
}

export function soundSession(radio: Radio, style: Style): Session {
  const { bandwidthMHz, centreMHz, dutyCycle } = radio;
  const stations = radio.ports.map((port, index): Station => {
    const padDb = port.powerDbm > 15 ? 30.4 : 20.4;
    const station: Station = { port, number: index + 1, padDb, entered: dutyCycle < 1 ? { dutyCycle } : {}, shots: [] };
    shoot(station, radio, "mask", averaged(station, radio, centreMHz, 2));
    for (const [choice, ways] of Object.entries<Record<string, Step>>(CHOICES))
      ways[style[choice as keyof Style]]?.(station, radio);
    return station;
  });
  const device = {
    operation: "fixed-point-to-point" as const,
    antennaGainDbi: radio.gainDbi,
    transmitterCount: stations.length,
    modes: ["QPSK"],
    channels: [{ bandwidthMHz, lowestMHz: centreMHz, highestMHz: centreMHz }],
  };
  const stability = stabilityRows({}).map((row) => ({
    ...row,
    ...STABILITY[style.stability](radio, (radio.driftPpm * (20 - row.temperatureC)) / 50),
  }));
  return { radio, stations, entered: { device, stability } };
}
