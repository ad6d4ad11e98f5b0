// Every query that a driver sends. A test holds this list to what real captures ask.
import { AVERAGING_WORDS, type Condition, DETECTOR_WORDS, type Dialect, TRACE_MODE_WORDS } from "../dialects.ts";

export interface Query {
  query: string;
  purpose: string;
  /** Is given the reply in capitals, without quotes. */
  understands?(reply: string): boolean;
  condition?: Condition;
  /** Where its condition fails, the analyzer may fairly not know the queries that follow. */
  tellsMode?: boolean;
  /** What must be on for it to have an answer. */
  needs?: string;
  /** The driver asks only if this matches the model and its reply to `*OPT?`. */
  option?: RegExp;
  /** Why the check does not send it. */
  withheld?: string;
}

export const OPTIONS_QUERY = "*OPT?";
const CCDF = "the CCDF measurement";

const isNumber = (reply: string): boolean => /^[-+]?[\d.]+(E[-+]?\d+)?$/.test(reply);
const any = (query: string | undefined, purpose: string, needs?: string): Query[] =>
  query ? [{ query, purpose, needs }] : [];
const number = (header: string | undefined, purpose: string, needs?: string): Query[] =>
  header ? [{ query: `${header}?`, purpose, needs, understands: isNumber }] : [];
const word = (header: string, purpose: string, words: object): Query => ({
  query: `${header}?`,
  purpose,
  understands: (reply) => Object.keys(words).some((each) => reply.startsWith(each)),
});

function conditionQueries({ application, conditions }: Dialect, model: string): Query[] {
  return [...application, ...conditions]
    .filter(({ except }) => !except?.test(model))
    .map((condition) => {
      const tellsMode = /spectrum/.test(condition.otherwise);
      return { query: condition.query, purpose: tellsMode ? "Mode" : "Valid levels", condition, tellsMode };
    });
}

function sweepQueries(dialect: Dialect): Query[] {
  return [
    ...number(dialect.attenuation, "Attenuation"),
    ...number(dialect.referenceLevel, "Reference level"),
    ...number(`${dialect.referenceLevel}:OFFS`, "Reference offset"),
    ...number(dialect.offsetSwitch, "Reference offset"),
    ...number(dialect.externalGain, "External gain"),
    ...number("FREQ:CENT", "Centre"),
    ...number("FREQ:SPAN", "Span"),
    ...number("SWE:POIN", "Points"),
    ...number("BAND:RES", "RBW"),
    ...number("BAND:VID", "VBW"),
    word(dialect.detector, "Detector", DETECTOR_WORDS),
    word("AVER:TYPE", "Averaging", AVERAGING_WORDS),
    word(dialect.traceMode, "Trace mode", TRACE_MODE_WORDS),
    ...number(dialect.averageCount, "Averages"),
    ...number("SWE:TIME", "Sweep time"),
    ...number("INIT:CONT", "Continuous sweep"),
    ...number(dialect.status.header, "Overload"),
    ...any("FORM?", "Transfer format"),
    ...any(dialect.byteOrder && `${dialect.byteOrder}?`, "Byte order"),
    ...any("TRAC:DATA? TRACE1", "Trace"),
    ...any(dialect.axisQuery, "Frequency axis"),
  ];
}

function levelQueries({ uncalibrated, corrections, preamplifier }: Dialect, model: string): Query[] {
  return [
    ...number(uncalibrated.except?.test(model) ? "SWE:TIME:AUTO" : uncalibrated.header, "Uncalibrated sweep"),
    ...any(corrections.query, "Corrections"),
    ...any(OPTIONS_QUERY, "Options"),
    { query: `${preamplifier.header}?`, purpose: "Preamplifier", understands: isNumber, option: preamplifier.options },
  ];
}

function counterQueries({ frequencyOffset, counter }: Dialect): Query[] {
  return [
    ...number(frequencyOffset, "Frequency offset"),
    ...any(counter.query, "Counter", "the marker counter"),
    { query: `${counter.level}?`, purpose: "Marker level", withheld: "It could switch the marker on." },
  ];
}

function screenshotQueries({ screenshot: { folder, display } }: Dialect): Query[] {
  return [
    ...any(display && `${display}?`, "Screenshot"),
    ...any(`MMEM:DATA? "${folder}maskbench-0.png"`, "Screenshot", "a screenshot, and the check saves none"),
  ];
}

function ccdfQueries({ name, ccdf }: Dialect): Query[] {
  const results = name === "keysight" ? ["FETC:PST?"] : ["CALC:STAT:RES1? MEAN", "CALC:STAT:CCDF:X1? P0_1"];
  return [
    ...number(ccdf.bandwidth, "CCDF bandwidth", CCDF),
    ...number(ccdf.samples, "CCDF samples", CCDF),
    ...results.flatMap((query) => any(query, "CCDF result", CCDF)),
  ];
}

/** A query that two measurements share is listed twice, and the first counts. */
export function queriesOf(dialect: Dialect, model: string): Query[] {
  return [
    ...conditionQueries(dialect, model),
    ...sweepQueries(dialect),
    ...levelQueries(dialect, model),
    ...ccdfQueries(dialect),
    ...counterQueries(dialect),
    ...screenshotQueries(dialect),
    ...any("SYST:ERR?", "Error queue"),
    // Last, since it waits for any single sweep that is under way.
    ...number("*OPC", "End of a sweep"),
  ];
}
