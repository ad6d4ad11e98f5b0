import { Refusal } from "./errors.ts";
import { headLine, type TextFile } from "./text/lines.ts";

const unread = (family: string): string =>
  `this is ${family}, which Maskbench does not read; save its two columns as a plain table with units in the header`;

/** Files with columns of numbers whose meaning is in a header that a plain table's reader would pass over. */
const OTHER_FILES: [mark: RegExp, cause: string][] = [
  [/^!\s*FILETYPE\s/i, unread("a Keysight FieldFox file")],
  [/^(#\d+)?Machine Module/i, unread("a Keysight N934xC file")],
  [/^Model:[\s,;]+E4[34]\d\d/i, unread("an Agilent ESA or PSA file")],
  [/^Name[\s,;]+Sweep|^Instrument[\s,;]+(FPH|FSH|FSC|FPC|ZVH|ZPH)/i, unread("an R&S handheld analyzer's file")],
  [/^<ANRITSU>/i, unread("an Anritsu file")],
  [/^\[(Global Parameters|Traces?)\]/i, unread("a Tektronix file")],
  [/^FileType[\s,;]+\d/i, unread("a Rigol file with coded settings")],
  [/^Amplitude Correction[\s,;]*$/i, unread("a Keysight correction file")],
  [/^Type[\s,;]+RS_/i, unread("an R&S transducer or limit line file")],
  [
    /^#\s*(?=.*\bR\s+\d|.*\bS\b|.*\b(MA|RI)\b)(([kMG]?Hz|[SYZGH]|DB|MA|RI|R\s+[\d.]+)\s*){1,5}(!.*)?$|^\[Version\]\s*2/i,
    unread("a Touchstone file"),
  ],
  [
    /^(Y Axis Units?|y-Unit)\s*[,;\t]|^Swept SA[\s,;]*$/i,
    "this is an analyzer's export, and not of a kind that can be used here",
  ],
  [
    /^\d{4}-\d\d-\d\d[,;\t]\s*\d\d:\d\d:[\d.]+([,;\t]\s*[\d.]+){4}[,;\t]/,
    "this is an rtl_power or hackrf_sweep log, whose levels are uncalibrated and have no RBW",
  ],
];

export function refuseOtherFiles(file: TextFile): void {
  for (const [mark, cause] of OTHER_FILES) {
    const line = headLine(file, mark);
    if (line) throw new Refusal(file.name, cause, line.number);
  }
}
