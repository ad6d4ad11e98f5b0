import { type Evidence, InputError, type Run } from "@maskbench/rules";
import type { ReportFormat, ReportInput } from "@maskbench/rules/report";
import { issuedFiles } from "../store/reports/issued-files.ts";
import type { LockingReport } from "../store/reports/reports.ts";
import { evidenceOf, readArchive } from "./read.ts";

export interface ChosenRun {
  run: Run;
  /** Put off until it is needed, since an issued file is given whatever today's readers make of the files. */
  readEvidence(): Evidence;
  previous?: ReportInput["previous"];
  /** The report that locks the run, and its file in each format that was stored. */
  issued?: LockingReport & { stored(format: ReportFormat): Uint8Array | undefined };
}

/** The one run of an archive, or the one whose name or run file is `wanted`. */
export function chooseRun(name: string, wanted?: string): ChosenRun {
  const archive = readArchive(name, name);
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
  const { run, record } = chosen.archived;
  const readEvidence = (): Evidence => evidenceOf([run], archive.loadFile);
  const report = record.reports.length > record.revisions.length ? record.reports.at(-1) : undefined;
  const previous = record.reports.at(report ? -2 : -1);
  if (!report) return { run, readEvidence, previous };
  const stored = (format: ReportFormat): Uint8Array | undefined => {
    const sha256 = issuedFiles(report).get(format);
    return sha256 === undefined ? undefined : archive.loadFile(sha256);
  };
  // An imported copy is renamed, but while it is locked its report is the issued one.
  return { run: { ...run, name: report.run.name }, readEvidence, previous, issued: { ...report, stored } };
}
