// Bytes that wait for the save which names them. They lie in temporary tables in pieces, so that no statement holds the
// handler for long. An entry exists only while all of its pieces do.
import { randomUUID } from "node:crypto";
import { setImmediate as nextTurn } from "node:timers/promises";
import { atOnce, joining, piecesOf, type Steps } from "@maskbench/rules";
import type { Database } from "better-sqlite3";
import type { StagedRow } from "./staged-rows.ts";

/** An original file has no kind and no options. Its points have those that they were read with. */
export type StagedKey = [sha256: string, kind: string, options: string];

export interface Staged {
  key: StagedKey;
  /** Names the pieces, so that two uploads of one file at the same time never mix theirs. */
  batch: string;
  sizeBytes: number;
}

/** Asked at each step, since the connection may be replaced between two. */
export type Current = () => Database;

export const BY_KEY = "sha256 = ? AND kind = ? AND options = ?";
export const originalKey = (sha256: string): StagedKey => [sha256, "", ""];

export function createStaging(db: Database): void {
  // Large pages and a small cache nearly halve the time that a long file takes.
  db.exec(`
    PRAGMA temp.page_size = 32768;
    PRAGMA temp.cache_size = -1000;
    CREATE TEMP TABLE staged (sha256 TEXT, kind TEXT, options TEXT, batch TEXT, size_bytes INTEGER, PRIMARY KEY (sha256, kind, options));
    CREATE TEMP TABLE staged_pieces (batch TEXT, position INTEGER, bytes BLOB NOT NULL, PRIMARY KEY (batch, position));
  `);
}

/** Lets other requests be answered between the steps. */
export async function inTurns<Result>(steps: Steps<Result>): Promise<Result> {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
    await nextTurn();
  }
}

export function findStaged(db: Database, key: StagedKey): Staged | undefined {
  const found = db
    .prepare<StagedKey, Omit<Staged, "key">>(`SELECT batch, size_bytes AS sizeBytes FROM staged WHERE ${BY_KEY}`)
    .get(...key);
  return found && { key, ...found };
}

export function allStaged(db: Database): Staged[] {
  return db
    .prepare<[], [string, number, ...StagedKey]>("SELECT batch, size_bytes, sha256, kind, options FROM staged")
    .raw()
    .all()
    .map(([batch, sizeBytes, ...key]) => ({ key, batch, sizeBytes }));
}

function* dropping(current: Current, batch: string): Steps {
  const one = "DELETE FROM staged_pieces WHERE rowid = (SELECT rowid FROM staged_pieces WHERE batch = ?)";
  while (current().prepare(one).run(batch).changes > 0) yield;
}

/** What is already staged under the key stays. If a restore takes pieces away meanwhile, nothing is staged. */
export function* staging(current: Current, key: StagedKey, bytes: Uint8Array): Steps {
  if (findStaged(current(), key)) return;
  const batch = randomUUID();
  let [count, entered] = [0, false];
  try {
    for (const piece of piecesOf([bytes])) {
      if (count > 0) yield;
      current().prepare("INSERT INTO staged_pieces VALUES (?, ?, ?)").run(batch, count++, piece);
    }
    const enter = `INSERT OR IGNORE INTO staged SELECT ?, ?, ?, ?, ?
      WHERE (SELECT count(*) FROM staged_pieces WHERE batch = ?) = ?`;
    const { changes } = current()
      .prepare(enter)
      .run(...key, batch, bytes.length, batch, count);
    entered = changes > 0;
  } finally {
    if (!entered) yield* dropping(current, batch);
  }
}

/** Undefined if a save or a restore has taken them away meanwhile. */
function* fetching(current: Current, { batch, sizeBytes }: Staged): Steps<Uint8Array[] | undefined> {
  const pieces: Uint8Array[] = [];
  for (let readBytes = 0; readBytes < sizeBytes; ) {
    if (readBytes > 0) yield;
    const piece = current()
      .prepare<[string, number], Uint8Array>("SELECT bytes FROM staged_pieces WHERE batch = ? AND position = ?")
      .pluck()
      .get(batch, pieces.length);
    if (!piece) return undefined;
    pieces.push(piece);
    readBytes += piece.length;
  }
  return pieces;
}

/** All the bytes under the key, or none. */
export function* readingStaged(current: Current, key: StagedKey): Steps<Uint8Array<ArrayBuffer> | undefined> {
  const staged = findStaged(current(), key);
  const pieces = staged && (yield* fetching(current, staged));
  return pieces && (yield* joining(pieces));
}

export function stagedBytes(db: Database, key: StagedKey): Uint8Array<ArrayBuffer> | undefined {
  return atOnce(readingStaged(() => db, key));
}

/** The rows with which `restage` gives an entry to another connection. */
export function* copyingStaged(current: Current, staged: Staged): Steps<StagedRow[]> {
  const { key, batch, sizeBytes } = staged;
  const pieces = yield* fetching(current, staged);
  if (!pieces) return [];
  return [
    ...pieces.map((piece, position) => ({ table: "staged_pieces", row: [batch, position, piece] })),
    { table: "staged", row: [...key, batch, sizeBytes] },
  ];
}

export function* unstaging(current: Current, key: StagedKey): Steps {
  const batch = current()
    .prepare<StagedKey, string>(`DELETE FROM staged WHERE ${BY_KEY} RETURNING batch`)
    .pluck()
    .get(...key);
  if (batch !== undefined) yield* dropping(current, batch);
}
