import { Refusal } from "./errors.ts";
import { headLine, type TextFile } from "./text/lines.ts";

/** Files with columns of numbers whose meaning is in a header that a plain table's reader would pass over. */
const OTHER_FILES: [mark: RegExp, cause: string][] = [
  [/^Type[\s,;]+RS_/i, "this is an R&S limit line or settings file, neither a spectrum nor a loss"],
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
