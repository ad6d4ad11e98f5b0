// One row for each configuration: its power, PSD, occupied bandwidth and band edge.
import { decimalsFor, fixed, STATUS_LABELS, trimmed } from "../../model/format.ts";
import type { CheckResult, Evaluation, Measured } from "../../model/result.ts";
import { statusOf } from "../../rules/judge.ts";
import { BAND_MHZ } from "../../rules/standard.ts";
import { groupBy, leastBy } from "../../signal/arrays.ts";
import { figureCells, marginCell, NONE, numberCell, numberColumn, paragraph, table, textColumn } from "../blocks.ts";
import type { Block, Cell, Column } from "../document.ts";
import { standingCell } from "../standing.ts";
import { withLeastMargin } from "./margins.ts";

export const IN_BAND_CHECKS = ["power", "psd", "obw", "band"] as const;
type InBand = (typeof IN_BAND_CHECKS)[number];

export const IN_BAND_TITLE = "Power, PSD, occupied bandwidth and band edge";
const NAMES: Record<InBand, string> = { power: "Power", psd: "PSD", obw: "OBW", band: "Edge" };
const GROUPS: Record<InBand, string> = {
  power: "Power (dBm)",
  psd: "PSD (dBm/MHz)",
  obw: "OBW (MHz)",
  band: "Band edge (MHz)",
};

/** In points. A column of figures is as wide as its longest, so that no number is broken. */
const WIDTHS = { table: 504, digit: 4.5, letter: 4.2, padding: 5, leastWords: 40 };

type Entry = [Column, Cell];

const lines = (cells: Cell[]): Cell => ({ text: cells.map(({ text }) => text).join("\n") });
const entry = (check: InBand, title: string, cell: Cell | undefined): Entry => [
  { ...numberColumn(title, 0), group: GROUPS[check] },
  cell ?? { text: NONE },
];

/** 5.3.1: the transmitters' levels, then their total. A lone transmitter is its own total. */
function levelEntries(check: "power" | "psd", measured: Measured, results: CheckResult[], several: boolean): Entry[] {
  const [result] = results;
  const decimals = decimalsFor(result?.margin ?? null, "dBm");
  const ports = lines(measured.transmitters.map((port) => numberCell(port[check].value, decimals)));
  const [total, limit, margin] = result ? figureCells(result) : [];
  const partial = total?.number && !measured[check].whole;
  return [
    ...(several ? [entry(check, "Port", ports)] : []),
    entry(check, several ? "Total" : "Level", partial ? { ...total, text: `${total.text}\nso far` } : total),
    entry(check, "Limit", limit),
    entry(check, "Margin", margin && withLeastMargin(margin, result, results)),
  ];
}

/** Each transmitter is judged alone, so the margin is the least of theirs. */
function widthEntries(check: "obw" | "band", results: CheckResult[]): Entry[] {
  const worst = leastBy(
    results.filter(({ margin }) => margin !== null),
    ({ margin }) => margin ?? 0,
  );
  const margin = marginCell(worst?.margin ?? null, "MHz", { fails: worst?.status !== "incomplete" });
  const decimals = decimalsFor(worst?.margin ?? null, "MHz");
  return [
    entry(check, check === "obw" ? "Width" : "Nearer", lines(results.map((one) => numberCell(one.measured, decimals)))),
    entry(check, "Margin", withLeastMargin(margin, worst, results)),
  ];
}

/** One standing if all the results share it; else each that is not a plain pass, with what it applies to. */
function statusCell(byCheck: [InBand, CheckResult[]][]): Cell {
  const named = byCheck.flatMap(([check, results]) =>
    [...groupBy(results, (result) => standingCell(result).text)].map(([text, alike]) => ({
      text,
      fails: alike.some(({ status }) => status === "fail"),
      name:
        NAMES[check] + (alike.length < results.length ? ` Tx ${alike.map((one) => one.transmitter).join(", ")}` : ""),
    })),
  );
  const standings = [
    ...groupBy(
      named.toSorted((a, b) => Number(b.fails) - Number(a.fails)),
      ({ text }) => text,
    ),
  ];
  const shown = byCheck.flatMap(([, results]) =>
    results.map((result) => ({ ...result, status: standingCell(result).status ?? result.status })),
  );
  const status = statusOf(shown);
  if (standings.length === 1) return { text: standings[0]?.[0] ?? NONE, status };
  const others = standings.filter(([text]) => text !== STATUS_LABELS.pass);
  const said = others.map(([text, alike]) => `${alike.map(({ name }) => name).join(", ")}: ${text}`);
  return { text: [...said, ...(others.length < standings.length ? ["Rest: Pass"] : [])].join("\n"), status };
}

function entriesOf(measured: Measured, here: CheckResult[], several: boolean): Entry[] {
  const { configuration, transmitters } = measured;
  const of = (check: InBand): CheckResult[] => here.filter((result) => result.check === check);
  const numbers = lines(transmitters.map(({ number }) => numberCell(number, 0)));
  return [
    [textColumn("Case", 0), { text: `${configuration.id}\n${trimmed(configuration.bandwidthMHz)} MHz` }],
    ...(several ? [[numberColumn("Tx", 0), numbers] satisfies Entry] : []),
    ...levelEntries("power", measured, of("power"), several),
    ...levelEntries("psd", measured, of("psd"), several),
    ...widthEntries("obw", of("obw")),
    ...widthEntries("band", of("band")),
    [textColumn("Status", 0), statusCell(IN_BAND_CHECKS.map((check) => [check, of(check)]))],
  ];
}

/** The columns of words share what the figures leave. */
function sized(columns: Column[], rows: Cell[][]): Column[] {
  const figureWidth = (word: string): number => WIDTHS.digit * (word.length - (word.includes(".") ? 0.5 : 0));
  const widths = columns.map(({ numeric, title }, index) => {
    if (!numeric) return 0;
    const words = rows.flatMap((row) => row[index]?.text.split(/\s/) ?? []);
    return WIDTHS.padding + Math.max(WIDTHS.letter * title.length + 1, ...words.map(figureWidth));
  });
  const left = WIDTHS.table - widths.reduce((sum, width) => sum + width, 0);
  return columns.map((column, index) => ({ ...column, width: widths[index] || Math.max(WIDTHS.leastWords, left / 2) }));
}

export function inBandTable({ totals, checks }: Evaluation): Block[] {
  const several = totals.some(({ transmitters }) => transmitters.length > 1);
  const byConfiguration = groupBy(checks, ({ configuration }) => configuration);
  const entries = totals.map((one) => entriesOf(one, byConfiguration.get(one.configuration.id) ?? [], several));
  const rows = entries.map((row) => row.map(([, cell]) => cell));
  const columns = sized(entries[0]?.map(([column]) => column) ?? [], rows);
  const band = `${fixed(BAND_MHZ.lower, 0)} or ${fixed(BAND_MHZ.upper, 0)} MHz`;
  const lead = [
    "Each case. Margins of power and PSD are in dB.",
    `The limit of the OBW is the channel's bandwidth, given with the case; that of an edge is ${band}.`,
    several && "Their margins are those of the worst transmitter.",
  ];
  return [
    paragraph(lead.filter(Boolean).join(" "), "lead"),
    ...table(IN_BAND_TITLE, columns, rows).map((block) => ({ ...block, only: "print" as const })),
  ];
}
