// Finds what is no longer as it was stored, in a database whose pages are sound. It reads everything: worker threads only.
import { baseName } from "@maskbench/rules";
import type { Database } from "better-sqlite3";
import { sha256Of } from "../../sha256.ts";
import { pointsChecksum, traceRows } from "../files/points.ts";
import {
  checksumAsRead,
  defineChecksum,
  isDamaged,
  PARTS,
  type Part,
  RECORD_TABLES,
  rowKey,
  type SummedTable,
  storedChecksum,
} from "./checksums.ts";
import { isAsStored, ofRun, partName } from "./rows.ts";

export interface Damage {
  table: SummedTable | "files" | "checksums";
  /** Which of a row's checksums differs. Files, points and a checksum that has lost its row have none. */
  part?: string;
  key: string;
  /** What an intact copy hashes to. */
  checksum: string;
  /** What a row hashes to now. */
  asRead?: string;
  /** In the user's words. */
  what: string;
  /** A record that the user can check, and go on with. */
  editable?: boolean;
  /** JSON that no longer parses. */
  unreadable?: boolean;
}

const ISSUED_NAME = `SELECT 'The issued ' || iif(sha256 = @sha256, 'PDF', iif(docx_sha256 = @sha256, 'Word file', 'workbook'))
  || ' of revision ' || revision || ${ofRun("run_id")} FROM reports WHERE @sha256 IN (sha256, docx_sha256, xlsx_sha256)`;

/** A file's name is kept by the records that use it, and by the history once it is taken out. */
function nameOfFile(db: Database, sha256: string): string {
  const issued = db.prepare<object, string>(ISSUED_NAME).pluck().get({ sha256 });
  if (issued) return issued;
  const mention = db
    .prepare<object, { text: string; owner: string }>(
      `SELECT substr(changes, instr(changes, @prefix), 4200) AS text, ${ofRun("record_id")} AS owner
       FROM history WHERE instr(changes, @prefix) LIMIT 1`,
    )
    .get({ prefix: `${sha256}/` });
  if (!mention) return `The file with SHA-256 ${sha256}`;
  return `The file ${baseName(mention.text.slice(0, mention.text.indexOf('"')))}${mention.owner}`;
}

/** The stored bytes, if they still have their hash. */
export function intactFile(db: Database, sha256: string): Uint8Array | undefined {
  const bytes = db.prepare<[string], Uint8Array>("SELECT bytes FROM files WHERE sha256 = ?").pluck().get(sha256);
  return bytes && sha256Of(bytes) === sha256 ? bytes : undefined;
}

function damagedFiles(db: Database): Damage[] {
  return db
    .prepare<[], string>("SELECT sha256 FROM files")
    .pluck()
    .all()
    .filter((sha256) => !intactFile(db, sha256))
    .map((sha256) => ({ table: "files", key: sha256, checksum: sha256, what: nameOfFile(db, sha256) }));
}

function damagedPoints(db: Database): Damage[] {
  return db
    .prepare<[], { id: number; sha256: string; checksum: string }>(
      "SELECT id, sha256, checksum FROM sources WHERE checksum IS NOT NULL",
    )
    .all()
    .filter(
      ({ id, checksum }) => pointsChecksum(traceRows(db, id)) !== checksum && isAsStored(db, "sources", "id = ?", id),
    )
    .map(({ id, sha256, checksum }) => ({
      table: "sources",
      key: String(id),
      checksum,
      what: `${nameOfFile(db, sha256)}: the points read from it`,
    }));
}

function damagedRows(db: Database, part: Part): Damage[] {
  const { table, columns, isJson } = part;
  const parses = isJson ? columns.map((column) => `json_valid(${column})`).join(" AND ") : "1";
  const editable = RECORD_TABLES.some((each) => each === table);
  return db
    .prepare<[], Pick<Damage, "key" | "checksum" | "asRead" | "what"> & { parses: number }>(
      `SELECT ${rowKey(table)} AS key, ${storedChecksum(part)} AS checksum, ${checksumAsRead(part)} AS asRead,
         ${partName(part)} AS what, ${parses} AS parses
       FROM ${table} WHERE ${isDamaged(part)}`,
    )
    .all()
    .map(({ parses: valid, ...row }) => ({ ...row, table, part: part.name, editable, unreadable: !valid }));
}

const HAS_ROW = PARTS.map(({ name, table }) => `WHEN '${name}' THEN of_row IN (SELECT ${rowKey(table)} FROM ${table})`);
/** The SQL for whether a checksum has no row. None is ever removed, so its own key is damaged, or its row's. */
export const IS_STRAY: string = `NOT CASE of_table ${HAS_ROW.join(" ")} ELSE 0 END`;

function strayChecksums(db: Database): Damage[] {
  return db
    .prepare<[], string>(`SELECT checksum FROM checksums WHERE ${IS_STRAY}`)
    .pluck()
    .all()
    .map((checksum) => ({ table: "checksums", key: checksum, checksum, what: "The list of what the database holds" }));
}

export function findDamage(db: Database): Damage[] {
  defineChecksum(db);
  return db.transaction(() => [
    ...damagedFiles(db),
    ...damagedPoints(db),
    ...PARTS.flatMap((part) => damagedRows(db, part)),
    ...strayChecksums(db),
  ])();
}
