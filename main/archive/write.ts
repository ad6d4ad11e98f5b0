import { baseName, InputError, mapFiles } from "@maskbench/rules";
import { MAX_FILE_BYTES } from "@maskbench/rules/formats";
import { zipSync } from "fflate";
import { sha256Of } from "../sha256.ts";
import {
  ARCHIVE_FORMAT,
  type Archive,
  DEVICE_RECORD,
  hashOf,
  MANIFEST,
  MAX_UNPACKED_BYTES,
  type Manifest,
  type RunRecord,
  recordPath,
} from "./format.ts";

const MOST_NAME_CHARACTERS = 60;
/** A zip counts its entries in 16 bits. */
const MOST_ENTRIES = 0xfffe;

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

export function writeArchive({ scope, softwareVersion, device, runs, files }: Archive): Uint8Array {
  const entries = new Map([[DEVICE_RECORD, jsonBytes(device)]]);
  const put = (path: string, sha256: string): void => {
    const bytes = files.get(sha256);
    if (!bytes || sha256Of(bytes) !== sha256)
      throw new InputError(`The stored copy of ${baseName(path)} is damaged, so nothing was exported.`);
    entries.set(path, bytes);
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
    entries.set(runFile, jsonBytes(mapFiles(run, ({ file }) => addFile(hashOf(file), baseName(file)))));
    entries.set(recordPath(runFile), jsonBytes(record));
    const names = formerNames(record);
    for (const sha256 of record.files) if (!folders.has(sha256)) addFile(sha256, names.get(sha256) ?? "file");
    for (const { revision, sha256 } of record.reports) put(`reports/${stem}-revision-${revision}.pdf`, sha256);
    return runFile;
  });
  const hashes = Object.fromEntries([...entries].map(([path, bytes]) => [path, sha256Of(bytes)]));
  const manifest: Manifest = { format: ARCHIVE_FORMAT, softwareVersion, scope, runFiles, entries: hashes };
  entries.set(MANIFEST, jsonBytes(manifest));

  // An archive that could not be imported must not pass for a copy of the records.
  const tooLarge = new InputError(
    `This ${scope} is too large for one archive, which holds ${MAX_FILE_BYTES / 1e6} MB zipped and ${MAX_UNPACKED_BYTES / 1e6} MB unpacked.${scope === "device" ? " Export its runs one at a time." : ""}`,
  );
  const unpackedBytes = [...entries.values()].reduce((sum, { length }) => sum + length, 0);
  if (unpackedBytes > MAX_UNPACKED_BYTES || entries.size > MOST_ENTRIES) throw tooLarge;
  const zip = zipSync(Object.fromEntries(entries));
  if (zip.length > MAX_FILE_BYTES) throw tooLarge;
  return zip;
}
