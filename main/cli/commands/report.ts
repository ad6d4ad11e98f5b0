import { InputError, localDay } from "@maskbench/rules";
import { REPORT_FORMATS, writeReport } from "@maskbench/rules/report";
import { judgeAndWrite } from "../../jobs/write-report.ts";
import { softwareVersion } from "../../paths.ts";
import { EXIT } from "../exit-status.ts";
import { refuseStrayFieldStrength } from "../field-strength.ts";
import { writeFileAtomically } from "../files.ts";
import { loadRunOrArchive } from "../load-run.ts";
import { printLines, printWarnings } from "../output.ts";
import { withTemplate } from "./template.ts";

export async function report(
  runFile: string,
  { output, run: runName, wordTemplate }: { output: string; run?: string; wordTemplate?: string },
): Promise<number> {
  const format = REPORT_FORMATS.find((ending) => output.toLowerCase().endsWith(`.${ending}`));
  if (!format) {
    const endings = REPORT_FORMATS.map((ending) => `.${ending}`).join(" or ");
    throw new InputError(`Cannot write ${output}: a report's name must end in ${endings}.`);
  }
  if (wordTemplate && format !== "docx")
    throw new InputError("--word-template is for a .docx report. The PDF and the workbook keep their own layout.");
  const { run, readEvidence, issued, previous } = await loadRunOrArchive(runFile, runName);
  if (wordTemplate && issued) throw new InputError("An issued report keeps the template that it was issued with.");
  const stored = issued?.stored(format);
  if (issued && stored) {
    writeFileAtomically(output, stored);
    printLines([`Wrote ${output}: revision ${issued.revision}, as issued on ${issued.issuedOn}`]);
    return EXIT.done;
  }
  const input = { ...withTemplate(run, readEvidence(), wordTemplate), previous, softwareVersion, date: localDay() };
  if (!issued) refuseStrayFieldStrength(run, input.evidence);
  const { bytes, warnings } = await (issued
    ? judgeAndWrite({ input, format, mustShow: issued.results })
    : writeReport(input, format));
  writeFileAtomically(output, bytes);
  printWarnings(warnings);
  printLines([`Wrote ${output}`]);
  return EXIT.done;
}
