// ISO/IEC 17025, 6.4: results rest on instruments that were in calibration when they were used.
import type { Finding } from "../model/finding.ts";
import type { Instrument } from "../model/reporting.ts";
import type { CorrectedTrace, TransmitterReadings } from "../model/result.ts";
import type { Run } from "../model/run.ts";
import { finding } from "./findings.ts";
import type { Outcome } from "./judge.ts";
import { DECLARED_CHECKS, isUntested } from "./lookup.ts";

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

function calibrationOf(instrument: Instrument, run: Run, all: readonly CorrectedTrace[]): Calibration {
  const { calibratedOn, dueOn } = instrument;
  const traces = all.filter(({ settings }) => sameSerial(instrument.serial, settings.serial));
  // An analyzer's clock may be wrong and so may a typed date, so both must fall inside the calibration.
  const stamped = traces.map(({ settings }) => /^\d{4}-\d\d-\d\d/.exec(settings.date ?? "")?.[0]);
  const days = [run.report?.testedFrom, run.report?.testedTo, ...stamped].filter((day) => day !== undefined).sort();
  const [first, last] = [days[0], days.at(-1)];
  const result = (state: Calibration["state"], text: string): Calibration => ({ instrument, traces, state, text });
  if (!first || !last) return result("unknown", "Not checked: no test date");
  if (dueOn && last > dueOn) return result("out", `Out of calibration: due ${dueOn}, used ${last}`);
  if (calibratedOn && first < calibratedOn)
    return result("out", `Out of calibration: used ${first}, calibrated ${calibratedOn}`);
  return dueOn ? result("valid", "In calibration") : result("unknown", "Not checked: no due date");
}

export function calibrations(run: Run, readings: readonly TransmitterReadings[]): Calibration[] {
  const traces = readings.flatMap((transmitter) => transmitter.traces);
  return (run.instruments ?? []).map((instrument) => calibrationOf(instrument, run, traces));
}

/** A measured result is clear of an instrument only where it rests wholly on traces that name other instruments. */
export function calibrationFindings(
  outcome: Outcome,
  lapsed: readonly Calibration[],
  readings: readonly TransmitterReadings[],
): Finding[] {
  if (lapsed.length === 0 || DECLARED_CHECKS.includes(outcome.check) || isUntested(outcome)) return [];
  const sources = readings
    .filter(
      ({ configuration, number }) =>
        configuration.id === outcome.configuration && number === (outcome.transmitter ?? number),
    )
    .flatMap(({ power, psd, obw, traces }) => {
      const own = { power: [power.source], psd: [psd.source], obw: [obw.source], band: [obw.source] }[
        outcome.check as string
      ];
      return (
        own ??
        (outcome.check === "papr" ? [] : traces.filter(({ use }) => use.role === "mask" || use.role === outcome.check))
      );
    });
  const serials = sources.map((source) => (typeof source === "object" ? source?.settings.serial : undefined));
  return lapsed
    .filter(
      ({ instrument, traces }) =>
        traces.length === 0 ||
        serials.length === 0 ||
        serials.some((serial) => !serial || sameSerial(instrument.serial, serial)),
    )
    .map(({ instrument: { model, serial }, text }) =>
      finding("out-of-calibration", [
        `${model} (${serial}). ${text}.`,
        "Correct the dates, measure again, or record why the result stands.",
      ]),
    );
}
