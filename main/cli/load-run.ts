import { createHash } from "node:crypto";
import { dirname, isAbsolute, join } from "node:path";
import { type Evidence, type Run, type Source, type SourceRef, sourceKey, sourcesOf } from "@maskbench/rules";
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
export function loadRun(runFile: string): { run: Run; evidence: Evidence } {
  const run = readRunFile(readInputFile(runFile), runFile);
  const evidence = new Map(sourcesOf(run).map((ref) => [sourceKey(ref), loadSource(dirname(runFile), ref)]));
  return { run, evidence };
}
