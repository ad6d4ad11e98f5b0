// Puts a backup, or an empty database, in the database's place.
import { basename } from "node:path";
import { writeLog } from "../../log.ts";
import { ConflictError, isDamage } from "../database/errors.ts";
import { getOperator, loginName, now } from "../records/history.ts";
import type { LedgerRestore } from "../reports/ledger.ts";
import type { Store } from "../store.ts";
import { backupFile, discard, nextBackupFile, partialFile } from "./backups.ts";
import { swapLogged } from "./restore-log.ts";
import { type Stake, stakeOf } from "./stake.ts";

/** With no database to ask, it is the computer's login. */
function operatorOf({ connection }: Store): string {
  try {
    return getOperator(connection.db);
  } catch (error) {
    if (!isDamage(error)) throw error;
    return loginName();
  }
}

function entryFor(store: Store, { reports, work }: Stake): LedgerRestore {
  return {
    kind: "restored",
    at: now(),
    operator: operatorOf(store),
    reports: reports.map(({ name }) => name),
    runs: work?.runs.length,
    edits: work?.edits,
  };
}

/** No one has agreed to go on without a report that was issued after the restore was asked for. */
function refuseNewLosses(agreed: Stake, { reports }: Stake): void {
  const issued = reports.find(({ name }) => !agreed.reports.some((report) => report.name === name));
  if (issued)
    throw new ConflictError(
      `Report ${issued.name} was issued while the restore was being prepared, and the backup lacks it. Nothing has been changed. Restore again to go on without it.`,
    );
}

export function newestGood({ dataDir, turns, offThread }: Store): Promise<string | undefined> {
  return turns.afterAll(async () => (await offThread({ kind: "newest-good", dataDir })).name);
}

/** Restores the listed backup `name`, or else the file of that name which `receive` writes. */
export async function restore(store: Store, name: string, receive?: (file: string) => Promise<void>): Promise<void> {
  const { dataDir, connection } = store;
  const partial = partialFile(dataDir);
  try {
    // A file's contents are not known yet, so this is every report issued so far.
    const agreed = stakeOf(store, receive ? undefined : backupFile(dataDir, name));
    await receive?.(partial);
    await store.turns.afterAll(async () => {
      await store.offThread({ kind: "prepare", dataDir, partial, name: receive ? undefined : name });
      // Nothing is awaited from here on, so no request comes between this look and the swap.
      connection.lookAgain();
      const stake = stakeOf(store, partial);
      refuseNewLosses(agreed, stake);
      const keepAs = nextBackupFile(dataDir, "before-restore");
      const keptAs = connection.recovering ? undefined : basename(keepAs);
      const entry = { ...entryFor(store, stake), source: name, keptAs };
      swapLogged(dataDir, { entry, replacement: partial }, () => connection.replaceWith(partial, keepAs));
    });
    writeLog(dataDir, `Restored ${receive ? "a chosen file" : name}.`);
    store.upkeep.afterRestore();
  } finally {
    discard(partial);
  }
}

/** Does nothing to a sound database, which another Maskbench may have put there meanwhile. */
export function startEmpty(store: Store): Promise<void> {
  const { dataDir, connection } = store;
  return store.turns.afterAll(() => {
    connection.lookAgain();
    if (!connection.recovering) return;
    swapLogged(dataDir, { entry: entryFor(store, stakeOf(store)) }, () => connection.startEmpty());
    writeLog(dataDir, "Started an empty database.");
  });
}
