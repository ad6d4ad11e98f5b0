import { decimalsFor, marginUnit, placeText } from "../../model/format.ts";
import { CHECKS, type CheckName, type CheckResult, type Evaluation, type Reading } from "../../model/result.ts";
import type { Run } from "../../model/run.ts";
import { exceeds } from "../../rules/judge.ts";
import { type CheckSummary, readingsAt } from "../../rules/lookup.ts";
import {
  capitalized,
  figureCells,
  marginCell,
  numberCell,
  numberColumn,
  paragraph,
  statedCell,
  statusCell,
  table,
  textCell,
  textColumn,
} from "../blocks.ts";
import type { Block, Cell, Column, Row } from "../document.ts";

const BLANK: Cell = { text: "" };

export function sourceText({ source }: Reading): string {
  if (source === null) return "No reading";
  if (source === "typed") return "Typed";
  return source.use.trace === undefined ? source.name : `${source.name}, trace ${source.use.trace}`;
}

/** The column between the place and the figures. */
interface Detail {
  column: Column;
  cell(result: CheckResult, evaluation: Evaluation): Cell;
}

const SOURCE = textColumn("Source", 104);

const obwSource: Detail = {
  column: SOURCE,
  cell(result, evaluation) {
    const readings = readingsAt(evaluation, result);
    return textCell(readings && sourceText(readings.obw));
  },
};
const workingAs = (title: string): Detail => ({
  column: textColumn(title, 150),
  cell: ({ working }) => textCell(working.join(" ")),
});
const worstPoint: Detail = { column: numberColumn("Worst point (MHz)", 58), cell: ({ atMHz }) => numberCell(atMHz, 3) };

const DETAILS: Partial<Record<CheckName, Detail>> = {
  modulation: workingAs("Evidence"),
  class: {
    column: textColumn("Class applied", 60),
    cell: (result) => textCell(result.class && `${capitalized(result.class)} power`),
  },
  power: { column: SOURCE, cell: () => BLANK },
  psd: { column: SOURCE, cell: () => BLANK },
  obw: obwSource,
  band: obwSource,
  papr: workingAs("Source"),
  mask: worstPoint,
  spurious: worstPoint,
  coverage: workingAs("Evidence"),
};

/** 5.3.1: a row for each transmitter, then their total. A lone transmitter is its own total. */
function withTerms(result: CheckResult, quantity: "power" | "psd", cells: Cell[], { readings }: Evaluation): Row[] {
  const terms = readings.filter(({ configuration }) => configuration.id === result.configuration);
  const judged = cells.slice(2);
  const place = textCell(placeText(result));
  const [first] = terms;
  if (first && terms.length === 1) return [{ cells: [place, textCell(sourceText(first[quantity])), ...judged] }];
  const whole = terms.every((term) => term[quantity].value !== null);
  return [
    ...terms.map(
      ({ number, [quantity]: reading }): Row => ({
        role: "term",
        cells: [
          textCell(placeText({ ...result, transmitter: number })),
          textCell(sourceText(reading)),
          numberCell(reading.value, decimalsFor(result.margin, result.unit)),
          ...judged.slice(1).map(() => BLANK),
        ],
      }),
    ),
    { role: "total", cells: [place, textCell(whole ? "Total" : "Total so far"), ...judged] },
  ];
}

/** Every result of one check. Where they share a limit's basis, it is said once. */
export function resultTable({ check, results }: CheckSummary, evaluation: Evaluation): Block[] {
  const detail = DETAILS[check];
  const bases = new Set(results.map(({ limitBasis }) => limitBasis));
  const units = new Set(results.map(({ unit }) => unit));
  const [unit = null] = units;
  const withUnits = units.size > 1;
  const figures = (
    [
      ["Measured", unit],
      ["Limit", unit],
      ["Margin", marginUnit(unit)],
    ] as const
  ).map(([title, shown]) => (withUnits ? numberColumn(title, 68) : numberColumn(`${title} (${shown})`, 50)));
  const columns = [
    textColumn("Case", 88),
    ...(detail ? [detail.column] : []),
    ...(unit ? figures : []),
    ...(bases.size > 1 ? [textColumn("Basis of the limit", 124)] : []),
    textColumn("Status", 54),
  ];
  const rows = results.flatMap((result): Row[] => {
    const cells = [
      textCell(placeText(result) || "Whole run"),
      ...(detail ? [detail.cell(result, evaluation)] : []),
      ...(unit ? figureCells(result, { withUnits }) : []),
      ...(bases.size > 1 ? [textCell(result.limitBasis)] : []),
      statusCell(result.status),
    ];
    return check === "power" || check === "psd" ? withTerms(result, check, cells, evaluation) : [{ cells }];
  });
  return [
    ...(bases.size === 1 ? [paragraph(`Basis of the limit: ${[...bases].join("")}.`, "lead")] : []),
    ...table(CHECKS[check].title, columns, rows),
  ];
}

/** Each temperature and voltage, with the OBW edges that it gives. */
export function stabilityTable({ stability = [] }: Run, { stabilityPoints = [] }: CheckResult): Block[] {
  const rows = stability.map(({ temperatureC, voltagePercent, driftPpm }, index) => {
    const point = stabilityPoints.find(({ row }) => row === index);
    const decimals = decimalsFor(point?.marginMHz ?? null, "MHz");
    const unjudged = textCell(driftPpm === undefined ? "Not measured" : "No OBW to shift");
    const judged: Cell = point && exceeds(point.marginMHz) ? { text: "Outside", status: "fail" } : textCell("Inside");
    return [
      ...[temperatureC, voltagePercent, driftPpm].map(statedCell),
      numberCell(point?.lowerEdgeMHz, decimals),
      numberCell(point?.upperEdgeMHz, decimals),
      marginCell(point?.marginMHz ?? null, "MHz"),
      point ? judged : unjudged,
    ];
  });
  const titles = ["Temperature (°C)", "Voltage (%)", "Drift (ppm)", "Lower edge (MHz)", "Upper edge (MHz)"];
  const columns = [...[...titles, "Margin (MHz)"].map((title) => numberColumn(title, title.length + 3))];
  return table("Stability conditions", [...columns, textColumn("In the band", 19)], rows);
}
