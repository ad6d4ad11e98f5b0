// How each family spells what Maskbench asks of it. docs/drivers.md says which commands are confirmed.
import type { AnalyzerSetup, Detector, TraceSettings } from "@maskbench/rules";

export const DIALECT_NAMES = ["keysight", "rohde-schwarz"] as const;
export type DialectName = (typeof DIALECT_NAMES)[number];

/** A state without which the points are not measured dBm. */
export interface Condition {
  query: string;
  holds: RegExp;
  /** Follows "The analyzer". */
  otherwise: string;
  /** Models that are not asked, since they might not answer. */
  except?: RegExp;
}

export interface Dialect {
  name: DialectName;
  makes: RegExp;
  models: RegExp;
  /** Another application has an attenuation of its own, so Maskbench never switches. */
  application: Condition[];
  conditions: Condition[];
  /** Leads to a plain swept measurement, with no preset. */
  swept: string[];
  attenuation: string;
  referenceLevel: string;
  /** Where the reference offset has a switch of its own. */
  offsetSwitch?: string;
  externalGain?: string;
  detector: string;
  detectorWords: Record<AnalyzerSetup["detector"], string>;
  powerAveraging: string;
  traceMode: string;
  averageCount: string;
  /** Absent where the order is always little-endian. */
  byteOrder?: string;
  /** Absent where the points are always evenly spaced. */
  axisQuery?: string;
  status: { header: string; overloadBits: number; staleBits: number; cutOffBits: number };
  /** The bits that mark too fast a sweep. */
  uncalibrated: { header: string; bits: number; except?: RegExp };
  /** `unnamed` stands for the name where the reply is only on or off. */
  corrections: { query: string; unnamed?: string };
  /** `options` is held against the model and its reply to `*OPT?`. */
  preamplifier: { header: string; options: RegExp };
  ccdf: {
    on: string;
    off: string;
    bandwidth: string;
    bandwidthsMHz: number[];
    samples: string;
    sweepCount?: string;
    /** The highest peak that it measures whole. */
    mostMixerDbm: number;
    /** The reference level sets the converter's range too. */
    rangedByReference?: true;
  };
  frequencyOffset: string;
  /** `on` marks the peak and starts counting there; `level` is the marker's. */
  counter: { on: string[]; off: string; query: string; level: string };
  /** `display` must be on for there to be anything to save. */
  screenshot: { folder: string; display?: string; store(quotedPath: string): string[] };
}

export const FIRST_FSV: RegExp = /^FSVA?-\d{1,2}$/i;

const spectrumMode = (query: string, holds: RegExp): Condition => ({
  query,
  holds,
  otherwise: "is not in its spectrum mode: select that mode on its front panel (receiver mode will not do)",
});
/** Asked before anything is set: the reference level and the CCDF's mean are in this unit too. */
const inDbm: Condition = { query: "UNIT:POW?", holds: /^DBM$/, otherwise: "does not show dBm: set its unit to dBm" };
const MATHS = "has trace maths on: switch it off";
const FILTER = "does not use its normal 3 dB Gaussian filter: select that filter, not a CISPR or 6 dB one";
const NOT_SWEPT = "shows another measurement than the swept spectrum: select that one";
const FROZEN = "does not update trace 1, so its settings may not be the trace's: set it to write or average";

const keysight: Dialect = {
  name: "keysight",
  makes: /^(keysight|agilent)/i,
  models: /^N90(00|10|20|21|30|32|40|41|42)[AB]$/i,
  application: [spectrumMode("INST:SEL?", /^SA$/), inDbm],
  conditions: [
    { query: "CONF?", holds: /^SAN/, otherwise: NOT_SWEPT },
    { query: "CALC:MATH? TRACE1", holds: /^OFF/, otherwise: MATHS },
    { query: "CALC:NTD?", holds: /^(0|OFF)$/, otherwise: "normalises its trace: switch that off" },
    { query: "BAND:SHAP?", holds: /^GAUS/, otherwise: FILTER },
    { query: "BAND:TYPE?", holds: /^DB3/, otherwise: FILTER },
    { query: "TRAC1:UPD?", holds: /^(1|ON)$/, otherwise: FROZEN },
  ],
  swept: ["CONF:SAN:NDEF"],
  attenuation: "POW:ATT",
  referenceLevel: "DISP:WIND:TRAC:Y:RLEV",
  offsetSwitch: "DISP:WIND:TRAC:Y:RLEV:OFFS:STAT",
  externalGain: "CORR:SA:GAIN",
  detector: "DET:TRAC1",
  detectorWords: { rms: "AVER", peak: "POS" },
  powerAveraging: "RMS",
  traceMode: "TRAC1:TYPE",
  averageCount: "AVER:COUN",
  byteOrder: "FORM:BORD",
  status: { header: "STAT:QUES:INT:COND", overloadBits: 0b11_0000, staleBits: 1 << 12, cutOffBits: 0 },
  // Not the summary in bit 3 above: that stays set after the cause has gone, and clear once anyone has read the event.
  uncalibrated: { header: "STAT:QUES:INT:UNC:COND", bits: 0b1 },
  corrections: { query: "CORR:CSET:ALL:STAT?", unnamed: "tables" },
  preamplifier: { header: "POW:GAIN:STAT", options: /\bP\d[\dL]\b|^N90[34]8/i },
  frequencyOffset: "FREQ:OFFS",
  counter: {
    on: ["CALC:MARK1:MAX", "CALC:MARK1:FCO ON", "CALC:MARK1:FCO:GAT 0.5"],
    off: "CALC:MARK1:FCO OFF",
    query: "CALC:MARK1:FCO:X?",
    level: "CALC:MARK1:Y",
  },
  screenshot: { folder: "D:\\", store: (path) => [`MMEM:STOR:SCR ${path}`] },
  ccdf: {
    on: "CONF:PST:NDEF",
    off: "CONF:SAN:NDEF",
    bandwidth: "PST:BAND",
    bandwidthsMHz: [2, 8, 10, 25],
    samples: "PST:COUN",
    mostMixerDbm: -10,
  },
};

const rohdeSchwarz: Dialect = {
  name: "rohde-schwarz",
  makes: /^rohde ?& ?schwarz/i,
  models: /^FS(W|VA?)-?\d*$/i,
  // The emission mask and spurious measurements set an attenuation for each range.
  application: [spectrumMode("INST?", /^SAN/), { query: "SWE:MODE?", holds: /^AUTO$/, otherwise: NOT_SWEPT }, inDbm],
  conditions: [
    { query: "CALC:STAT:CCDF?", holds: /^(0|OFF)$/, otherwise: NOT_SWEPT },
    { query: "CALC:MATH:STAT?", holds: /^(0|OFF)$/, otherwise: MATHS },
    { query: "BAND:TYPE?", holds: /^NORM/, otherwise: FILTER },
    { query: "DISP:TRAC1:MODE?", holds: /^(?!VIEW|BLAN)/, otherwise: FROZEN },
    {
      query: "DISP:TRAC1:SMO?",
      holds: /^(0|OFF)$/,
      otherwise: "smooths its trace, which flattens a spur: switch smoothing off",
      except: FIRST_FSV,
    },
  ],
  swept: ["CALC:STAT:CCDF OFF"],
  attenuation: "INP:ATT",
  referenceLevel: "DISP:TRAC1:Y:RLEV",
  detector: "SENS:WIND1:DET",
  detectorWords: { rms: "RMS", peak: "POS" },
  powerAveraging: "POW",
  traceMode: "DISP:TRAC1:MODE",
  averageCount: "SWE:COUN",
  axisQuery: "TRAC:DATA:X? TRACE1",
  status: { header: "STAT:QUES:POW:COND", overloadBits: 0b101, staleBits: 0, cutOffBits: 0b1000 },
  uncalibrated: { header: "STAT:QUES:TIME:COND", bits: 0b10, except: new RegExp(`${FIRST_FSV.source}|^ESR`, "i") },
  corrections: { query: "SENS:CORR:TRAN:ACT?" },
  preamplifier: { header: "INP:GAIN:STAT", options: /\bB2[24]\b|^ES[RW]/i },
  frequencyOffset: "FREQ:OFFS",
  counter: {
    on: ["CALC:MARK1 ON", "CALC:MARK1:MAX", "CALC:MARK:COUN ON", "CALC:MARK:COUN:RES 1HZ"],
    off: "CALC:MARK:COUN OFF",
    query: "CALC:MARK:COUN:FREQ?",
    level: "CALC:MARK1:Y",
  },
  screenshot: {
    folder: "C:\\R_S\\INSTR\\USER\\",
    display: "SYST:DISP:UPD",
    store: (path) => ['HCOP:DEST "MMEM"', "HCOP:DEV:LANG PNG", `MMEM:NAME ${path}`, "HCOP:IMM"],
  },
  ccdf: {
    on: "CALC:STAT:CCDF ON",
    off: "CALC:STAT:CCDF OFF",
    bandwidth: "BAND:RES",
    bandwidthsMHz: [3, 10, 20, 40],
    samples: "CALC:STAT:NSAM",
    sweepCount: "SWE:COUN",
    mostMixerDbm: 0,
    rangedByReference: true,
  },
};

export const DIALECTS: readonly Dialect[] = [keysight, rohdeSchwarz];

// Replies, by their short forms. The families' words do not clash.
export const DETECTOR_WORDS: Record<string, Detector> = {
  RMS: "rms",
  AVER: "average",
  SAMP: "sample",
  POS: "peak",
  APE: "peak",
  NEG: "negative-peak",
  NORM: "normal",
  QPE: "quasi-peak",
};

export const AVERAGING_WORDS: Record<string, NonNullable<TraceSettings["averaging"]>> = {
  RMS: "power",
  POW: "power",
  LOG: "log",
  VID: "log",
  SCAL: "voltage",
  // R&S averages in the linear form of the unit shown, and only dBm is accepted.
  LIN: "power",
};

export const TRACE_MODE_WORDS: Record<string, NonNullable<TraceSettings["traceMode"]>> = {
  WRIT: "write",
  AVER: "average",
  MAXH: "max-hold",
  MINH: "min-hold",
};
