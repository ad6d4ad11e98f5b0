// Cells that say one thing twice: one is taken where they agree, and neither where they do not.
import { groupBy, InputError } from "@maskbench/rules";
import { pathKey } from "../paths.ts";
import { agree, roundedValueOf } from "./agreement.ts";
import type { PlannedCell, PlannedRow, SourceColumn } from "./planned.ts";
import { attempt } from "./target.ts";

const asRepeat = (repeats?: string): Partial<PlannedCell> => ({
  writes: [],
  why: undefined,
  stored: undefined,
  replaces: undefined,
  repeats,
});

/** For a column that follows from another, as a drift does from a frequency. `texts` carry their units. */
export function settleRestated(cells: PlannedCell[], texts: string[], sources: SourceColumn[], row: number): void {
  const line = Object.fromEntries(sources.flatMap(({ use }, at) => (use && texts[at] ? [[use, texts[at]]] : [])));
  for (const [position, cell] of cells.entries()) {
    const said = cell.text
      ? attempt(() => sources[position]?.column?.restates?.(texts[position] ?? "", line, row))
      : undefined;
    if (!said || said instanceof InputError) continue;
    const other = cells[sources.findIndex(({ use }) => use === said.heading)];
    if (!said.conflict) Object.assign(cell, asRepeat(said.heading));
    else
      for (const each of [cell, other]) Object.assign(each ?? {}, { writes: [], why: said.conflict, conflicts: true });
  }
}

/** Of two different values for one field neither is taken: the one dropped could be the one that fails. */
export function settleRivals(rows: PlannedRow[], sources: SourceColumn[]): void {
  const claims = rows.flatMap(({ cells }, line) =>
    cells.flatMap((cell, position) => cell.writes.map((write) => ({ cell, line, write, source: sources[position] }))),
  );
  for (const rivals of groupBy(claims, ({ write }) => pathKey(write.binding.path)).values()) {
    if (rivals.length === 1) continue;
    // Rounding explains a difference only between two units in one line.
    const isRounded =
      rivals.every(({ line }) => line === rivals[0]?.line) &&
      groupBy(rivals, ({ source }) => source?.unit).size === rivals.length;
    const figures = rivals
      .map((rival) => {
        const {
          binding: { codec },
          text,
        } = rival.write;
        const figure =
          isRounded && codec.numeric ? roundedValueOf(text, codec.parse as (text: string) => number) : undefined;
        return { ...rival, figure, exact: codec.parse(text) };
      })
      .sort((a, b) => (a.figure?.slack ?? 0) - (b.figure?.slack ?? 0));
    const [finest, ...others] = figures;
    if (
      others.every(({ figure, exact }) =>
        figure && finest?.figure ? agree(figure, finest.figure) : exact === finest?.exact,
      )
    )
      for (const { cell, write } of others) {
        cell.writes = cell.writes.filter((each) => each !== write);
        if (cell.writes.length === 0) Object.assign(cell, asRepeat(finest?.cell.text));
      }
    else
      for (const { cell } of rivals)
        Object.assign(cell, { writes: [], why: "A different value goes to the same field. Leave one out." });
  }
}
