// What a restore would leave behind, and the ledger's note of one that was made.
import { statSync } from "node:fs";
import { InputError } from "@maskbench/rules";
import type { Database } from "better-sqlite3";
import { writeLog } from "../../log.ts";
import { migrationsDir } from "../../paths.ts";
import { isDamage } from "../database/errors.ts";
import { isOurs, reading, refuseNewer } from "../database/inspect.ts";
import { readMigrations } from "../database/migrate.ts";
import { getOperator, now } from "../records/history.ts";
import { appendLedger, heldReports, issueName, knownIssues, type LedgerIssue } from "../reports/ledger.ts";
import { locator } from "../reports/numbering.ts";
import type { Store } from "../store.ts";
import { backupFile, discard, listBackups, nextBackupFile, partialFile } from "./backups.ts";

export interface Stake {
  reports: { name: string; issuedOn: string; runName: string; whereabouts: string }[];
  /** Unknown while there is no sound database to compare with. */
  work?: { runs: string[]; edits: number; editedRecords: string[] };
}

interface Holdings {
  reports: Set<string>;
  runs: Set<string>;
  edits: Set<string>;
}

const NOTHING: Holdings = { reports: new Set(), runs: new Set(), edits: new Set() };

function holdingsOf(file: string): Holdings {
  if (statSync(file).size === 0)
    throw new InputError("This file is empty, so it is not a Maskbench backup. Nothing has been changed.");
  const migrations = readMigrations(migrationsDir);
  try {
    return reading(file, (db) => {
      if (!isOurs(db, migrations))
        throw new InputError("This file is not a Maskbench backup. Nothing has been changed.");
      refuseNewer(db, migrations, "This backup");
      const column = (name: string, table: string): Set<string> =>
        new Set(
          db.prepare("SELECT 1 FROM sqlite_schema WHERE name = ?").get(table)
            ? db.prepare<[], string>(`SELECT ${name} FROM ${table}`).pluck().all()
            : [],
        );
      return { reports: heldReports(db), runs: column("id", "runs"), edits: column("uid", "history") };
    });
  } catch (error) {
    if (!isDamage(error)) throw error;
    throw new InputError("This file is damaged, or is not a Maskbench backup. Nothing has been changed.");
  }
}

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
export function stakeOf(store: Store, dataDir: string, file?: string): Stake {
  const held = file === undefined ? NOTHING : holdingsOf(file);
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

function logRestore(store: Store, dataDir: string, source: string | undefined, { reports, work }: Stake): void {
  const [newest] = listBackups(dataDir);
  appendLedger(dataDir, [
    {
      kind: "restored",
      at: now(),
      operator: store.connection.recovering ? "unknown" : getOperator(store.db),
      source,
      keptAs: work && newest?.reason === "before-restore" ? newest.name : undefined,
      reports: reports.map(({ name }) => name),
      runs: work?.runs.length,
      edits: work?.edits,
    },
  ]);
}

export function newestGood({ dataDir, turns, offThread }: Store): Promise<string | undefined> {
  return turns.afterAll(async () => (await offThread({ kind: "newest-good", dataDir })).name);
}

async function restore(store: Store, source: string | ((file: string) => Promise<void>)): Promise<void> {
  const { dataDir, connection, upkeep } = store;
  const name = typeof source === "string" ? source : undefined;
  const partial = partialFile(dataDir);
  try {
    if (typeof source !== "string") await source(partial);
    await store.turns.afterAll(async () => {
      await store.offThread({ kind: "prepare", dataDir, partial, name });
      connection.lookAgain();
      connection.replaceWith(partial, nextBackupFile(dataDir, "before-restore"));
    });
    upkeep.damage = [];
    void upkeep.checkContents();
    writeLog(dataDir, `Restored ${name ?? "a chosen file"}.`);
  } finally {
    discard(partial);
  }
}

/** Restores the listed backup `name`, or else the file of that name which `receive` writes. */
export async function restoreLogged(
  store: Store,
  dataDir: string,
  name: string,
  receive?: (file: string) => Promise<void>,
): Promise<void> {
  let stake = receive ? undefined : stakeOf(store, dataDir, backupFile(dataDir, name));
  await restore(
    store,
    receive
      ? async (file) => {
          await receive(file);
          stake = stakeOf(store, dataDir, file);
        }
      : name,
  );
  if (stake) logRestore(store, dataDir, name, stake);
}

export async function startEmptyLogged(store: Store, dataDir: string): Promise<void> {
  const stake = store.connection.recovering ? stakeOf(store, dataDir) : undefined;
  await store.turns.afterAll(() => {
    store.connection.lookAgain();
    if (!store.connection.recovering) return;
    store.connection.startEmpty();
    writeLog(dataDir, "Started an empty database.");
  });
  // Another Maskbench may have recovered the folder meanwhile, and then nothing was emptied.
  if (stake && !store.db.prepare("SELECT 1 FROM runs").get()) logRestore(store, dataDir, undefined, stake);
}
