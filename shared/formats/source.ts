import type { Source, SourceRef } from "../model/evidence.ts";
import { readImageFile } from "./image.ts";
import { readLossFile, readTraceFile } from "./read.ts";
import { readTemplate } from "./word/template.ts";

/** Raise this whenever a reader gives something else for the same bytes, so that stored files are read again. */
export const READERS_REVISION = 4;

/** Reads a file as the kind of source that a run takes it for. */
export function readSource(
  { kind, file, read }: SourceRef,
  bytes: Uint8Array,
  sha256: string,
  { onRecord = false } = {},
): Source {
  if (kind === "trace")
    return { kind, sha256, ...readTraceFile(bytes, file, read, { takesFieldStrength: true, onRecord }) };
  // A run may mean a negative loss as an amplifier's. Where it does not, the rules hold it back.
  if (kind === "loss") return { kind, sha256, ...readLossFile(bytes, file, read, { onRecord, asksSign: "never" }) };
  if (kind === "template") {
    readTemplate(bytes, file);
    return { kind, sha256, format: "Word template", bytes };
  }
  return { kind, sha256, ...readImageFile(bytes, file) };
}
