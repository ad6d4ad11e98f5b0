// Where each cell of a block goes under a layout, what it replaces, and why any is left out.
import { counted, EPSILON, groupBy, InputError, type PasteLayout } from "@maskbench/rules";
import type { Binding } from "../field.ts";
import { pathKey } from "../paths.ts";
import type { Block } from "./block.ts";
import { attempt, type PasteColumn, type PasteTarget, rowsOf, TX } from "./target.ts";

export interface Write {
  binding: Binding;
  text: string;
}

export interface PlannedCell {
  /** As pasted, or taken from the merged cell above. */
  text: string;
  writes: Write[];
  /** Where a unit or a correction makes it another figure. */
  stored?: string;
  replaces?: string;
  why?: string;
  /** The value is unusual, and its field will ask about it. */
  doubt?: string;
  /** Whether Maskbench adds a loss or a duty cycle to it. */
  corrected?: boolean;
}

export interface PlannedRow {
  /** The sheet's rows that it matches: one, or the transmitters of one configuration. */
  rows: number[];
  why?: string;
  cells: PlannedCell[];
}

export interface PastePlan {
  rows: PlannedRow[];
  writes: Write[];
  newRows: number;
  /** Whether any value is a level. */
  levels: boolean;
  /** The antennas and settings between which the block itself does not choose. */
  variants: string[];
  /** What must be settled before anything is pasted. */
  question?: string;
}

/** The engineer's word on where a line of the block goes. */
export type RowChoice = number | "new" | "out";
type Source = PasteLayout["columns"][number] & { column?: PasteColumn };

const BARE_NUMBER = /^[^\p{L}%]*\d[^\p{L}%]*(e[+-]?\d+)?$/iu;
const withUnit = (text: string, unit: string): string => (unit && BARE_NUMBER.test(text) ? `${text} ${unit}` : text);

function planCell(text: string, source: Source, rows: number[], layout: PasteLayout, target: PasteTarget): PlannedCell {
  const { column, tx, unit } = source;
  const cell: PlannedCell = { text, writes: [] };
  if (!column?.field || text === "" || rows.length === 0) return cell;
  const own = tx ? rows.filter((row) => target.chains?.number(row) === tx) : rows;
  if (own.length === 0) return { ...cell, why: `There is no Tx ${tx} here.` };
  if (own.length > 1 && tx === undefined) return { ...cell, why: "Choose this column's transmitter." };
  for (const row of own) {
    const binding = column.field(row);
    const { codec } = binding;
    const typed = codec.numeric ? withUnit(text, unit) : text;
    const read = attempt(() => codec.parse(typed));
    if (read instanceof InputError) return { text, writes: [], why: read.message };
    const includedDb = column.includedDb?.(row, layout.includes ?? "nothing") ?? 0;
    const value = includedDb === 0 ? read : Number(((read as number) - includedDb).toPrecision(13));
    const before = target.valueAt(binding);
    cell.writes.push({ binding, text: includedDb === 0 ? typed : String(value) });
    cell.doubt = target.doubtAbout(typed, binding);
    cell.corrected ||= Math.abs(column.includedDb?.(row, "loss-and-duty") ?? 0) > EPSILON;
    if (typeof value === "number" && value !== Number(text.replace(",", ".").replace("−", "-")))
      cell.stored = `${Number(value.toFixed(column.includedDb ? 2 : 6))} ${codec.unit ?? ""}`;
    if (before !== undefined && codec.show(before) !== codec.show(value) && !column.matches?.(row, typed))
      cell.replaces = codec.show(before);
  }
  return cell;
}

/** Finds each line's rows in turn, or says why it has none. */
function rowFinder(sources: Source[], layout: PasteLayout, target: PasteTarget, variant?: string) {
  const { firstTx = 1 } = layout;
  const { chains, rowCount, canGrow } = target;
  const all = rowsOf(target);
  const byChain = chains && sources.some(({ column, tx }) => column?.field && tx !== undefined);
  const groups = [...groupBy(all, (row) => (byChain ? chains.configuration(row) : row)).values()];
  const groupOf = (row: number): number[] => groups.find((group) => group.includes(row)) ?? [];
  const keyed = sources.some(({ column }) => column?.matches);
  // A new row must bring all its conditions, or it would hold readings under some that nobody typed.
  const conditionOf = (column?: PasteColumn): string | undefined =>
    column?.condition ?? (column?.field && column === target.columns[0] ? column.heading.toLowerCase() : undefined);
  const unstated = target.columns
    .map(conditionOf)
    .find((needed) => needed && !sources.some(({ column }) => conditionOf(column) === needed));
  const taken = new Set<number>();
  const variants = new Set<string>();
  let added = 0;
  const add = (texts: string[]): number[] | string => {
    if (!canGrow) return "The sheet has no row left for it.";
    if (unstated) return `A new row needs its ${unstated}.`;
    for (const [position, source] of sources.entries()) {
      const condition = conditionOf(source.column);
      if (!condition) continue;
      const { writes, why, doubt } = planCell(texts[position] ?? "", source, [rowCount], layout, target);
      if (writes.length === 0) return why ?? `A new row needs its ${condition}.`;
      if (doubt) return `${doubt} If it is right, give the column its unit.`;
    }
    return [rowCount + added++];
  };
  const keyText = (text: string, { use, unit }: Source): string =>
    use === TX ? text.replace(/^\D*(\d+)$/, (_, number) => String(Number(number) + 1 - firstTx)) : withUnit(text, unit);
  const find = (texts: string[], line: number, choice: RowChoice | undefined): number[] | string => {
    if (choice === "out") return "Left out by you.";
    if (choice !== undefined) return choice === "new" ? add(texts) : groupOf(choice);
    if (!keyed) return groups[groups.indexOf(groupOf(target.row)) + line] ?? add(texts);
    let found = all;
    for (const [position, source] of sources.entries()) {
      const [text = "", matches] = [texts[position], source.column?.matches];
      if (!matches || (text === "" && !canGrow)) continue;
      found = found.filter((row) => attempt(() => matches(row, keyText(text, source))) === true);
      if (found.length === 0 && !canGrow) return `No row fits: ${source.use} is “${text}”.`;
    }
    if (!canGrow) {
      const byVariant = groupBy(found, (row) => chains?.variant?.(row) ?? "");
      if (byVariant.size > 1) for (const name of byVariant.keys()) variants.add(name);
      if (variant !== undefined) found = byVariant.get(variant) ?? [];
      if (variant !== undefined && found.length === 0) return "No row fits with that antenna and setting.";
      const { size } = groupBy(found, (row) => chains?.configuration(row) ?? row);
      return size === 1 ? found : `It fits ${counted(size, chains ? "configuration" : "row")}. Choose one.`;
    }
    const free = found.filter((row) => !taken.has(row));
    if (free.length > 1 && unstated) return `It fits ${free.length} rows. Choose one.`;
    if (free[0] === undefined) return add(texts);
    taken.add(free[0]);
    return [free[0]];
  };
  return { find, variants };
}

/** Neither of two values for one field is taken: the one dropped could be the one that fails. */
function leaveOutRivals(cells: PlannedCell[]): void {
  const claims = cells.flatMap((cell) => cell.writes.map(({ binding }) => ({ cell, place: pathKey(binding.path) })));
  for (const rivals of groupBy(claims, ({ place }) => place).values()) {
    if (rivals.length === 1) continue;
    for (const { cell } of rivals)
      Object.assign(cell, { writes: [], why: "Another value goes to the same field. Leave one out." });
  }
}

export function planPaste(
  block: Block,
  layout: PasteLayout,
  target: PasteTarget,
  choices: ReadonlyMap<number, RowChoice> = new Map(),
  variant?: string,
): PastePlan {
  const sources = layout.columns.map(
    (use): Source => ({ ...use, column: target.columns.find(({ heading }) => heading === use.use) }),
  );
  const { find, variants } = rowFinder(sources, layout, target, variant);
  let above: string[] = [];
  const rows = block.rows.map((line, index): PlannedRow => {
    if (!line.some(Boolean)) return { rows: [], cells: [] };
    // A merged cell is copied as its first line and blanks.
    const texts = sources.map(({ column }, position) => line[position] || (column?.matches && above[position]) || "");
    above = texts;
    const found = line.slice(block.width).some(Boolean)
      ? "It has more cells than there are headings."
      : find(texts, index, choices.get(index));
    const [matched, why] = typeof found === "string" ? [[], found] : [found];
    const cells = sources.map((source, position) => planCell(texts[position] ?? "", source, matched, layout, target));
    return { rows: matched, why, cells };
  });
  const cells = rows.flatMap((row) => row.cells);
  leaveOutRivals(cells);
  const levels = sources.some(({ column }) => column?.includedDb);
  const correcting = sources.find(({ column }) => column?.corrects);
  const questions: [unknown, string][] = [
    [sources.some(({ use }) => use === undefined), "Say what each marked column holds."],
    [
      !layout.includes && levels && (correcting || cells.some(({ corrected }) => corrected)),
      "Say what the levels already include.",
    ],
    [
      levels && correcting && layout.includes !== "nothing",
      `Paste ${correcting?.use} by itself first, so that it can be taken off these levels.`,
    ],
  ];
  return {
    rows,
    levels,
    variants: [...variants],
    writes: cells.flatMap(({ writes }) => writes),
    newRows: rows.filter(({ rows: [row = 0] }) => row >= target.rowCount).length,
    question: sources.find(({ column }) => column?.waitsFor)?.column?.waitsFor ?? questions.find(([open]) => open)?.[1],
  };
}
