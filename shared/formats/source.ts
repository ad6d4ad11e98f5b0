import type { Source, SourceRef } from "../model/evidence.ts";
import { readImageFile } from "./image.ts";
import { readLossFile, readTraceFile } from "./read.ts";

/** Reads a file as the kind of source that a run takes it for. */
export function readSource({ kind, file, read }: SourceRef, bytes: Uint8Array, sha256: string): Source {
  if (kind === "trace") return { kind, sha256, ...readTraceFile(bytes, file, read) };
  if (kind === "loss") return { kind, sha256, ...readLossFile(bytes, file, read) };
  return { kind, sha256, ...readImageFile(bytes, file) };
}
