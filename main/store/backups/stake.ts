import type { Database } from "better-sqlite3";
import { isDamage } from "../database/errors.ts";
import { heldReports, issueName, knownIssues, type LedgerIssue } from "../reports/ledger.ts";
import { locator } from "../reports/numbering.ts";
import type { Store } from "../store.ts";
import { type Holdings, holdingsOf } from "./holdings.ts";
import { readingBackup } from "./restorable.ts";

export interface Stake {
  reports: { name: string; issuedOn: string; runName: string; whereabouts: string }[];
  /** Unknown while there is no sound database to compare with. */
  work?: { runs: string[]; edits: number; editedRecords: string[] };
}

const NOTHING: Holdings = { reports: new Set(), runs: new Set(), edits: new Set() };

function workLacking(db: Database, held: Holdings): Stake["work"] {
  const rows = (sql: string): [string, string][] => db.prepare<[], [string, string]>(sql).raw().all();
  const runs = new Map(
    rows(
      "SELECT runs.id, devices.name || ': ' || runs.name FROM runs JOIN devices ON devices.id = device_id ORDER BY runs.rowid",
    ),
  );
  const names = new Map([...runs, ...rows("SELECT id, name FROM devices")]);
  const isLacking = (id: string): boolean => runs.has(id) && !held.runs.has(id);
  const edited = rows("SELECT uid, record_id FROM history ORDER BY id").flatMap(([uid, id]) =>
    held.edits.has(uid) || isLacking(id) ? [] : [id],
  );
  return {
    runs: [...runs].flatMap(([id, name]) => (isLacking(id) ? [name] : [])),
    edits: edited.length,
    editedRecords: [...new Set(edited.map((id) => names.get(id) ?? "The lab"))],
  };
}

/** What the backup in `file` lacks. With no file, it is what an empty start lacks. */
export function stakeOf(store: Store, file?: string): Stake {
  const { dataDir } = store;
  const held = file === undefined ? NOTHING : readingBackup(file, holdingsOf);
  let [issues, present, work]: [LedgerIssue[]?, Set<string>?, Stake["work"]?] = [];
  try {
    if (!store.connection.recovering)
      [issues, present, work] = [knownIssues(dataDir, store.db), heldReports(store.db), workLacking(store.db, held)];
  } catch (error) {
    // Damage in the present database must not stand in the way of replacing it.
    if (!isDamage(error)) throw error;
  }
  const lacking = (issues ?? knownIssues(dataDir, undefined)).filter(({ sha256 }) => !held.reports.has(sha256));
  const whereIs = lacking.length > 0 ? locator(dataDir) : () => "";
  const reports = lacking.map((issue) => ({
    name: issueName(issue),
    issuedOn: issue.issuedOn,
    runName: issue.runName,
    whereabouts: present?.has(issue.sha256) ? 'It stays in the "Before a restore" backup.' : whereIs(issue),
  }));
  return { reports, work };
}
