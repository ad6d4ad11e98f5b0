// The two simulated analyzers: their presets, their commands and how they round. Written apart from the drivers.
import type { DialectName } from "../dialects.ts";

const COMMON_PRESET = {
  centreHz: 22e9,
  spanHz: 44e9,
  points: 1001,
  rbwHz: 3e6,
  vbwHz: 3e6,
  sweepTimeS: 0.02,
  sweepTimeAuto: 1,
  continuous: 1,
  traceMode: "WRIT",
  updating: 1,
  attenuationDb: 10,
  attenuationAuto: 1,
  referenceLevelDbm: 0,
  referenceOffsetDb: 0,
  referenceOffsetOn: 1,
  externalGainDb: 0,
  unit: "DBM",
  axis: "LIN",
  shape: "GAUS",
  maths: 0,
  normalising: 0,
  sweepMode: "AUTO",
  format: "ASC",
  ccdf: 0,
  ccdfBandwidthHz: 5e6,
  smoothing: 0,
  preamplifier: 0,
  corrections: 0,
  /** What the correction table or transducer adds while it is on. */
  correctionDb: 20,
  transducer: "Cable",
};

export type State = typeof COMMON_PRESET &
  Record<"mode" | "detector" | "averaging" | "filter" | "byteOrder", string> &
  Record<"averageCount" | "samples", number>;

interface Range {
  least: number;
  most: number;
  round?(value: number): number;
}

/** A header, what it sets, and what it takes: a range, a switch, or words between bars. */
export type SettingCommand = [header: string, key: keyof State, takes: Range | "switch" | (string & {})];

export interface Model {
  make: string;
  noError: string;
  /** Keysight takes the nearest limit for a value out of range; R&S keeps the old value. */
  clips: boolean;
  /** The level at the mixer at which the CCDF clips, with no flag. */
  fullScaleDbm?: number;
  preset: State;
  settings: SettingCommand[];
}

const HIGHEST_HZ = 44e9;

function among(steps: number[]): Range {
  const distance = (step: number, value: number): number => Math.abs(Math.log(step / value));
  return {
    least: Math.min(...steps),
    most: Math.max(...steps),
    round: (value) => steps.reduce((best, step) => (distance(step, value) < distance(best, value) ? step : best)),
  };
}

const decades = (tenths: number[], mostHz: number): number[] =>
  [0, 1, 2, 3, 4, 5, 6, 7]
    .flatMap((power) => tenths.map((tenth) => (tenth * 10 ** power) / 10))
    .filter((hz) => hz <= mostHz);
const whole = (least: number, most: number, step = 1): Range => ({
  least,
  most,
  round: (value) => Math.round(value / step) * step,
});

const E24 = [10, 11, 12, 13, 15, 16, 18, 20, 22, 24, 27, 30, 33, 36, 39, 43, 47, 51, 56, 62, 68, 75, 82, 91];
const KEYSIGHT_HZ = [...decades(E24, 3e6), 4e6, 5e6, 6e6, 8e6];
const ROHDE_SCHWARZ_HZ = [...decades([10, 20, 30, 50], 20e6), 28e6, 40e6];
const BANDWIDTH = "[SENSe:](BANDwidth|BWIDth)";
const TRACE = "DISPlay[:WINDow#]:TRACe#";

const COMMON: SettingCommand[] = [
  ["[SENSe:]FREQuency:CENTer", "centreHz", { least: 0, most: HIGHEST_HZ }],
  ["[SENSe:]FREQuency:SPAN", "spanHz", { least: 0, most: HIGHEST_HZ }],
  ["[SENSe:]SWEep:TIME", "sweepTimeS", { least: 1e-6, most: 4000 }],
  ["[SENSe:]SWEep:TIME:AUTO", "sweepTimeAuto", "switch"],
  ["INITiate:CONTinuous", "continuous", "switch"],
  [`${TRACE}:Y[:SCALe]:RLEVel`, "referenceLevelDbm", { least: -170, most: 230 }],
  [`${TRACE}:Y[:SCALe]:RLEVel:OFFSet`, "referenceOffsetDb", { least: -200, most: 200 }],
  [`${TRACE}:X[:SCALe]:SPACing`, "axis", "LINear|LOGarithmic"],
  ["UNIT:POWer", "unit", "DBM|DBMV|DBUV|V|W"],
  ["FORMat[:TRACe][:DATA]", "format", "ASCii|REAL,32"],
];

const ATTENUATION = "[SENSe:]POWer[:RF]:ATTenuation";

export const MODELS: Record<DialectName, Model> = {
  keysight: {
    make: "Keysight Technologies",
    noError: '+0,"No error"',
    clips: true,
    fullScaleDbm: -10,
    preset: {
      ...COMMON_PRESET,
      mode: "SA",
      detector: "NORM",
      averaging: "LOG",
      filter: "DB3",
      byteOrder: "NORM",
      averageCount: 100,
      samples: 1e7,
    },
    settings: [
      ...COMMON,
      ["INSTrument[:SELect]", "mode", "SA|BASIC"],
      ["[SENSe:]SWEep:POINts", "points", whole(2, 40_001)],
      [`${BANDWIDTH}[:RESolution]`, "rbwHz", among(KEYSIGHT_HZ)],
      [`${BANDWIDTH}:VIDeo`, "vbwHz", among([...KEYSIGHT_HZ, 50e6])],
      [`${BANDWIDTH}:SHAPe`, "shape", "GAUSsian|FLATtop"],
      [`${BANDWIDTH}:TYPE`, "filter", "DB3|DB6|IMPulse|NOISe"],
      ["[SENSe:]DETector:TRACe#", "detector", "NORMal|AVERage|POSitive|SAMPle|NEGative"],
      ["[SENSe:]AVERage:TYPE", "averaging", "RMS|LOG|SCALar"],
      ["[SENSe:]AVERage:COUNt", "averageCount", whole(1, 10_000)],
      ["TRACe#:TYPE", "traceMode", "WRITe|AVERage|MAXHold|MINHold"],
      ["TRACe#:UPDate[:STATe]", "updating", "switch"],
      [`${TRACE}:Y[:SCALe]:RLEVel:OFFSet:STATe`, "referenceOffsetOn", "switch"],
      [ATTENUATION, "attenuationDb", whole(0, 70, 2)],
      [`${ATTENUATION}:AUTO`, "attenuationAuto", "switch"],
      ["[SENSe:]CORRection:SA[:RF]:GAIN", "externalGainDb", { least: -120, most: 120 }],
      ["[SENSe:]CORRection:CSET:ALL[:STATe]", "corrections", "switch"],
      ["[SENSe:]POWer[:RF]:GAIN[:STATe]", "preamplifier", "switch"],
      ["CALCulate:NTData[:STATe]", "normalising", "switch"],
      ["FORMat:BORDer", "byteOrder", "NORMal|SWAPped"],
      ["[SENSe:]PSTatistic:BANDwidth", "ccdfBandwidthHz", { least: 10e3, most: 25e6 }],
      ["[SENSe:]PSTatistic:COUNts", "samples", whole(1000, 2e9)],
    ],
  },
  "rohde-schwarz": {
    make: "Rohde&Schwarz",
    noError: '0,"No error"',
    clips: false,
    preset: {
      ...COMMON_PRESET,
      mode: "SAN",
      detector: "APE",
      averaging: "VID",
      filter: "NORM",
      byteOrder: "SWAP",
      averageCount: 0,
      samples: 1e5,
    },
    settings: [
      ...COMMON,
      ["INSTrument[:SELect]", "mode", "SANalyzer|IQ"],
      ["[SENSe:]SWEep:MODE", "sweepMode", "AUTO|ESPectrum|LIST"],
      ["[SENSe:]SWEep:POINts", "points", whole(101, 100_001)],
      [`${BANDWIDTH}[:RESolution]`, "rbwHz", among(ROHDE_SCHWARZ_HZ)],
      [`${BANDWIDTH}:VIDeo`, "vbwHz", among(ROHDE_SCHWARZ_HZ)],
      [`${BANDWIDTH}[:RESolution]:TYPE`, "filter", "NORMal|CFILter|RRC|P5"],
      ["[SENSe:][WINDow#:]DETector#[:FUNCtion]", "detector", "APEak|POSitive|NEGative|SAMPle|RMS|AVERage"],
      ["[SENSe:]AVERage#:TYPE", "averaging", "VIDeo|LINear|POWer"],
      ["[SENSe:](SWEep|AVERage):COUNt", "averageCount", whole(0, 200_000)],
      [`${TRACE}:MODE`, "traceMode", "WRITe|AVERage|MAXHold|MINHold|VIEW|BLANk"],
      ["INPut:ATTenuation", "attenuationDb", whole(0, 79)],
      ["INPut:ATTenuation:AUTO", "attenuationAuto", "switch"],
      ["INPut:GAIN:STATe", "preamplifier", "switch"],
      ["[SENSe:]CORRection:TRANsducer[:STATe]", "corrections", "switch"],
      [`${TRACE}:SMOothing[:STATe]`, "smoothing", "switch"],
      ["CALCulate#:MATH:STATe", "maths", "switch"],
      ["CALCulate#:STATistics:CCDF[:STATe]", "ccdf", "switch"],
      ["CALCulate#:STATistics:NSAMples", "samples", whole(100, 1e9)],
    ],
  },
};
