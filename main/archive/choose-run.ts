import { type Evidence, InputError, type Run } from "@maskbench/rules";
import type { ArchivedRun } from "./format.ts";
import { evidenceOf, readArchive } from "./read.ts";

/** An imported copy is renamed, but while it is locked its report is the issued one. */
function asIssued({ run, record: { reports, revisions } }: ArchivedRun): Run {
  const issued = reports.length > revisions.length ? reports.at(-1) : undefined;
  return issued ? { ...run, name: issued.run.name } : run;
}

/** The one run of an archive, or the one whose name or run file is `wanted`. */
export function chooseRun(zip: Uint8Array, name: string, wanted?: string): { run: Run; evidence: Evidence } {
  const archive = readArchive(zip, name);
  if (archive.runs.length === 0) throw new InputError(`${name} holds a device with no runs.`);
  const choices = archive.runs.map((archived, index) => ({
    archived,
    title: archived.run.name?.trim() || "Untitled run",
    runFile: archive.runFiles[index],
  }));
  const byFile = choices.filter(({ runFile }) => runFile === wanted);
  const matches = byFile.length > 0 ? byFile : choices.filter(({ title }) => wanted === undefined || title === wanted);
  const [chosen] = matches;
  if (!chosen || matches.length > 1) {
    const held = `${matches.length || "no"} runs${wanted === undefined ? "" : ` named "${wanted}"`}`;
    const list = choices.map(({ runFile, title }) => `  ${runFile}  ${title}`);
    throw new InputError(
      [`${name} holds ${held}. Choose one with --run, by its name or its file:`, ...list].join("\n"),
    );
  }
  const run = asIssued(chosen.archived);
  return { run, evidence: evidenceOf([run], archive) };
}
