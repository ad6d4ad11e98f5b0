// Checksums of the JSON in records, issued reports and the history. SQLite checks its pages, not what they hold.
import { createHash } from "node:crypto";
import type { Database } from "better-sqlite3";
import { DamagedContentError } from "../database/errors.ts";

export type SummedTable = "devices" | "runs" | "lab" | "reports" | "history";

/** The columns that name a row, and those that its checksum covers. */
export const SUMMED: Record<SummedTable, { key: string[]; columns: string[] }> = {
  devices: { key: ["id"], columns: ["document"] },
  runs: { key: ["id"], columns: ["document"] },
  lab: { key: ["id"], columns: ["document"] },
  reports: { key: ["run_id", "revision"], columns: ["run", "results"] },
  history: { key: ["uid"], columns: ["changes"] },
};

export const SUMMED_TABLES = Object.keys(SUMMED) as SummedTable[];
/** Those that are edited, and so have earlier states. */
export const RECORD_TABLES = ["devices", "runs", "lab"] as const;
export const SEE_BACKUPS = "Maskbench looks for an intact copy in the backups: see the Backups page, then try again.";

/** The SQL for a row's key in `checksums`. */
export function rowKey(table: SummedTable, row: string = table): string {
  return SUMMED[table].key.map((column) => `${row}.${column}`).join(" || '/' || ");
}

/** The SQL for the checksum of a row as it now reads. */
export function rowChecksum(table: SummedTable, row: string = table): string {
  return `checksum(${SUMMED[table].columns.map((column) => `${row}.${column}`)})`;
}

/** Stored checksums depend on this: it never changes. */
export function checksumOf(...parts: (string | Uint8Array)[]): string {
  const hash = createHash("sha256");
  for (const part of parts) hash.update(`${Buffer.byteLength(part)}:`).update(part);
  return hash.digest("hex");
}

export function defineChecksum(db: Database): void {
  db.function("checksum", { deterministic: true, varargs: true }, checksumOf);
}

/** From now on, every row that this connection writes gets its checksum in the same statement. */
export function keepChecksums(db: Database): void {
  for (const table of SUMMED_TABLES) {
    const keep = `INSERT OR REPLACE INTO checksums VALUES ('${table}', ${rowKey(table, "NEW")}, ${rowChecksum(table, "NEW")})`;
    db.exec(`
      CREATE TEMP TRIGGER ${table}_added AFTER INSERT ON main.${table} BEGIN ${keep}; END;
      CREATE TEMP TRIGGER ${table}_saved AFTER UPDATE OF ${SUMMED[table].columns} ON main.${table} BEGIN ${keep}; END;
    `);
  }
}

/** The SQL for a row's stored checksum. Read it in the statement that reads the row, so that no save comes between. */
export function storedChecksum(table: SummedTable): string {
  return `(SELECT checksum FROM checksums WHERE of_table = '${table}' AND of_row = ${rowKey(table)})`;
}

export function requireAsStored(key: string, what: string, checksum: string | null, ...texts: string[]): void {
  if (checksum !== null && checksum !== checksumOf(...texts)) throw new DamagedContentError(key, what, SEE_BACKUPS);
}
