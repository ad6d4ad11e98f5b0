import { counted, hertz, trimmed } from "../../model/format.ts";
import type { CheckResult, CorrectedTrace, SegmentWorst } from "../../model/result.ts";
import type { TraceSettings } from "../../model/trace.ts";
import { maskFigure } from "../../plots/mask-figure.ts";
import { readingsAt } from "../../rules/lookup.ts";
import { traceWithRole } from "../../rules/readings/transmitter.ts";
import { lossText } from "../../rules/wording.ts";
import { groupBy } from "../../signal/arrays.ts";
import { figureCells, numberCell, numberColumn, paragraph, textCell, textColumn, traceName } from "../blocks.ts";
import type { ReportContext } from "../context.ts";
import type { Block, Cell } from "../document.ts";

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
function settingsText(trace: CorrectedTrace): string {
  const { settings, raw } = trace;
  function judged<Key extends "rbwHz" | "vbwHz" | "detector">(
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
    [model, serial && `serial ${serial}`].filter(Boolean).join(", "),
    settings.date,
    judged("RBW", "rbwHz", hertz),
    judged("VBW", "vbwHz", hertz),
    judged("detector", "detector", (detector) => (detector === "rms" ? "RMS" : detector)),
    traceMode && `trace mode ${traceMode}`,
    averaging && `${averaging} averaging`,
    averageCount && `average count ${averageCount}`,
    sweepTimeS && `sweep ${trimmed(sweepTimeS, 6)} s`,
    attenuationDb !== undefined && `attenuation ${trimmed(attenuationDb)} dB`,
    settings.referenceOffsetDb && `reference offset ${trimmed(settings.referenceOffsetDb)} dB`,
    settings.externalGainDb && `external gain ${trimmed(settings.externalGainDb)} dB`,
    counted(trace.frequenciesHz.length, "point"),
    lossText(trace),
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

export function plotsSection({ evaluation, stamp }: ReportContext): Block[] {
  const plots = evaluation.checks.flatMap((result): Block[] => {
    const readings = result.check === "mask" ? readingsAt(evaluation, result) : undefined;
    const trace = readings && traceWithRole(readings.traces, "mask");
    const figure = readings && maskFigure(result, readings, stamp);
    if (!trace || !figure) return [];
    const { bandwidthMHz, centreMHz } = readings.configuration;
    return [
      {
        kind: "figure",
        figure,
        caption: `${figure.title} (${trimmed(bandwidthMHz)} MHz channel at ${trimmed(centreMHz)} MHz)`,
        status: result.status,
        details: [paragraph(settingsText(trace), "aside"), ...segmentTable(result, figure.title)],
      },
    ];
  });
  return plots.length > 0 ? [{ kind: "heading", level: 1, text: "Emission mask plots", newPage: true }, ...plots] : [];
}
