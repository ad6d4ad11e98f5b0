// Bytes that wait for the save which names them. They lie among the data folder's uploads, outside the database.
import { randomUUID } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { mkdir, rename, rm, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import type { Database } from "better-sqlite3";
import { sha256Of } from "../../sha256.ts";

/** An original file has no kind and no options. Its points have those that they were read with. */
export type StagedKey = [sha256: string, kind: string, options: string];

export const originalKey = (sha256: string): StagedKey => [sha256, "", ""];

/** Each launch has its own, so what a crash or another version left is never read. */
const STAGED_FOLDER = `staged-${randomUUID()}`;

export const uploadsDir = (dataDir: string): string => join(dataDir, "uploads");
export const stagedDir = (dataDir: string): string => join(uploadsDir(dataDir), STAGED_FOLDER);

const dirOf = (db: Database): string => stagedDir(dirname(db.name));
/** A key comes from a request, so it is no part of a path. */
const fileOf = (db: Database, key: StagedKey): string => join(dirOf(db), sha256Of(Buffer.from(JSON.stringify(key))));

/** The bytes take their name only when they are whole, since requests are answered meanwhile. */
export async function stageBytes(db: Database, key: StagedKey, bytes: Uint8Array): Promise<void> {
  const partial = join(dirOf(db), randomUUID());
  await mkdir(dirOf(db), { recursive: true });
  try {
    await writeFile(partial, bytes);
    await rename(partial, fileOf(db, key));
  } finally {
    await rm(partial, { force: true });
  }
}

export function stagedBytes(db: Database, key: StagedKey): Uint8Array<ArrayBuffer> | undefined {
  const file = fileOf(db, key);
  if (!existsSync(file)) return undefined;
  const bytes = readFileSync(file);
  // A short file is read into a shared buffer, and points must start their own.
  return bytes.length === bytes.buffer.byteLength ? bytes : new Uint8Array(bytes);
}

/** Never fails, since the save stands. What cannot be removed goes when the workbench closes. */
export function unstage(db: Database, keys: readonly StagedKey[]): void {
  try {
    if (readdirSync(dirOf(db)).length > 0) for (const key of keys) rmSync(fileOf(db, key), { force: true });
  } catch {
    // Nothing was ever staged, or another program has the file open.
  }
}
