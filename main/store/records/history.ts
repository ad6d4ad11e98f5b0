import { randomUUID } from "node:crypto";
import { userInfo } from "node:os";
import type { Change } from "@maskbench/rules";
import type { Database } from "better-sqlite3";
import { isAsStored } from "../integrity/rows.ts";

export const HISTORY_ACTIONS = ["created", "changed", "deleted", "restored", "issued", "revised", "imported"] as const;

export interface HistoryEntry {
  uid: string;
  at: string;
  operator: string;
  action: (typeof HISTORY_ACTIONS)[number];
  changes: Change[];
}

export function now(): string {
  return new Date().toISOString();
}

export function loginName(): string {
  try {
    return userInfo().username;
  } catch {
    // A user with no entry in the system's list, as in some containers.
    return process.env.USER ?? process.env.USERNAME ?? "unknown";
  }
}

/** A damaged name is never logged: the login stands in until it is mended or entered again. */
export function getOperator(db: Database): string {
  if (!isAsStored(db, "operators", "login = ?", loginName())) return loginName();
  return (
    (db.prepare("SELECT name FROM operators WHERE login = ?").pluck().get(loginName()) as string | undefined) ??
    loginName()
  );
}

/** An empty name goes back to the login. */
export function setOperator(db: Database, name: string): void {
  db.prepare("INSERT OR REPLACE INTO operators VALUES (?, ?)").run(loginName(), name || loginName());
}

/** An entry that is already there, from an earlier import, is left as it is. */
export function insertEntry(
  db: Database,
  recordId: string,
  { uid, at, operator, action, changes }: HistoryEntry,
): void {
  db.prepare(
    "INSERT INTO history (uid, record_id, at, operator, action, changes) VALUES (?, ?, ?, ?, ?, ?) ON CONFLICT (uid) DO NOTHING",
  ).run(uid, recordId, at, operator, action, JSON.stringify(changes));
}

export function logAction(
  db: Database,
  recordId: string,
  action: HistoryEntry["action"],
  changes: Change[] = [],
): void {
  if (!db.inTransaction) throw new Error("An action is logged in its own transaction.");
  insertEntry(db, recordId, { uid: randomUUID(), at: now(), operator: getOperator(db), action, changes });
}

/** Oldest first. */
export function readHistory(db: Database, recordId: string): HistoryEntry[] {
  return db
    .prepare<[string], Omit<HistoryEntry, "changes"> & { changes: string }>(
      "SELECT uid, at, operator, action, changes FROM history WHERE record_id = ? ORDER BY id",
    )
    .all(recordId)
    .map((row) => ({ ...row, changes: JSON.parse(row.changes) }));
}
