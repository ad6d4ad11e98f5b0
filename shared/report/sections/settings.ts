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
  kind: SweepKind | undefined;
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

function settingsRow(group: Used[], swept: boolean): Cell[] {
  const traces = group.map(({ trace }) => trace);
  const { detector, traceMode, averaging, model, serial } = traces[0]?.settings ?? {};
  const filter = (key: "rbwHz" | "vbwHz"): string =>
    (rangeText(
      traces.flatMap(({ settings }) => settings[key] ?? []),
      hertz,
    ) ?? NOT_STATED) + mark(traces, key);
  const extentsHz = traces.flatMap(({ frequenciesHz: hz }) => (swept ? [at(hz, 0), last(hz)] : last(hz) - at(hz, 0)));
  return [
    ...[
      `${distinctAscending(group.map(({ bandwidthMHz }) => bandwidthMHz))
        .map((mhz) => trimmed(mhz))
        .join(", ")} MHz`,
      [model, serial].filter(Boolean).join(", ") || NOT_STATED,
      ...(swept ? [capitalized(group[0]?.kind ?? "")] : []),
      rangeText(extentsHz, (hz) => hertz(Number(hz.toPrecision(5)))),
      filter("rbwHz"),
      filter("vbwHz"),
      (detector === "rms" ? "RMS" : capitalized(detector ?? NOT_STATED)) + mark(traces, "detector"),
      capitalized(traceMode ?? NOT_STATED) +
        mark(traces, "traceMode") +
        (traces[0]?.use.gated ? `, gated ${ENTERED}` : ""),
      capitalized(averaging ?? NOT_STATED) + mark(traces, "averaging"),
      rangeText(
        traces.map(({ frequenciesHz }) => frequenciesHz.length),
        String,
      ),
    ].map(textCell),
    numberCell(traces.length, 0),
  ];
}

/** A row for each way in which the analyzer was set, however many traces were taken so. */
export function settingsTable({ check, results }: CheckSummary, evaluation: Evaluation): Block[] {
  const swept = check === "spurious";
  const used = results.flatMap((result) =>
    evaluation.readings
      .filter(
        ({ configuration, number }) =>
          configuration.id === result.configuration && number === (result.transmitter ?? number),
      )
      .flatMap(({ number, configuration: { bandwidthMHz } }) =>
        tracesOf(result, evaluation, number).map((trace) => ({
          trace,
          bandwidthMHz,
          kind: sweepKind(trace, result, evaluation),
        })),
      ),
  );
  const groups = groupBy(used, ({ bandwidthMHz, kind, trace: { settings, use } }) => {
    const { rbwHz, vbwHz, detector, traceMode, averaging, model, serial } = settings;
    return JSON.stringify([
      swept ? rbwHz : bandwidthMHz,
      !rbwHz,
      !vbwHz,
      kind,
      use.gated === true,
      detector,
      traceMode,
      averaging,
      model,
      serial,
    ]);
  });
  const rows = [...groups.values()].map((group) => settingsRow(group, swept));
  if (rows.length === 0) return [];
  const entered = rows.flat().some(({ text }) => text.endsWith(ENTERED));
  const columns = [
    textColumn("Channel", 48),
    textColumn("Analyzer", swept ? 66 : 94),
    ...(swept ? [textColumn("Sweep", 40)] : []),
    textColumn(swept ? "Range" : "Span", swept ? 52 : 64),
    textColumn("RBW", 46),
    textColumn("VBW", 46),
    textColumn("Detector", 44),
    textColumn("Trace mode", 48),
    textColumn("Averaging", 48),
    textColumn("Points", 32),
    numberColumn("Traces", 34),
  ];
  return [
    paragraph(
      `Analyzer settings${entered ? ` (${ENTERED} entered by the engineer, not read from the file)` : ""}:`,
      "lead",
    ),
    ...table(`Analyzer settings, ${CHECKS[check].title}`, columns, rows).map((block) => ({ ...block, dense: true })),
  ];
}
