import { InputError } from "@maskbench/rules";
import { REPORT_FORMATS, writeReport } from "@maskbench/rules/report";
import { softwareVersion } from "../../paths.ts";
import { EXIT } from "../exit-status.ts";
import { writeFileAtomically } from "../files.ts";
import { loadRunOrArchive } from "../load-run.ts";
import { printable, printLines } from "../output.ts";

/** The day on the user's own calendar, which in the evening is not UTC's. */
function today(): string {
  const now = new Date();
  return new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}

export async function report(
  runFile: string,
  { output, run: runName }: { output: string; run?: string },
): Promise<number> {
  const format = REPORT_FORMATS.find((ending) => output.toLowerCase().endsWith(`.${ending}`));
  if (!format) {
    const endings = REPORT_FORMATS.map((ending) => `.${ending}`).join(" or ");
    throw new InputError(`Cannot write ${output}: a report's name must end in ${endings}.`);
  }
  const loaded = await loadRunOrArchive(runFile, runName);
  const { bytes, warnings } = await writeReport({ ...loaded, softwareVersion, date: today() }, format);
  writeFileAtomically(output, bytes);
  for (const warning of warnings) console.error(printable(`Warning: ${warning}`));
  printLines([`Wrote ${output}`]);
  return EXIT.done;
}
