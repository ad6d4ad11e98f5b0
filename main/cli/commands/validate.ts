import { InputError } from "@maskbench/rules";
import { type Validation, writeValidationRecord } from "@maskbench/rules/validation";
import { validateInstallation } from "../../jobs/validate.ts";
import { EXIT } from "../exit-status.ts";
import { writeFileAtomically } from "../files.ts";
import { alignColumns, printJson, printLines, printWarnings, wrap } from "../output.ts";

function summaryLines({ softwareVersion, rulesRevision, system, date, groups, summary }: Validation): string[] {
  const counts = groups.map(({ title, cases }) => [
    title,
    String(cases.length),
    String(cases.filter(({ agrees }) => agrees).length),
  ]);
  const disagreements = groups
    .flatMap(({ cases }) => cases.filter(({ agrees }) => !agrees))
    .flatMap(({ number, clause, input, expected, obtained }) => [
      `Case ${number}, clause ${clause}: ${input}`,
      ...wrap(`Expected: ${expected}`, 2),
      ...wrap(`Obtained: ${obtained}`, 2),
      "",
    ]);
  return [
    `Maskbench ${softwareVersion} (rules revision ${rulesRevision}) on ${system}, ${date}`,
    "",
    ...alignColumns([["Subject", "Cases", "Agree"], ...counts], [1, 2]),
    "",
    ...disagreements,
    summary,
  ];
}

/** The record is written whatever the outcome: a failed validation belongs in the quality file too. */
export async function validate({ json, output }: { json?: boolean; output?: string }): Promise<number> {
  if (output !== undefined && !output.toLowerCase().endsWith(".pdf"))
    throw new InputError(`Cannot write ${output}: the record's name must end in .pdf.`);
  const validation = validateInstallation();
  if (output) {
    const { bytes, warnings } = await writeValidationRecord(validation);
    writeFileAtomically(output, bytes);
    printWarnings(warnings);
  }
  if (json) printJson(validation);
  else printLines([...summaryLines(validation), ...(output ? [`Wrote ${output}`] : [])]);
  return validation.passed ? EXIT.pass : EXIT.fail;
}
