// Points that are damaged, have no checksum or come from older readers are read again from the original bytes.
import { baseName, InputError, isVerbatim, type SourceRef } from "@maskbench/rules";
import { READERS_REVISION, readSource } from "@maskbench/rules/formats";
import type { Database } from "better-sqlite3";
import { DamagedContentError, storageError } from "../database/errors.ts";
import { SEE_BACKUPS } from "../integrity/checksums.ts";
import { isAsStored } from "../integrity/rows.ts";
import { type KeptSource, type Points, pointsChecksum, pointsFrom, traceRows, writePoints } from "./points.ts";

const traceCountOf = (source: Points): number => (source.kind === "trace" ? source.traces.length : 1);

/** Runs name a trace by its number, so a reading that would number them anew cannot replace the stored one. */
function todaysReading(ref: SourceRef, bytes: Uint8Array, sha256: string, traceCount: number): Points | undefined {
  try {
    const fresh = readSource(ref, bytes, sha256, { onRecord: true });
    return !isVerbatim(fresh) && traceCountOf(fresh) === traceCount ? fresh : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Keeping the reading only saves work, so a locked, full or read-only database is neither waited for nor reported. */
function keepIfAble(db: Database, id: number, source: Points): void {
  const waitMs = db.pragma("busy_timeout", { simple: true });
  db.pragma("busy_timeout = 0");
  try {
    db.transaction(writePoints).immediate(db, id, source);
  } catch (error) {
    if (!storageError(error)) throw error;
  } finally {
    db.pragma(`busy_timeout = ${waitMs}`);
  }
}

/** The stored points if they can be trusted, or else today's reading of the original, which then takes their place. */
export function trustedPoints(db: Database, kept: KeptSource, ref: SourceRef, original: () => Uint8Array): Points {
  const rows = traceRows(db, kept.id);
  const intact = kept.checksum === pointsChecksum(rows) && isAsStored(db, "sources", "id = ?", kept.id);
  const current = intact && kept.readersRevision >= READERS_REVISION;
  const fresh = current ? undefined : todaysReading(ref, original(), kept.sha256, rows.length);
  // Where today's readers give nothing that can take its place, the stored reading stays unless it is known to be damaged.
  const source = fresh ?? (intact || kept.checksum === null ? pointsFrom(rows, kept) : undefined);
  if (!source) throw new DamagedContentError(String(kept.id), `The reading of ${baseName(ref.file)}`, SEE_BACKUPS);
  if (!current) keepIfAble(db, kept.id, source);
  return source;
}
