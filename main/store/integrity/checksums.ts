// Checksums of rows. SQLite checks its pages, not what they hold. A row's JSON has one checksum and its other columns,
// its details, have another: listing a run's reports need not read their results, nor fail when those are damaged.
import { createHash } from "node:crypto";
import type { Database } from "better-sqlite3";

/** The columns that name a row. Files and points carry their own hashes. */
const KEYS = {
  devices: ["id"],
  runs: ["id"],
  lab: ["id"],
  reports: ["run_id", "revision"],
  history: ["uid"],
  revisions: ["run_id", "revision"],
  operators: ["login"],
  sources: ["id"],
  run_files: ["run_id", "sha256"],
};
export type SummedTable = keyof typeof KEYS;

/** The columns that one checksum covers. */
export interface Part {
  /** Its `of_table` in `checksums`. */
  name: string;
  table: SummedTable;
  columns: string[];
  isJson: boolean;
}

const json = (table: SummedTable, columns: string): Part => ({
  name: table,
  table,
  columns: columns.split(" "),
  isJson: true,
});
const details = (table: SummedTable, columns: string): Part => ({
  name: `${table} details`,
  table,
  columns: [...KEYS[table], ...(columns ? columns.split(" ") : [])],
  isJson: false,
});
const OF_RECORD = "version name created_at updated_at deleted_at";

/** Stored checksums depend on these columns and their order. */
export const PARTS: Part[] = [
  json("devices", "document"),
  json("runs", "document"),
  json("lab", "document"),
  json("reports", "run results"),
  json("history", "changes"),
  details("devices", OF_RECORD),
  details("runs", `${OF_RECORD} device_id`),
  details("lab", OF_RECORD),
  details(
    "reports",
    "issued_at issued_on reason verdict software_version rules_revision sha256 docx_sha256 xlsx_sha256",
  ),
  details("history", "record_id at operator action"),
  details("revisions", "reason"),
  details("operators", "name"),
  details("sources", "sha256 kind options format readers_revision checksum"),
  details("run_files", ""),
];

export function partsOf(table: SummedTable): Part[] {
  return PARTS.filter((part) => part.table === table);
}

/** Those that are edited, and so have earlier states. */
export const RECORD_TABLES = ["devices", "runs", "lab"] as const;
/** Those whose damage a user can check, and accept. What was issued is not among them. */
export const ACCEPTABLE_TABLES = [...RECORD_TABLES, "revisions", "history"] as const;
export type AcceptableTable = (typeof ACCEPTABLE_TABLES)[number];
export const SEE_BACKUPS = "Maskbench looks for an intact copy in the backups: see the Backups page, then try again.";

/** The SQL for a row's key in `checksums`. */
export function rowKey(table: SummedTable, row: string = table): string {
  return `CAST(${KEYS[table].map((column) => `${row}.${column}`).join(" || '/' || ")} AS TEXT)`;
}

/** The SQL for the checksum of a part as it now reads. */
export function checksumAsRead({ table, columns }: Part, row: string = table): string {
  return `checksum(${columns.map((column) => `${row}.${column}`)})`;
}

export function storedChecksum({ name, table }: Part): string {
  return `(SELECT kept.checksum FROM checksums AS kept WHERE of_table = '${name}' AND of_row = ${rowKey(table)})`;
}

/** The SQL for whether any of these parts of a row differs from its checksum. One that has none does not. */
export function isDamaged(...parts: Part[]): string {
  return `(${parts.map((part) => `coalesce(${storedChecksum(part)} <> ${checksumAsRead(part)}, 0)`).join(" OR ")})`;
}

export type SqlValue = string | number | Uint8Array | null;

/** Stored checksums depend on this: it never changes. */
export function checksumOf(...cells: SqlValue[]): string {
  const hash = createHash("sha256");
  for (const cell of cells) {
    if (cell === null || typeof cell === "number") hash.update(`${cell};`);
    else hash.update(`${Buffer.byteLength(cell)}:`).update(cell);
  }
  return hash.digest("hex");
}

export function defineChecksum(db: Database): void {
  db.function("checksum", { deterministic: true, varargs: true }, checksumOf);
}

/** From now on, every row that this connection writes gets its checksums in the same statement. */
export function keepChecksums(db: Database): void {
  for (const part of PARTS) {
    const { name, table, columns } = part;
    const keep = `INSERT OR REPLACE INTO checksums VALUES ('${name}', ${rowKey(table, "NEW")}, ${checksumAsRead(part, "NEW")})`;
    db.exec(`
      CREATE TEMP TRIGGER "${name} added" AFTER INSERT ON main.${table} BEGIN ${keep}; END;
      CREATE TEMP TRIGGER "${name} saved" AFTER UPDATE OF ${columns} ON main.${table} BEGIN ${keep}; END;
    `);
  }
}
