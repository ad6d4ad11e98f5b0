import { createHash } from "node:crypto";
import { dirname, isAbsolute, join } from "node:path";
import {
  type Evidence,
  InputError,
  type Run,
  type Source,
  type SourceRef,
  sourceKey,
  sourcesOf,
} from "@maskbench/rules";
import { readRunFile, readSource } from "@maskbench/rules/formats";
import { readInputFile } from "./files.ts";

function loadSource(runDir: string, { kind, file, read }: SourceRef): Source {
  // A run file written on Windows works on every system.
  const name = file.replaceAll("\\", "/");
  const bytes = readInputFile(isAbsolute(name) ? name : join(runDir, name));
  const sha256 = createHash("sha256").update(bytes).digest("hex");
  return readSource({ kind, file: name, read }, bytes, sha256);
}

/** Reads a run file and every file that it names. */
export function loadRun(runFile: string, bytes: Uint8Array = readInputFile(runFile)): { run: Run; evidence: Evidence } {
  const run = readRunFile(bytes, runFile);
  const evidence = new Map(sourcesOf(run).map((ref) => [sourceKey(ref), loadSource(dirname(runFile), ref)]));
  return { run, evidence };
}

/** An archive is known by its first bytes, and its reader is loaded only then. */
export async function loadRunOrArchive(file: string, runName?: string): Promise<{ run: Run; evidence: Evidence }> {
  const bytes = readInputFile(file);
  if (String.fromCharCode(...bytes.subarray(0, 2)) === "PK")
    return (await import("../archive/choose-run.ts")).chooseRun(bytes, file, runName);
  if (runName !== undefined)
    throw new InputError(`--run chooses among the runs of an archive, and ${file} is not one.`);
  return loadRun(file, bytes);
}
