import { offsetPercent } from "../../measurement/channel.ts";
import { decimalsFor, fixed, marginUnit, placeText } from "../../model/format.ts";
import type { CheckName, CheckResult, Evaluation, Reading } from "../../model/result.ts";
import { type CheckSummary, readingsAt } from "../../rules/lookup.ts";
import { CHECKS } from "../../rules/requirements.ts";
import {
  capitalized,
  figureCells,
  numberCell,
  numberColumn,
  paragraph,
  table,
  textCell,
  textColumn,
  traceName,
} from "../blocks.ts";
import type { Block, Cell, Column, Row } from "../document.ts";
import { standingCell } from "../standing.ts";

const BLANK: Cell = { text: "" };

export function sourceText({ source }: Reading): string {
  if (source === null) return "No reading";
  if (source === "typed") return "Typed";
  return traceName(source);
}

/** A typed level that was corrected is also given as read, so that it can be found on the analyzer's screen. */
function levelSource(readings: Evaluation["readings"][number], quantity: "power" | "psd"): string {
  const typedDbm = readings.transmitter[`${quantity}Dbm`];
  return readings[quantity].source === "typed" && typedDbm !== undefined && typedDbm !== readings[quantity].value
    ? `Typed, read as ${fixed(typedDbm)} dBm`
    : sourceText(readings[quantity]);
}

/** The column between the place and the figures. */
interface Detail {
  column: Column;
  cell(result: CheckResult, evaluation: Evaluation): Cell;
}

interface RowParts {
  place: Cell;
  basis: Cell[];
  /** The figures, if the check has any, and the status. */
  outcome: Cell[];
}

const GRID_WIDTH = 504;
const SOURCE = textColumn("Source", 90);
const BASIS = textColumn("Basis of the limit", 120);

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
const worstPoint: Detail = {
  column: numberColumn("Worst point", 52, "MHz"),
  cell: ({ atMHz }) => numberCell(atMHz, 3),
};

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
function withTerms(result: CheckResult, quantity: "power" | "psd", parts: RowParts, { readings }: Evaluation): Row[] {
  const terms = readings.filter(({ configuration }) => configuration.id === result.configuration);
  const [first] = terms;
  const judged = (source: string): Cell[] => [parts.place, textCell(source), ...parts.basis, ...parts.outcome];
  if (first && terms.length === 1) return [{ cells: judged(levelSource(first, quantity)) }];
  const whole = terms.every((term) => term[quantity].value !== null);
  return [
    ...terms.map(
      (term): Row => ({
        role: "term",
        cells: [
          textCell(placeText({ ...result, transmitter: term.number })),
          textCell(levelSource(term, quantity)),
          ...parts.basis.map(() => BLANK),
          numberCell(term[quantity].value, decimalsFor(result.margin, result.unit)),
          ...parts.outcome.slice(1).map(() => BLANK),
        ],
      }),
    ),
    { role: "total", cells: judged(whole ? "Total" : "Total so far") },
  ];
}

/** The last column of words takes up the slack, so that figures and status line up from table to table. */
function onGrid(words: Column[], outcome: Column[]): Column[] {
  const used = [...words, ...outcome].reduce((sum, { width }) => sum + width, 0);
  const stretched = words.map((column, index) =>
    index === words.length - 1 ? { ...column, width: column.width + GRID_WIDTH - used } : column,
  );
  return [...stretched, ...outcome];
}

/** The mask and the sweeps on a page: the limit's basis as figures, so that a case takes one line. */
export function maskLimitTable({ check, results }: CheckSummary): Block[] {
  const columns = [
    textColumn("Case", 96),
    textColumn("Class", 28),
    numberColumn("0 dB level", 44, "dBm"),
    numberColumn("Worst point", 50, "MHz"),
    numberColumn("Offset", 38, "%"),
    numberColumn("Table 2", 36, "dB"),
    numberColumn("Measured", 44, "dBm"),
    numberColumn("Limit", 42, "dBm"),
    numberColumn("Margin", 38, "dB"),
    textColumn("Status", 88),
  ];
  const rows = results.map((result) => {
    const { maskLimit, atMHz, limit } = result;
    const offset = maskLimit && atMHz !== undefined ? offsetPercent(maskLimit, atMHz * 1e6) : undefined;
    return [
      textCell(placeText(result) || "Whole run"),
      textCell(maskLimit && capitalized(maskLimit.class)),
      numberCell(maskLimit?.referenceDbm),
      numberCell(atMHz, 3),
      numberCell(offset, offset !== undefined && offset >= 1000 ? 0 : 1),
      numberCell(maskLimit && limit !== null ? maskLimit.referenceDbm - limit : undefined),
      ...figureCells(result),
      standingCell(result),
    ];
  });
  const { title } = CHECKS[check];
  return [
    paragraph(`${title}, each case. The limit is the 0 dB level, less the attenuation of Table 2.`, "lead"),
    ...table(title, columns, rows).map((block) => ({ ...block, only: "print" as const })),
  ];
}

/** Every result of one check. Where they share a limit's basis, it is said once. */
export function resultTable({ check, results }: CheckSummary, evaluation: Evaluation): Block[] {
  const detail = DETAILS[check];
  const bases = new Set(results.map(({ limitBasis }) => limitBasis));
  const units = new Set(results.map(({ unit }) => unit));
  const [unit = null] = units;
  const withUnits = units.size > 1;
  const figures = withUnits
    ? [numberColumn("Measured", 68), numberColumn("Limit", 64), numberColumn("Margin", 48)]
    : [
        numberColumn("Measured", 50, unit ?? undefined),
        numberColumn("Limit", 50, unit ?? undefined),
        numberColumn("Margin", 44, marginUnit(unit)),
      ];
  const columns = onGrid(
    [textColumn("Case", 84), ...(detail ? [detail.column] : []), ...(bases.size > 1 ? [BASIS] : [])],
    [...(unit ? figures : []), textColumn("Status", 66)],
  );
  const rows = results.flatMap((result): Row[] => {
    const parts = {
      place: textCell(placeText(result) || "Whole run"),
      basis: bases.size > 1 ? [textCell(result.limitBasis)] : [],
      outcome: [...(unit ? figureCells(result, { withUnits }) : []), standingCell(result)],
    };
    if (check === "power" || check === "psd") return withTerms(result, check, parts, evaluation);
    const details = detail ? [detail.cell(result, evaluation)] : [];
    return [{ cells: [parts.place, ...details, ...parts.basis, ...parts.outcome] }];
  });
  const shared = bases.size === 1 ? ` Basis of the limit: ${[...bases].join("")}.` : "";
  return [
    paragraph(`${CHECKS[check].title}, each case.${shared}`, "lead"),
    ...table(CHECKS[check].title, columns, rows),
  ];
}
