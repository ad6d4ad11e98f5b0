import { counted, hertz, trimmed } from "../../model/format.ts";
import type { CheckName, CheckResult, CorrectedTrace, SegmentWorst } from "../../model/result.ts";
import type { TraceSettings } from "../../model/trace.ts";
import { figuresFor, tracesOf } from "../../plots/figures.ts";
import { worstOf } from "../../rules/judge.ts";
import { type CheckSummary, standingText } from "../../rules/lookup.ts";
import { lossText } from "../../rules/wording.ts";
import { groupBy } from "../../signal/arrays.ts";
import { analyzerCorrections } from "../assumptions.ts";
import { figureCells, numberCell, numberColumn, paragraph, textCell, textColumn, traceName } from "../blocks.ts";
import type { ReportContext } from "../context.ts";
import type { Block, Cell } from "../document.ts";
import { finalFigures } from "./final-plots.ts";
import { sweepKind } from "./settings.ts";

const SIDES = [
  { side: "lower", group: "Worst point, lower side" },
  { side: "upper", group: "Worst point, upper side" },
] as const;

const POINT_COLUMNS = [
  numberColumn("At", 1, "MHz"),
  numberColumn("Level", 1, "dBm"),
  numberColumn("Limit", 1, "dBm"),
  numberColumn("Margin", 1, "dB"),
];

/** The settings that were judged. One that the user gave is marked, beside what the file states. */
function settingsText(trace: CorrectedTrace, kind: string | undefined): string {
  const { settings, raw } = trace;
  function judged<Key extends "rbwHz" | "vbwHz" | "detector" | "traceMode" | "averaging">(
    name: string,
    key: Key,
    show: (value: NonNullable<TraceSettings[Key]>) => string,
  ): string {
    const [value, stated]: TraceSettings[Key][] = [settings[key], raw.settings[key]];
    if (value === undefined) return `${name} unknown`;
    if (value === stated) return `${name} ${show(value)}`;
    return `${name} ${show(value)} (entered${stated === undefined ? "" : `; the file states ${show(stated)}`})`;
  }
  const { model, serial, traceMode, averaging, averageCount, sweepTimeS, attenuationDb } = settings;
  const parts = [
    traceName(trace),
    kind,
    [model, serial && `serial ${serial}`].filter(Boolean).join(", "),
    settings.simulated && "simulated",
    settings.date,
    judged("RBW", "rbwHz", hertz),
    judged("VBW", "vbwHz", hertz),
    judged("detector", "detector", (detector) => (detector === "rms" ? "RMS" : detector)),
    traceMode && judged("trace mode", "traceMode", String),
    averaging && judged("averaging", "averaging", String),
    trace.use.gated && "gated",
    averageCount && `average count ${averageCount}`,
    sweepTimeS && `sweep ${trimmed(sweepTimeS, 6)} s`,
    attenuationDb !== undefined && `attenuation ${trimmed(attenuationDb)} dB`,
    settings.preamplifier && "preamplifier on",
    ...analyzerCorrections(trace),
    counted(trace.frequenciesHz.length, "point"),
    trace.loss.stated ? lossText(trace) : "path loss: none stated",
  ];
  return parts.filter(Boolean).join(" · ");
}

function pointCells(point: SegmentWorst | undefined): Cell[] {
  const { atMHz, levelDbm = null, limitDbm = null, marginDb = null } = point ?? {};
  return [numberCell(atMHz, 3), ...figureCells({ measured: levelDbm, limit: limitDbm, margin: marginDb, unit: "dBm" })];
}

function segmentTable({ segments = [] }: CheckResult, name: string): Block[] {
  const outward = segments.toSorted((a, b) => a.fromPercent - b.fromPercent);
  const rows = [...groupBy(outward, ({ fromPercent }) => fromPercent)].map(([fromPercent, points]) => {
    const toPercent = points[0]?.toPercent;
    return {
      cells: [
        textCell(toPercent ? `${fromPercent}–${toPercent} %` : `Over ${fromPercent} %`),
        ...SIDES.flatMap(({ side }) => pointCells(points.find((point) => point.side === side))),
      ],
    };
  });
  const columns = SIDES.flatMap(({ group }) => POINT_COLUMNS.map((column) => ({ ...column, group })));
  if (rows.length === 0) return [];
  return [{ kind: "table", name, dense: true, columns: [textColumn("Offset", 1), ...columns], rows }];
}

/** Power and PSD are judged as a total, and plotted for the strongest transmitter that has a trace. */
function plottedTransmitter(result: CheckResult, { evaluation }: ReportContext): number | undefined {
  const quantity = result.check === "psd" ? "psd" : "power";
  return evaluation.readings
    .filter(
      ({ configuration, number }) =>
        configuration.id === result.configuration && number === (result.transmitter ?? number),
    )
    .filter(
      ({ number, transmitter }) =>
        (result.check === "papr" && transmitter.iq?.analysis) || tracesOf(result, evaluation, number).length > 0,
    )
    .sort((a, b) => (b[quantity].value ?? -Number.MAX_VALUE) - (a[quantity].value ?? -Number.MAX_VALUE))[0]?.number;
}

/** The settings and worst points under a plot are results, and stay when the plot is left out. */
function withoutPlot(block: Block): Block[] {
  if (block.kind !== "figure") return [block];
  // The table comes first, so that the lead keeps it on its page.
  return block.details.length > 0
    ? [paragraph(`${block.caption}: ${block.standing}.`, "lead"), ...block.details.toReversed()]
    : [];
}

/** A table cannot stand for these plots: the limit is a line, or the reading a curve. */
const CURVES: readonly CheckName[] = ["mask", "spurious", "papr"];

/**
 * The body has every failure, and each bandwidth's worst curve. Unless only those are wanted, the annex has the other
 * curves, and each bandwidth's worst case of the other requirements.
 */
export function plotsOf({ check, results }: CheckSummary, context: ReportContext, part: "body" | "annex"): Block[] {
  const { run, evaluation } = context;
  const channelOf = (result: CheckResult) => run.configurations.find(({ id }) => id === result.configuration);
  const drawable = results.filter((result) => check === "stability" || plottedTransmitter(result, context));
  const worst = [...groupBy(drawable, (result) => channelOf(result)?.bandwidthMHz).values()].map((group) =>
    worstOf(group),
  );
  const curve = CURVES.includes(check);
  const partOf = (result: CheckResult): typeof part | undefined => {
    if (result.status === "fail" || (curve && worst.includes(result))) return "body";
    return run.report?.plots !== "worst" && (curve || worst.includes(result)) ? "annex" : undefined;
  };
  const plotted = drawable
    .filter((result) => partOf(result) === part)
    .flatMap((result): Block[] => {
      const transmitter = plottedTransmitter(result, context);
      const traces = tracesOf(result, evaluation, transmitter);
      const channel = channelOf(result);
      const where = channel
        ? ` (${trimmed(channel.bandwidthMHz)} MHz channel at ${trimmed(channel.centreMHz)} MHz)`
        : "";
      const lines = traces.map((trace) => settingsText(trace, sweepKind(trace, result, evaluation)));
      const settings = lines.length > 0 ? [paragraph(lines.join("\n"), "aside")] : [];
      return [...figuresFor(result, run, evaluation, transmitter), ...finalFigures(result, context)].map(
        (figure, index): Block => ({
          kind: "figure",
          figure,
          caption: figure.title + where,
          status: result.status,
          standing: standingText(result),
          // A recording's plots follow the trace's, and were not taken with its settings.
          details: [...(index === 0 ? settings : []), ...segmentTable(result, figure.title)],
        }),
      );
    });
  return run.report?.figures === "screenshots" ? plotted.flatMap(withoutPlot) : plotted;
}
