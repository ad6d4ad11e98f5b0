// A file fetched over SCPI can keep its IEEE 488.2 block header: `#`, a digit n, and the length in n digits.
import { counted } from "../../model/format.ts";

const OPENING_BYTES = 120;
const ROW = /^[-+]?[\d.]+(e[-+]?\d+)? ?(\w?Hz)?[,;|\t ]+[-+]?\.?\d/i;
/** What a file starts with, and no comment such as `#3500MHz cable` goes on with. */
const FILE_START = /^(?!\w?Hz|dB)[a-z#!%"[\r\n\xef]/i;

export interface Unwrapped {
  bytes: Uint8Array;
  /** Why rows may be missing, for a reader that has no count of its own to hold them to. */
  blockFault?: string;
}

/** The lengths that the text may have had before its line endings were converted, or a terminator added. */
function possibleLengths(text: Uint8Array): { least: number; most: number } {
  let [returns, feeds] = [0, 0];
  for (let index = 0; index < text.length; index++) {
    if (text[index] === 0x0d) returns++;
    else if (text[index] === 0x0a) feeds++;
  }
  return { least: text.length - returns - 2, most: text.length + Math.max(0, feeds - returns) + 2 };
}

/** A row that would pass for a comment, because a block header or a bare `#` is joined to it. */
export const isHiddenRow = (text: string): boolean => /^#\d{3}/.test(text) && ROW.test(text.slice(1, OPENING_BYTES));

export function withoutBlockHeader(text: Uint8Array): Unwrapped {
  const opening = String.fromCharCode(...text.subarray(0, OPENING_BYTES));
  const digits = Number(/^#(\d)/.exec(opening)?.[1] ?? Number.NaN);
  if (Number.isNaN(digits) || !new RegExp(`^#\\d{${digits + 1}}`).test(opening)) return { bytes: text };
  const [rest, bytes] = [opening.slice(digits + 2), text.subarray(digits + 2)];
  // `#0` opens a block of any length.
  if (digits === 0) return { bytes: ROW.test(rest) || FILE_START.test(rest) ? bytes : text };

  const declared = Number(opening.slice(2, digits + 2));
  const { least, most } = possibleLengths(bytes);
  if (declared >= least && declared <= most) return { bytes };
  const blockFault = `its block header declares ${counted(declared, "byte")} but ${bytes.length} follow, so rows may be missing; fetch it again, or delete "${opening.slice(0, digits + 2)}"`;
  if (digits > 1 && FILE_START.test(rest)) return declared > most ? { bytes, blockFault } : { bytes };
  return isHiddenRow(opening) ? { bytes: text, blockFault } : { bytes: text };
}
