import { setImmediate } from "node:timers/promises";
import { baseName, InputError, mapFiles } from "@maskbench/rules";
import { sha256Of } from "../sha256.ts";
import { issuedFiles } from "../store/reports/issued-files.ts";
import {
  ARCHIVE_FORMAT,
  type Archive,
  DEVICE_RECORD,
  hashOf,
  MANIFEST,
  type Manifest,
  type RunRecord,
  recordPath,
} from "./format.ts";
import { zipPieces } from "./zip-out.ts";

const MOST_NAME_CHARACTERS = 60;

/** A short ASCII name that every system can unzip and zip again. It keeps its ending, which a reader may need. */
function portableName(name: string): string {
  const plain = name
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(/[^\w .,()+=@#&-]/g, "_")
    .replace(/^[. ]+|[. ]+$/g, "");
  const ending = /\.\w{1,10}$/.exec(plain)?.[0] ?? "";
  const stem = plain.slice(0, plain.length - ending.length).slice(0, MOST_NAME_CHARACTERS - ending.length);
  const short = (stem + ending).replace(/[. ]+$/, "") || "file";
  return /^(con|prn|aux|nul|com\d|lpt\d) *(\.|$)/i.test(short) ? `_${short}` : short;
}

/** A file that was taken out of a run has its name only in the history. */
function formerNames({ history }: RunRecord): Map<string, string> {
  const names = new Map<string, string>();
  JSON.stringify(history, (_key, value: unknown) => {
    if (typeof value === "string" && hashOf(value)) names.set(hashOf(value), baseName(value));
    return value;
  });
  return names;
}

function jsonBytes(value: unknown): Uint8Array {
  return new TextEncoder().encode(`${JSON.stringify(value, null, 2)}\n`);
}

/** Checks every stored file first, since a refusal cannot be shown once the zip has begun. */
export async function writeArchive(
  { scope, softwareVersion, device, runs }: Archive,
  loadFile: (sha256: string, name: string) => Uint8Array,
): Promise<AsyncIterable<Uint8Array>> {
  const entries = new Map<string, () => Uint8Array>([[DEVICE_RECORD, () => jsonBytes(device)]]);
  const storedHashes = new Map<string, string>();
  const put = (path: string, sha256: string): void => {
    storedHashes.set(path, sha256);
    entries.set(path, () => loadFile(sha256, baseName(path)));
  };
  // Each content has a numbered folder, so names never collide; in it, names that differ only by case are one.
  const folders = new Map<string, number>();
  const paths = new Map<string, string>();
  const addFile = (sha256: string, name: string): string => {
    if (!folders.has(sha256)) folders.set(sha256, folders.size + 1);
    const path = `files/${folders.get(sha256)}/${portableName(name)}`;
    const earlier = paths.get(path.toLowerCase());
    if (earlier) return earlier;
    paths.set(path.toLowerCase(), path);
    put(path, sha256);
    return path;
  };

  const runFiles = runs.map(({ record, run }, index) => {
    const stem = runs.length === 1 ? "run" : `run-${index + 1}`;
    const runFile = `${stem}.json`;
    const portable = mapFiles(run, ({ file }) => addFile(hashOf(file), baseName(file)));
    entries.set(runFile, () => jsonBytes(portable));
    entries.set(recordPath(runFile), () => jsonBytes(record));
    const names = formerNames(record);
    for (const sha256 of record.files) if (!folders.has(sha256)) addFile(sha256, names.get(sha256) ?? "file");
    for (const report of record.reports)
      for (const [format, sha256] of issuedFiles(report))
        put(`reports/${stem}-revision-${report.revision}.${format}`, sha256);
    return runFile;
  });

  const hashes: Manifest["entries"] = {};
  for (const [path, load] of entries) {
    hashes[path] = sha256Of(load());
    if (storedHashes.has(path) && storedHashes.get(path) !== hashes[path])
      throw new InputError(`The stored copy of ${baseName(path)} is damaged, so nothing was exported.`);
    await setImmediate();
  }
  const manifest: Manifest = { format: ARCHIVE_FORMAT, softwareVersion, scope, runFiles, entries: hashes };
  entries.set(MANIFEST, () => jsonBytes(manifest));
  return zipPieces(entries);
}
