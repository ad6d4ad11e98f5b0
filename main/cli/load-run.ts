import { dirname, isAbsolute, join } from "node:path";
import {
  type Evidence,
  InputError,
  type IqAnalysis,
  type Run,
  type Source,
  type SourceRef,
  sourceKey,
  sourcesOf,
} from "@maskbench/rules";
import { readRunFile, readSource } from "@maskbench/rules/formats";
import type { ChosenRun } from "../archive/choose-run.ts";
import { sha256Of } from "../sha256.ts";
import { readInputFile, reading, startsWith } from "./files.ts";

/** A run file written on Windows works on every system. */
const portable = (file: string): string => file.replaceAll("\\", "/");
const pathFrom = (runDir: string, name: string): string => (isAbsolute(name) ? name : join(runDir, name));

function loadSource(runDir: string, { kind, file, read }: SourceRef): Source {
  const name = portable(file);
  const bytes = readInputFile(pathFrom(runDir, name));
  return readSource({ kind, file: name, read }, bytes, sha256Of(bytes));
}

/** Fills in each recording that came without its analysis. The IQ code is loaded only if there is one. */
async function analyseRecordings(run: Run, runDir: string): Promise<void> {
  const analyses = new Map<string, IqAnalysis>();
  for (const { iq } of run.configurations.flatMap(({ transmitters }) => transmitters)) {
    if (!iq || iq.analysis) continue;
    const { analyseFile } = await import("../iq/analyse-file.ts");
    const key = JSON.stringify([iq.file, iq.sampleType, iq.sampleRateHz, iq.sampleOrder]);
    iq.analysis = analyses.get(key) ?? (await analyseFile(pathFrom(runDir, portable(iq.file)), iq));
    analyses.set(key, iq.analysis);
  }
}

/** Reads a run file, and the traces and losses that it names. */
export function loadRun(runFile: string): { run: Run; evidence: Evidence } {
  const run = readRunFile(readInputFile(runFile), runFile);
  const evidence = new Map(sourcesOf(run).map((ref) => [sourceKey(ref), loadSource(dirname(runFile), ref)]));
  return { run, evidence };
}

/** An archive is known by its first bytes, and its reader is loaded only then. */
export async function loadRunOrArchive(file: string, runName?: string): Promise<ChosenRun> {
  if (startsWith(file, "PK")) {
    const { chooseRun } = await import("../archive/choose-run.ts");
    return reading(file, () => chooseRun(file, runName));
  }
  if (runName !== undefined)
    throw new InputError(`--run chooses among the runs of an archive, and ${file} is not one.`);
  const { run, evidence } = loadRun(file);
  await analyseRecordings(run, dirname(file));
  return { run, readEvidence: () => evidence };
}
