import { hertz, trimmed } from "../../model/format.ts";
import type { CheckResult, CorrectedTrace, Evaluation } from "../../model/result.ts";
import { tracesOf } from "../../plots/figures.ts";
import { type CheckSummary, readingsAt } from "../../rules/lookup.ts";
import { CHECKS } from "../../rules/requirements.ts";
import { searchOf } from "../../rules/sweeps.ts";
import { at, distinctAscending, groupBy, last } from "../../signal/arrays.ts";
import {
  capitalized,
  NOT_STATED,
  numberCell,
  numberColumn,
  paragraph,
  rangeText,
  table,
  textCell,
  textColumn,
} from "../blocks.ts";
import type { Block, Cell } from "../document.ts";

interface Used {
  trace: CorrectedTrace;
  bandwidthMHz: number;
}

type SweepKind = "prescan" | "final";

/** Undefined for a trace that is no spurious sweep. */
export function sweepKind(trace: CorrectedTrace, result: CheckResult, evaluation: Evaluation): SweepKind | undefined {
  const readings = result.check === "spurious" ? readingsAt(evaluation, result) : undefined;
  const sweep = readings && searchOf(readings).sweeps.find((one) => one.trace === trace);
  return sweep && (sweep.final ? "final" : "prescan");
}

const ENTERED = "*";
const mark = (traces: CorrectedTrace[], key: "rbwHz" | "vbwHz" | "detector" | "traceMode" | "averaging"): string =>
  traces.some(({ settings, raw }) => settings[key] !== raw.settings[key]) ? ` ${ENTERED}` : "";

export const analyzerText = ({ settings: { model, serial } }: CorrectedTrace): string =>
  [model, serial].filter(Boolean).join(", ");

/** RBW, VBW, detector, trace mode and averaging, of traces that share the last three. */
export function settingCells(traces: CorrectedTrace[]): Cell[] {
  const { detector, traceMode, averaging } = traces[0]?.settings ?? {};
  const filter = (key: "rbwHz" | "vbwHz"): string =>
    (rangeText(
      traces.flatMap(({ settings }) => settings[key] ?? []),
      hertz,
    ) ?? NOT_STATED) + mark(traces, key);
  return [
    filter("rbwHz"),
    filter("vbwHz"),
    (detector === "rms" ? "RMS" : capitalized(detector ?? NOT_STATED)) + mark(traces, "detector"),
    capitalized(traceMode ?? NOT_STATED) +
      mark(traces, "traceMode") +
      (traces[0]?.use.gated ? `, gated ${ENTERED}` : ""),
    capitalized(averaging ?? NOT_STATED) + mark(traces, "averaging"),
  ].map(textCell);
}

export function enteredNote(rows: Cell[][]): string {
  const entered = rows.flat().some(({ text }) => text.endsWith(ENTERED));
  return entered ? ` (${ENTERED} entered by the engineer, not read from the file)` : "";
}

function settingsRow(group: Used[]): Cell[] {
  const traces = group.map(({ trace }) => trace);
  const spansHz = traces.map(({ frequenciesHz: hz }) => last(hz) - at(hz, 0));
  const bandwidthsMHz = distinctAscending(group.map(({ bandwidthMHz }) => bandwidthMHz));
  return [
    textCell(`${bandwidthsMHz.map((mhz) => trimmed(mhz)).join(", ")} MHz`),
    textCell(traces.map(analyzerText)[0] || NOT_STATED),
    textCell(rangeText(spansHz, (hz) => hertz(Number(hz.toPrecision(5))))),
    ...settingCells(traces),
    textCell(
      rangeText(
        traces.map(({ frequenciesHz }) => frequenciesHz.length),
        String,
      ),
    ),
    numberCell(traces.length, 0),
  ];
}

/** A row for each way in which the analyzer was set, however many traces were taken so. */
export function settingsTable({ check, results }: CheckSummary, evaluation: Evaluation): Block[] {
  const used = results.flatMap((result) =>
    evaluation.readings
      .filter(
        ({ configuration, number }) =>
          configuration.id === result.configuration && number === (result.transmitter ?? number),
      )
      .flatMap(({ number, configuration: { bandwidthMHz } }) =>
        tracesOf(result, evaluation, number).map((trace) => ({ trace, bandwidthMHz })),
      ),
  );
  const groups = groupBy(used, ({ bandwidthMHz, trace: { settings, use } }) => {
    const { rbwHz, vbwHz, detector, traceMode, averaging, model, serial } = settings;
    return JSON.stringify([
      bandwidthMHz,
      !rbwHz,
      !vbwHz,
      use.gated === true,
      detector,
      traceMode,
      averaging,
      model,
      serial,
    ]);
  });
  const rows = [...groups.values()].map((group) => settingsRow(group));
  if (rows.length === 0) return [];
  const columns = [
    textColumn("Channel", 48),
    textColumn("Analyzer", 94),
    textColumn("Span", 64),
    textColumn("RBW", 46),
    textColumn("VBW", 46),
    textColumn("Detector", 44),
    textColumn("Trace mode", 48),
    textColumn("Averaging", 48),
    textColumn("Points", 32),
    numberColumn("Traces", 34),
  ];
  return [
    paragraph(`Analyzer settings${enteredNote(rows)}:`, "lead"),
    ...table(`Analyzer settings, ${CHECKS[check].title}`, columns, rows).map((block) => ({ ...block, dense: true })),
  ];
}
