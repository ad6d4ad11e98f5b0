// A restore's ledger entry is written down before the files are swapped, so that no kill can leave it unlogged.
import { existsSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { writeLog } from "../../log.ts";
import { databaseFile } from "../database/database.ts";
import { removeFile, writeWhole } from "../database/moves.ts";
import { appendLedger, type LedgerRestore, readLedger } from "../reports/ledger.ts";
import { backupsDir } from "./backups.ts";
import { isBlank } from "./recovery.ts";

interface Note {
  entry: LedgerRestore;
  /** The file in the backups folder that is to become the database. An empty start has none. */
  replacement?: string;
}

function noteFile(dataDir: string): string {
  return join(dataDir, "restoring.json");
}

/** Enters the restore if its swap was made. If that fails, the note stays for the next start. */
function settle(dataDir: string, readNote: () => Note): void {
  try {
    const { entry, replacement } = readNote();
    const waiting = replacement !== undefined && existsSync(join(backupsDir(dataDir), replacement));
    const swapped = !waiting && (replacement !== undefined || !isBlank(databaseFile(dataDir)));
    const entered = readLedger(dataDir).some((other) => other.kind === "restored" && other.at === entry.at);
    if (swapped && !entered) appendLedger(dataDir, [entry]);
    removeFile(noteFile(dataDir));
  } catch (error) {
    writeLog(dataDir, `A restore could not be entered in the ledger: ${(error as Error).message}`);
  }
}

export function logInterruptedRestore(dataDir: string): void {
  const file = noteFile(dataDir);
  if (existsSync(file)) settle(dataDir, () => JSON.parse(readFileSync(file, "utf8")));
}

export function swapLogged(dataDir: string, { entry, replacement }: Note, swap: () => void): void {
  const note = { entry, replacement: replacement && basename(replacement) };
  logInterruptedRestore(dataDir);
  writeWhole(noteFile(dataDir), JSON.stringify(note));
  try {
    swap();
  } finally {
    settle(dataDir, () => note);
  }
}
