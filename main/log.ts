// A short account of starts, faults and backups, for whoever is asked to help. Readings never go in it.
import { appendFileSync, existsSync, readFileSync, renameSync, statSync } from "node:fs";
import { join } from "node:path";

const MOST_BYTES = 256 * 1024;
const MOST_ENTRY_CHARACTERS = 4000;

export function logFile(dataDir: string): string {
  return join(dataDir, "maskbench.log");
}

/** Whether a workbench has run in this folder. A start is logged only once its database exists. */
export function hasStarted(dataDir: string): boolean {
  const file = logFile(dataDir);
  return existsSync(`${file}.1`) || (existsSync(file) && / Maskbench \S+ started on /.test(readFileSync(file, "utf8")));
}

/** A full log takes the place of the one before it, so there are two at most. */
export function writeLog(dataDir: string, message: string): void {
  const file = logFile(dataDir);
  const entry = message.slice(0, MOST_ENTRY_CHARACTERS).replace(/\r?\n/g, "\n  ");
  try {
    if ((statSync(file, { throwIfNoEntry: false })?.size ?? 0) >= MOST_BYTES) renameSync(file, `${file}.1`);
    appendFileSync(file, `${new Date().toISOString()} ${entry}\n`);
  } catch {
    // A full or read-only disk is reported by the work that it stops, not by the log.
  }
}
