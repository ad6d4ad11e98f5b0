import { hertz, trimmed } from "../../model/format.ts";
import type { CorrectedTrace, Evaluation } from "../../model/result.ts";
import { tracesOf } from "../../plots/figures.ts";
import type { CheckSummary } from "../../rules/lookup.ts";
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

const ENTERED = "*";
const mark = (traces: CorrectedTrace[], key: "rbwHz" | "vbwHz" | "detector"): string =>
  traces.some(({ settings, raw }) => settings[key] !== raw.settings[key]) ? ` ${ENTERED}` : "";

function settingsRow(group: Used[], swept: boolean): Cell[] {
  const traces = group.map(({ trace }) => trace);
  const { detector, traceMode, model, serial } = traces[0]?.settings ?? {};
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
      rangeText(extentsHz, (hz) => hertz(Number(hz.toPrecision(5)))),
      filter("rbwHz"),
      filter("vbwHz"),
      (detector === "rms" ? "RMS" : capitalized(detector ?? NOT_STATED)) + mark(traces, "detector"),
      capitalized(traceMode ?? NOT_STATED),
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
        tracesOf(result, evaluation, number).map((trace) => ({ trace, bandwidthMHz })),
      ),
  );
  const groups = groupBy(used, ({ bandwidthMHz, trace: { settings } }) => {
    const { rbwHz, vbwHz, detector, traceMode, model, serial } = settings;
    return JSON.stringify([swept ? rbwHz : bandwidthMHz, !rbwHz, !vbwHz, detector, traceMode, model, serial]);
  });
  const rows = [...groups.values()].map((group) => settingsRow(group, swept));
  if (rows.length === 0) return [];
  const entered = rows.flat().some(({ text }) => text.endsWith(ENTERED));
  const columns = [
    textColumn("Channel", 54),
    textColumn("Analyzer", 98),
    textColumn(swept ? "Range" : "Span", 74),
    textColumn("RBW", 54),
    textColumn("VBW", 54),
    textColumn("Detector", 50),
    textColumn("Trace mode", 50),
    textColumn("Points", 36),
    numberColumn("Traces", 34),
  ];
  return [
    paragraph(
      `Analyzer settings${entered ? ` (${ENTERED} entered by the engineer, not read from the file)` : ""}:`,
      "lead",
    ),
    ...table(`Analyzer settings, ${check}`, columns, rows).map((block) => ({ ...block, dense: true })),
  ];
}
