// What a paste would do, cell by cell.
import type { PasteLayout } from "@maskbench/rules";
import type { Binding } from "../field.ts";
import type { PasteColumn } from "./target.ts";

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
  /** The heading of the column that says the same, and is taken in its place. */
  repeats?: string;
  /** It contradicts another cell of its line. */
  conflicts?: boolean;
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
  variantsLabel?: string;
  /** For a list, the whole paste, in place of its writes. */
  change?(draft: unknown): void;
  /** What must be settled before anything is pasted. */
  question?: string;
}

/** The engineer's word on where a line of the block goes. */
export type RowChoice = number | "new" | "out";
export type SourceColumn = PasteLayout["columns"][number] & { column?: PasteColumn };
