// Checks a zip against its manifest. Entries are only ever read into memory: no path from a zip reaches the disk.
import { InputError, validated } from "@maskbench/rules";
import { listZip, type ZipBytes, type ZipEntry } from "@maskbench/rules/formats";
import {
  countJsonValues,
  MAX_ARCHIVE_ENTRIES,
  MAX_ARCHIVE_ENTRY_BYTES,
  MAX_ARCHIVE_RECORD_VALUES,
  maxArchiveUnpackedBytes,
  maxArchiveValues,
  overLimit,
} from "@maskbench/rules/internal";
import { sha256Of } from "../sha256.ts";
import { ARCHIVE_FORMAT, type LoadFile, MANIFEST, type Manifest, manifestSchema } from "./format.ts";

export function refusal(archiveName: string, cause: string): InputError {
  return new InputError(`${archiveName}: ${cause}.`);
}

type ParseEntry = (bytes: Uint8Array, path: string) => unknown;

/** All that is parsed from an archive is held at once, so its entries share one allowance. */
function entryParser(zipBytes: number, name: string): ParseEntry {
  const mostValues = maxArchiveValues(zipBytes);
  let values = 0;
  return (bytes, path) => {
    values += countJsonValues(bytes, `${name}: ${path}`, MAX_ARCHIVE_RECORD_VALUES);
    if (values > mostValues) throw overLimit(name, mostValues, "values for an archive of its size");
    try {
      return JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(bytes));
    } catch {
      throw refusal(name, `${path} is not valid JSON`);
    }
  };
}

const LEAVES_ARCHIVE = /^\/|(^|\/)([a-z]:|\.\. *(\/|$))/i;
/** Folder entries, and what macOS adds when a folder is zipped again. */
const PACKAGING = /\/$|(^|\/)(__MACOSX\/|\.DS_Store$)/;

function entriesByPath(zip: ZipBytes, name: string): Map<string, ZipEntry> {
  const all = listZip(zip, name, "archive", maxArchiveUnpackedBytes(zip.length));
  if (all.length > MAX_ARCHIVE_ENTRIES) throw overLimit(name, MAX_ARCHIVE_ENTRIES, "entries");
  const huge = all.find(({ sizeBytes }) => sizeBytes > MAX_ARCHIVE_ENTRY_BYTES);
  if (huge) throw refusal(name, `${huge.path} unpacks to more than any file that Maskbench stores`);
  const leaving = all.find(({ path }) => LEAVES_ARCHIVE.test(path));
  if (leaving) throw refusal(name, `the path ${leaving.path} leads outside the archive`);
  const entries = all.filter(({ path }) => !PACKAGING.test(path));
  const manifests = entries.map(({ path }) => path).filter((path) => /^([^/]+\/)?manifest\.json$/.test(path));
  const manifestPath = manifests.includes(MANIFEST) ? MANIFEST : manifests[0];
  if (!manifestPath) throw refusal(name, `this is not a Maskbench archive, since it has no ${MANIFEST}`);
  const wrapper = manifestPath.slice(0, -MANIFEST.length);

  const seen = new Set<string>();
  return new Map(
    entries.map((entry) => {
      if (!entry.path.startsWith(wrapper)) throw refusal(name, `${entry.path} is not listed in the manifest`);
      const path = entry.path.slice(wrapper.length);
      if (seen.has(path.toLowerCase())) throw refusal(name, `${path} is in the archive twice`);
      seen.add(path.toLowerCase());
      return [path, entry];
    }),
  );
}

function readManifest(value: unknown, name: string): Manifest {
  const format = (value as { format?: unknown } | null)?.format;
  if (typeof format === "number" && format > ARCHIVE_FORMAT)
    throw refusal(name, `the archive is in format ${format}, which needs a newer Maskbench`);
  return validated(manifestSchema, value, `${name}: ${MANIFEST}`);
}

interface ListedEntry {
  sha256: string;
  sizeBytes: number;
  /** Refuses bytes that do not have the stated hash. */
  read(): Uint8Array;
}

export interface Listing {
  manifest: Manifest;
  entries: Map<string, ListedEntry>;
  loadFile: LoadFile;
  parseEntry: ParseEntry;
}

/** Exactly the entries that the manifest lists, each with the hash that it states. */
export function listEntries(zip: ZipBytes, name: string): Listing {
  const found = entriesByPath(zip, name);
  const parseEntry = entryParser(zip.length, name);
  const manifest = readManifest(parseEntry((found.get(MANIFEST) as ZipEntry).read(), MANIFEST), name);
  found.delete(MANIFEST);
  const unlisted = [...found.keys()].find((path) => !Object.hasOwn(manifest.entries, path));
  if (unlisted !== undefined) throw refusal(name, `${unlisted} is not listed in the manifest`);
  const entries = new Map<string, ListedEntry>();
  for (const [path, sha256] of Object.entries(manifest.entries)) {
    const entry = found.get(path);
    if (!entry) throw refusal(name, `${path} is missing from the archive`);
    const read = (): Uint8Array => {
      const bytes = entry.read();
      if (sha256Of(bytes) !== sha256) throw refusal(name, `${path} has been changed since it was exported`);
      return bytes;
    };
    entries.set(path, { sha256, sizeBytes: entry.sizeBytes, read });
  }
  const byHash = new Map([...entries.values()].map((entry) => [entry.sha256, entry]));
  const loadFile: LoadFile = (sha256) => {
    const entry = byHash.get(sha256);
    if (!entry) throw refusal(name, `the file ${sha256} is missing from the archive`);
    return entry.read();
  };
  return { manifest, entries, loadFile, parseEntry };
}
