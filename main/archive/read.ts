import {
  baseName,
  type Evidence,
  findTrace,
  mapFiles,
  type Run,
  runSchema,
  type Source,
  sameValue,
  sourceKey,
  sourcesOf,
  traceUsesOf,
  validated,
} from "@maskbench/rules";
import { readSource } from "@maskbench/rules/formats";
import { fieldOf, refuseOversizeRun } from "@maskbench/rules/internal";
import type { z } from "zod";
import { listEntries, refusal } from "./entries.ts";
import {
  type Archive,
  type ArchivedRun,
  DEVICE_RECORD,
  deviceRecordSchema,
  hashesOf,
  hashOf,
  type LoadFile,
  type OpenedArchive,
  type RunRecord,
  recordPath,
  runRecordSchema,
} from "./format.ts";
import { zipFile } from "./zip-file.ts";

const withRevisionsOf = (run: Run, { report }: Run): Run => ({
  ...run,
  report: { ...run.report, revisions: report?.revisions },
});

/** Each report but the first follows the opening of its revision, and only the last revision may be a draft. */
function revisionsInOrder({ reports, revisions }: RunRecord): boolean {
  if (reports.length === 0) return revisions.length === 0;
  // A report's number skips those that a restore lost.
  return (
    reports.every(({ revision }, index) => revision > (reports[index - 1]?.revision ?? 0)) &&
    revisions.every(({ revision }, index) => revision - 1 === reports[index]?.revision) &&
    [0, 1].includes(reports.length - revisions.length)
  );
}

/** Wherever an entry that is not yet validated may hold a run. */
function runsIn(entry: unknown): unknown[] {
  const reports = fieldOf(entry, "reports");
  const issued = Array.isArray(reports) ? reports.map((report) => fieldOf(report, "run")) : [];
  return [entry, fieldOf(entry, "document"), ...issued].filter(Boolean);
}

/** Checks the whole archive, but reads no trace. */
export function readArchive(
  file: string,
  name: string,
  onProgress?: (fraction: number) => void,
): Archive & { runFiles: string[]; loadFile: LoadFile } {
  const { manifest, entries, loadFile, parseEntry } = listEntries(zipFile(file), name);
  const totalBytes = [...entries.values()].reduce((sum, { sizeBytes }) => sum + sizeBytes, 0);
  let checkedBytes = 0;
  for (const entry of entries.values()) {
    entry.read();
    checkedBytes += entry.sizeBytes;
    onProgress?.(checkedBytes / (totalBytes || 1));
  }
  const parsed = <Schema extends z.ZodType>(schema: Schema, path: string): z.infer<Schema> => {
    const entry = entries.get(path);
    if (!entry) throw refusal(name, `${path} is missing from the archive`);
    const [value, subject] = [parseEntry(entry.read(), path), `${name}: ${path}`];
    for (const run of runsIn(value)) refuseOversizeRun(run, subject);
    return validated(schema, value, subject);
  };
  const files = new Set(Object.values(manifest.entries));

  const readRun = (runFile: string): ArchivedRun => {
    const recordFile = recordPath(runFile);
    const outside = (path: string, file: string): never => {
      throw refusal(name, `${path} names ${file}, which is not in the archive`);
    };
    const byHash = mapFiles(
      parsed(runSchema, runFile),
      ({ file }) => entries.get(file)?.sha256 ?? outside(runFile, file),
    );
    const record = parsed(runRecordSchema, recordFile);
    for (const sha256 of hashesOf(record)) if (!files.has(sha256)) outside(recordFile, `the file ${sha256}`);
    const used = new Set(record.files);
    for (const { file } of [record.document, ...record.reports.map(({ run }) => run)].flatMap(sourcesOf))
      if (!used.has(hashOf(file))) outside(recordFile, file);
    if (!revisionsInOrder(record)) throw refusal(name, `the revisions in ${recordFile} are not in order`);
    // What is judged once unzipped must be what is imported.
    const run = withRevisionsOf(record.document, byHash);
    if (
      !sameValue(
        byHash,
        mapFiles(run, ({ file }) => hashOf(file)),
      )
    )
      throw refusal(name, `${runFile} does not agree with ${recordFile}`);
    return { record, run };
  };

  const { scope, softwareVersion, runFiles } = manifest;
  const device = parsed(deviceRecordSchema, DEVICE_RECORD);
  if (new Set(runFiles).size < runFiles.length) throw refusal(name, "the manifest lists a run twice");
  const runs = runFiles.map(readRun);
  const ids = [device, ...runs.map(({ record }) => record)].flatMap(({ id, history }) => [
    id,
    ...history.map(({ uid }) => uid),
  ]);
  if (new Set(ids).size < ids.length) throw refusal(name, "a record or a history entry is in the archive twice");
  return { scope, softwareVersion, device, runs, runFiles, loadFile };
}

/** Every file is read, but only the sources that are `wanted` are held. */
export function evidenceOf(runs: readonly Run[], loadFile: LoadFile, wanted = (_: Source): boolean => true): Evidence {
  const evidence = new Map<string, Source>();
  for (const ref of runs.flatMap(sourcesOf)) {
    if (evidence.has(sourceKey(ref))) continue;
    const sha256 = hashOf(ref.file);
    const source = readSource({ ...ref, file: baseName(ref.file) }, loadFile(sha256), sha256, { onRecord: true });
    if (wanted(source)) evidence.set(sourceKey(ref), source);
  }
  // A run that asks for a trace which its file lacks is refused here, before anything is stored.
  for (const use of runs.flatMap(traceUsesOf)) findTrace(evidence, use);
  return evidence;
}

export function openArchive(file: string, name: string, onProgress?: (fraction: number) => void): OpenedArchive {
  const { loadFile, ...archive } = readArchive(file, name, onProgress);
  const runs = archive.runs.map(({ run }) => run);
  return { ...archive, evidence: evidenceOf(runs, loadFile, (source) => !("bytes" in source)) };
}
