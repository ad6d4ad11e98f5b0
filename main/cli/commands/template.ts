import { type Evidence, InputError, type Run, sourceKey, templateRef } from "@maskbench/rules";
import { readSource } from "@maskbench/rules/formats";
import { writeStarterTemplate } from "@maskbench/rules/report";
import { sha256Of } from "../../sha256.ts";
import { EXIT } from "../exit-status.ts";
import { readInputFile, writeFileAtomically } from "../files.ts";
import { printLines } from "../output.ts";

export async function template({ output }: { output: string }): Promise<number> {
  if (!/\.docx$/i.test(output)) throw new InputError(`Cannot write ${output}: the template's name must end in .docx.`);
  writeFileAtomically(output, await writeStarterTemplate());
  printLines([`Wrote ${output}`]);
  return EXIT.done;
}

/** The run as if it named `file` as its Word template. */
export function withTemplate(run: Run, evidence: Evidence, file?: string): { run: Run; evidence: Evidence } {
  if (file === undefined) return { run, evidence };
  const [ref, bytes] = [templateRef(file), readInputFile(file)];
  return {
    run: { ...run, lab: { ...run.lab, wordTemplate: file } },
    evidence: new Map(evidence).set(sourceKey(ref), readSource(ref, bytes, sha256Of(bytes))),
  };
}
