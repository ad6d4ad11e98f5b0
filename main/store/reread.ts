// A file that older readers read is read again from its original bytes, the first time that it is needed.
import { InputError, isVerbatim, type SourceRef } from "@maskbench/rules";
import { readSource } from "@maskbench/rules/formats";
import type { Database } from "better-sqlite3";
import { sha256Of } from "../sha256.ts";
import { storageError } from "./errors.ts";
import { type Points, writePoints } from "./points.ts";

const traceCountOf = (source: Points): number => (source.kind === "trace" ? source.traces.length : 1);

/** Runs name a trace by its number, so a reading that would number them anew cannot replace the stored one. */
function todaysReading(ref: SourceRef, bytes: Uint8Array, stored: Points): Points | undefined {
  if (sha256Of(bytes) !== stored.sha256) return undefined;
  try {
    const fresh = readSource(ref, bytes, stored.sha256);
    return !isVerbatim(fresh) && traceCountOf(fresh) === traceCountOf(stored) ? fresh : undefined;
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

/** Today's reading of the bytes, or the stored one where today's readers give none that can take its place. */
export function reread(db: Database, id: number, ref: SourceRef, bytes: Uint8Array, stored: Points): Points {
  const source = todaysReading(ref, bytes, stored) ?? stored;
  keepIfAble(db, id, source);
  return source;
}
