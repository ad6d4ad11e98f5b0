// Where each cell of a block goes under a layout, what it replaces, and why any is left out.

import { counted, EPSILON, groupBy, InputError, type PasteLayout } from "@maskbench/rules";
import type { Block } from "./block.ts";
import type { PastePlan, PlannedCell, PlannedRow, RowChoice, SourceColumn } from "./planned.ts";
import { refusalsOf } from "./rehearse.ts";
import { settleRestated, settleRivals } from "./repeats.ts";
import { attempt, type PasteColumn, type PasteTarget, rowsOf, TX } from "./target.ts";

/** A line's rows, or why it has none, with the cell that is the cause. */
type Found = number[] | string | Refusal;
type Refusal = { position: number; why: string };

const BARE_NUMBER = /^[^\p{L}%]*\d[^\p{L}%]*(e[+-]?\d+)?$/iu;
export const IF_RIGHT = "If it is right, give the column its unit.";
export const withUnit = (text: string, unit: string): string =>
  unit && BARE_NUMBER.test(text) ? `${text} ${unit}` : text;

function planCell(
  text: string,
  source: SourceColumn,
  rows: number[],
  layout: PasteLayout,
  target: PasteTarget,
): PlannedCell {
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
    const doubt = target.doubtAbout(typed, binding);
    if (doubt) return { text, writes: [], why: `${doubt} ${IF_RIGHT}` };
    const includedDb = column.includedDb?.(row, layout.includes ?? "nothing") ?? 0;
    const value = includedDb === 0 ? read : Number(((read as number) - includedDb).toPrecision(13));
    const before = target.valueAt(binding);
    cell.writes.push({ binding, text: includedDb === 0 ? typed : String(value) });
    cell.corrected ||= Math.abs(column.includedDb?.(row, "loss-and-duty") ?? 0) > EPSILON;
    if (typeof value === "number" && value !== Number(text.replace(",", ".").replace("−", "-")))
      cell.stored = `${Number(value.toFixed(column.includedDb ? 2 : 6))} ${codec.unit ?? ""}`;
    if (before !== undefined && codec.show(before) !== codec.show(value) && !column.matches?.(row, typed))
      cell.replaces = codec.show(before);
  }
  return cell;
}

/** Finds each line's rows in turn, or says why it has none. */
function rowFinder(sources: SourceColumn[], layout: PasteLayout, target: PasteTarget, variant?: string) {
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
  const add = (texts: string[]): Found => {
    if (!canGrow) return "The sheet has no row left for it.";
    if (unstated) return `A new row needs its ${unstated}.`;
    for (const [position, source] of sources.entries()) {
      const condition = conditionOf(source.column);
      if (!condition) continue;
      const { writes, why } = planCell(texts[position] ?? "", source, [rowCount], layout, target);
      const stated = sources.some(({ column }, at) => conditionOf(column) === condition && texts[at]);
      if (writes.length === 0 && (why || !stated)) return { position, why: why ?? `A new row needs its ${condition}.` };
    }
    return [rowCount + added++];
  };
  const keyText = (text: string, { use, unit }: SourceColumn): string =>
    use === TX ? text.replace(/^\D*(\d+)$/, (_, number) => String(Number(number) + 1 - firstTx)) : withUnit(text, unit);
  const find = (texts: string[], line: number, choice: RowChoice | undefined): Found => {
    if (choice === "out") return "Left out by you.";
    if (choice !== undefined) return choice === "new" ? add(texts) : groupOf(choice);
    if (!keyed) return groups[groups.indexOf(groupOf(target.row)) + line] ?? add(texts);
    let found = all;
    for (const [position, source] of sources.entries()) {
      const [text = "", matches] = [texts[position], source.column?.matches];
      if (!matches || (text === "" && !canGrow)) continue;
      found = found.filter((row) => attempt(() => matches(row, keyText(text, source))) === true);
      if (found.length > 0 || canGrow) continue;
      const isKnown = all.some((row) => attempt(() => matches(row, keyText(text, source))) === true);
      return {
        position,
        why: `No row fits: ${source.use} is “${text}”${isKnown ? ", which disagrees with the columns before it" : ""}.`,
      };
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

function planWithout(
  refused: ReadonlyMap<number, Refusal[]>,
  block: Block,
  layout: PasteLayout,
  target: PasteTarget,
  choices: ReadonlyMap<number, RowChoice>,
  variant?: string,
): PastePlan {
  const sources = layout.columns.map(
    (use): SourceColumn => ({ ...use, column: target.columns.find(({ heading }) => heading === use.use) }),
  );
  const { find, variants } = rowFinder(sources, layout, target, variant);
  let above: string[] = [];
  const rows = block.rows.map((line, index): PlannedRow => {
    if (!line.some(Boolean)) return { rows: [], cells: [] };
    // A merged cell is copied as its first line and blanks.
    const texts = sources.map(({ column }, position) => line[position] || (column?.matches && above[position]) || "");
    above = texts;
    const stated = sources.map(({ unit }, position) => withUnit(texts[position] ?? "", unit));
    const refusals = refused.get(index) ?? [];
    const stopping = refusals.find(({ position }) => position < 0);
    const found = line.slice(block.width).some(Boolean)
      ? "It has more cells than there are headings."
      : (stopping?.why ?? find(texts, index, choices.get(index)));
    const matched = Array.isArray(found) ? found : [];
    const cells = sources.map((source, position) => planCell(texts[position] ?? "", source, matched, layout, target));
    const cause = typeof found === "object" && "why" in found ? found : undefined;
    for (const { position, why } of [...refusals, ...(cause ? [cause] : [])])
      if (cells[position]) cells[position] = { text: texts[position] ?? "", writes: [], why };
    if (matched[0] !== undefined) settleRestated(cells, stated, sources, matched[0]);
    return { rows: matched, why: typeof found === "string" ? found : cause?.why, cells };
  });
  const cells = rows.flatMap((row) => row.cells);
  settleRivals(rows, sources);
  const leading = rows.flatMap((row) => row.cells.filter((_, position) => sources[position]?.column?.leads));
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
    writes: [...new Set([...leading, ...cells])].flatMap(({ writes }) => writes),
    newRows: rows.filter(({ rows: [row = 0] }) => row >= target.rowCount).length,
    question: sources.find(({ column }) => column?.waitsFor)?.column?.waitsFor ?? questions.find(([open]) => open)?.[1],
  };
}

/** Plans again without whatever would be refused, until all that is left will be taken. */
export function planPaste(
  block: Block,
  layout: PasteLayout,
  target: PasteTarget,
  choices: ReadonlyMap<number, RowChoice> = new Map(),
  variant?: string,
): PastePlan {
  const refused = new Map<number, Refusal[]>();
  const conditions = layout.columns.map(({ use }) => target.columns.find(({ heading }) => heading === use)?.condition);
  for (;;) {
    const plan = planWithout(refused, block, layout, target, choices, variant);
    const refusals = target.rehearsal && !plan.question ? refusalsOf(plan, target.rehearsal) : new Map();
    let isSettled = true;
    for (const [line, { rows, cells }] of plan.rows.entries()) {
      const found = cells.flatMap(({ writes, why, conflicts }, position): Refusal[] => {
        const reason = conflicts ? why : writes.map((write) => refusals.get(write)).find(Boolean);
        return reason ? [{ position, why: reason }] : [];
      });
      if (found.length === 0) continue;
      // No reading is kept under a condition that was refused, and no row is added in part.
      const isWhole =
        (rows[0] ?? 0) >= target.rowCount ||
        found.some(({ position }) => conditions[position] || cells[position]?.conflicts);
      if (isWhole) found.push({ position: -1, why: "A marked value is refused." });
      refused.set(line, [...(refused.get(line) ?? []), ...found]);
      isSettled = false;
    }
    if (isSettled) return { ...plan, question: plan.question ?? refusals.get(undefined) };
  }
}
