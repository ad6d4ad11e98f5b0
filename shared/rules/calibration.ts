// ISO/IEC 17025, 6.4: results rest on instruments that were in calibration when they were used.
import type { Finding } from "../model/finding.ts";
import type { LossPart, LossPath } from "../model/loss.ts";
import type { Instrument } from "../model/reporting.ts";
import type { CheckName, CorrectedTrace, Reading, TransmitterReadings } from "../model/result.ts";
import type { Run } from "../model/run.ts";
import { dayTaken, type Taken } from "../model/taken.ts";
import { enter, finding } from "./findings.ts";
import { type InstrumentUse, instrumentUse } from "./instrument-use.ts";
import type { Outcome } from "./judge.ts";
import { DECLARED_CHECKS, isUntested } from "./lookup.ts";
import { lossOfSource, sourcesRead } from "./readings/sources.ts";

const bare = (serial: string): string => serial.toUpperCase().replace(/[^A-Z0-9]/g, "");

/** Case and punctuation aside. R&S puts an order number and a slash before the serial. */
export function sameSerial(a: string, b: string | undefined): boolean {
  const forms = (serial: string): string[] =>
    [bare(serial), bare(serial.slice(serial.lastIndexOf("/") + 1))].filter(Boolean);
  return b !== undefined && (forms(a).includes(bare(b)) || forms(b).includes(bare(a)));
}

export interface Calibration {
  instrument: Instrument;
  /** The traces that bear its serial number. */
  traces: CorrectedTrace[];
  /** `unknown` for want of a test date or a due date. */
  state: "valid" | "out" | "unknown";
  text: string;
}

type Dated = Pick<Instrument, "calibratedOn" | "dueOn">;

function stateOf(
  { calibratedOn, dueOn }: Dated,
  { report }: Run,
  traces: readonly CorrectedTrace[],
  others: readonly (Taken | undefined)[] = [],
): Pick<Calibration, "state" | "text"> {
  // An analyzer's clock may be wrong and so may a typed date, so both must fall inside the calibration.
  const stamped = traces.map(({ settings }) => /^\d{4}-\d\d-\d\d/.exec(settings.date ?? "")?.[0]);
  const taken = [...traces.map(({ use }) => use.taken), ...others].map(dayTaken);
  const used = [...stamped, ...taken].filter((day) => day !== undefined).sort();
  // The campaign's dates bound the days of use, but are not known to be among them.
  const days = [
    { day: used.at(-1), event: "used" },
    { day: used[0], event: "used" },
    { day: report?.testedFrom, event: "testing began" },
    { day: report?.testedTo, event: "testing ended" },
  ].flatMap(({ day, event }) => (day ? { day, text: `${event} ${day}` } : []));
  const late = days.find(({ day }) => dueOn && day > dueOn);
  if (late) return { state: "out", text: `Out of calibration: due ${dueOn}, ${late.text}` };
  if (dueOn && report?.receivedOn && report.receivedOn > dueOn)
    return { state: "out", text: `Out of calibration: due ${dueOn}, sample received ${report.receivedOn}` };
  if (days.length === 0) return { state: "unknown", text: `Not checked: no ${dueOn ? "test" : "due"} date` };
  const early = days.find(({ day }) => calibratedOn && day < calibratedOn);
  if (early) return { state: "out", text: `Out of calibration: ${early.text}, calibrated ${calibratedOn}` };
  return dueOn ? { state: "valid", text: "In calibration" } : { state: "unknown", text: "Not checked: no due date" };
}

/** The stamps of the readings that name no instrument, and that one of this kind is there to take. */
function stampsFor({ kind }: Instrument, run: Run, readings: readonly TransmitterReadings[]): (Taken | undefined)[] {
  const use = instrumentUse(kind);
  if (use === "stability") return (run.stability ?? []).map(({ taken }) => taken);
  if (use !== "typed levels") return [];
  return readings.flatMap(({ transmitter: { powerDbm, taken } }) => (powerDbm === undefined ? [] : taken?.powerDbm));
}

export function calibrations(run: Run, readings: readonly TransmitterReadings[]): Calibration[] {
  const all = readings.flatMap((transmitter) => transmitter.traces);
  return (run.instruments ?? []).map((instrument) => {
    const traces = all.filter(({ settings }) => sameSerial(instrument.serial, settings.serial));
    return { instrument, traces, ...stateOf(instrument, run, traces, stampsFor(instrument, run, readings)) };
  });
}

export interface PartCalibration extends Pick<Calibration, "state" | "text"> {
  path: LossPath;
  part: LossPart;
}

export function partCalibrations(run: Run, readings: readonly TransmitterReadings[]): PartCalibration[] {
  const all = readings.flatMap((transmitter) => transmitter.traces);
  return (run.paths ?? []).flatMap((path) => {
    const traces = all.filter(({ loss }) => loss.path === path);
    return path.parts.map((part) => ({ path, part, ...stateOf(part, run, traces) }));
  });
}

const LEVEL_CHECKS: readonly CheckName[] = ["power", "psd", "mask", "spurious"];

/** What a result rests on. A typed value, a recording and a stability row name no instrument. */
interface Basis {
  check: CheckName;
  sources: NonNullable<Reading["source"]>[];
  /** The paths whose loss is in the result. */
  paths: LossPath[];
  unnamed: boolean;
}

function basisOf({ check, configuration, transmitter }: Outcome, all: readonly TransmitterReadings[]): Basis {
  const read = all
    .filter((each) => each.configuration.id === configuration && each.number === (transmitter ?? each.number))
    .flatMap((each) => sourcesRead(check, each).map((source) => ({ source, path: lossOfSource(source, each)?.path })));
  const sources = read.map(({ source }) => source);
  const paths = check === "obw" || check === "band" ? [] : read.flatMap(({ path }) => path ?? []);
  const anonymous = sources.some((source) => source === "typed" || !source.settings.serial);
  return { check, sources, paths, unnamed: anonymous || check === "papr" || check === "stability" };
}

function mayHaveMeasured({ instrument, traces }: Calibration, { check, sources, paths, unnamed }: Basis): boolean {
  if (sources.some((source) => source !== "typed" && traces.includes(source))) return true;
  const byUse: Record<InstrumentUse, boolean> = {
    // It is clear of a result only where that rests wholly on traces that name other instruments.
    anything: unnamed || traces.length === 0,
    "typed levels": check === "papr" || ((check === "power" || check === "psd") && sources.includes("typed")),
    "the path": LEVEL_CHECKS.includes(check),
    "radiated readings": paths.some(({ radiated }) => radiated),
    stability: check === "stability",
  };
  return byUse[instrumentUse(instrument.kind)];
}

/** For each result, the lapsed instruments that may have measured it and the lapsed parts that it came through. */
export function calibrationFindingsIn(
  run: Run,
  readings: readonly TransmitterReadings[],
): (outcome: Outcome) => Finding[] {
  const instruments = calibrations(run, readings).filter(({ state }) => state === "out");
  const parts = partCalibrations(run, readings).filter(({ state }) => state === "out");
  const lapsed = (name: string, serial: string | undefined, text: string): Finding =>
    finding(
      "out-of-calibration",
      [
        `${name}${serial ? ` (${serial})` : ""}. ${text}.`,
        "Correct the dates, measure again, or record why the result stands.",
      ],
      { remedy: enter("report") },
    );
  return (outcome) => {
    if (instruments.length + parts.length === 0 || DECLARED_CHECKS.includes(outcome.check) || isUntested(outcome))
      return [];
    const basis = basisOf(outcome, readings);
    return [
      ...instruments
        .filter((calibration) => mayHaveMeasured(calibration, basis))
        .map(({ instrument, text }) => lapsed(instrument.model, instrument.serial, text)),
      ...parts
        .filter(({ path }) => basis.paths.includes(path))
        .map(({ part, text }) => lapsed(part.name, part.serial, text)),
    ];
  };
}
