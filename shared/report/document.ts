// What a report says, with nothing of how a format lays it out. All text is plain text.

import type { SectionName } from "../formats/word/placeholders.ts";
import type { Picture } from "../model/evidence.ts";
import type { Status, Verdict } from "../model/result.ts";
import type { Diagram } from "../plots/diagram.ts";
import type { Figure } from "../plots/figure.ts";

export interface Cell {
  text: string;
  /** The figure behind the text, unrounded. `unit` is given where the column has none. */
  number?: { value: number; decimals: number; unit?: string };
  /** On a status word, and on a failing margin. */
  status?: Status;
}

export interface Column {
  title: string;
  /** Of every number in the column. */
  unit?: string;
  /** A title over neighbouring columns that share it. */
  group?: string;
  /** Relative to the table's other columns. */
  width: number;
  numeric?: boolean;
}

export interface Row {
  cells: Cell[];
  /** A term is one part of the total that follows it. */
  role?: "term" | "total";
}

export interface Table {
  kind: "table";
  /** What the table holds, for a format that lists or names its tables. */
  name: string;
  columns: Column[];
  /** Never empty. */
  rows: Row[];
  dense?: boolean;
  /** Where a page and a sheet want the same figures in different shapes, each has a table of its own. */
  only?: "print" | "workbook";
}

export interface Fact {
  label: string;
  value: string;
}

/** A blank `name` is left for the pen, as are the signature and its date. */
export interface Signer {
  /** Such as "Tested by". */
  role: string;
  name?: string;
  title?: string;
  /** A recorded approval, which takes the pen's place. */
  signed?: { at: string; picture?: NamedPicture };
}

/** `file` names the picture in an error. A JPEG's bytes may carry an EXIF rotation, which its size already allows for. */
export type NamedPicture = Picture & {
  file: string;
  sha256?: string;
  /** A screenshot: its pixels are kept, unless it is larger than any screen. */
  sharp?: boolean;
};

export type Block =
  | { kind: "heading"; level: 1 | 2; text: string; newPage?: boolean; section?: SectionName; annex?: boolean }
  /** A lead stays on the page of what follows it; an aside is small print. */
  | { kind: "paragraph"; text: string; role?: "lead" | "aside" }
  | { kind: "list"; title?: string; items: string[] }
  | { kind: "facts"; facts: Fact[] }
  | { kind: "verdict"; verdict: Verdict; label: string; text: string }
  /** `standing` words the status. `details` stay with the plot. */
  | { kind: "figure"; figure: Figure; caption: string; status: Status; standing: string; details: Block[] }
  | { kind: "diagram"; diagram: Diagram }
  | { kind: "picture"; picture: NamedPicture; caption: string }
  /** The document's headings with their pages. Its title is not one of them. */
  | { kind: "contents"; title: string; newPage?: boolean }
  | { kind: "signatures"; signers: Signer[]; note?: string }
  /** The marked end. */
  | { kind: "end"; text: string }
  | Table;

/** A page of its own: the lab at its head, then the document's title and subtitle, then `blocks`. */
export interface Cover {
  logo?: NamedPicture;
  labName?: string;
  /** Under the lab's name: its address and credentials. */
  labLines: string[];
  /** Where the FVIN alone would not say what was tested. */
  firmwareTested?: string;
  blocks: Block[];
}

export interface ReportDocument {
  title: string;
  subtitle: string;
  /** What was tested, for the head of each page. */
  subject: string;
  /** Printed on every page, such as "Synthetic data". */
  stamp?: string;
  /** For the foot of each page. */
  producer: string;
  /** ISO day. */
  date: string;
  /** For the foot of each page, such as "Report R-12, revision 2". */
  reference?: string;
  /** Every page is marked DRAFT. */
  draft?: boolean;
  /** Letter, if absent. */
  paper?: "letter" | "a4";
  /** Without one, the title heads the first page. */
  cover?: Cover;
  blocks: Block[];
  /** Those for the workbook only. */
  workbookTables?: Table[];
}
