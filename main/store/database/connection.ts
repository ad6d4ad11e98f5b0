// The main thread's connection to the folder's database. There is none while that is damaged or missing.
import { existsSync } from "node:fs";
import { writeLog } from "../../log.ts";
import { closeUntouched, isBlank, setAside } from "../backups/recovery.ts";
import { logInterruptedRestore } from "../backups/restore-log.ts";
import { updateLedger } from "../reports/ledger.ts";
import { checkpoint, type Database, databaseFile, openDatabase } from "./database.ts";
import { codeOf, DamagedError, isDamage, StorageError, storageError } from "./errors.ts";
import { identityOf, isDisplaced } from "./identity.ts";
import { type Move, moveFiles } from "./moves.ts";
import type { Turns } from "./turns.ts";

export const NO_DATABASE = "The database is damaged or missing: restore a backup to go on.";

export class Connection {
  /** Whether the database has been checked since the start. */
  checked = false;
  /** Whether a save has found the database read-only. */
  readOnly = false;
  readonly #dataDir: string;
  readonly #file: string;
  readonly #turns: Turns;
  #db: Database | undefined;
  /** The identity of the file that was found damaged, while it is still in place. */
  #damagedFile: string | undefined;
  #closed = false;

  constructor(dataDir: string, turns: Turns) {
    this.#dataDir = dataDir;
    this.#file = databaseFile(dataDir);
    this.#turns = turns;
    try {
      logInterruptedRestore(dataDir);
      this.#open();
    } catch (error) {
      writeLog(dataDir, `Could not start: ${(error as Error).message}`);
      throw storageError(error) ?? error;
    }
  }

  get db(): Database {
    if (!this.#db) throw new DamagedError(NO_DATABASE);
    return this.#db;
  }

  get recovering(): boolean {
    return !this.#db;
  }

  #open(options?: { startEmpty: boolean }): void {
    try {
      this.#db = openDatabase(this.#dataDir, options);
      updateLedger(this.#db);
    } catch (error) {
      if (!(error instanceof DamagedError)) throw error;
      writeLog(this.#dataDir, error.message);
      this.#damagedFile = identityOf(this.#file);
      this.#moveDamagedFile();
    }
  }

  /** Unless another Maskbench has put a database in its place meanwhile. */
  #moveDamagedFile(): void {
    if (this.recovering && identityOf(this.#file) === this.#damagedFile) setAside(this.#file);
    this.#damagedFile = undefined;
  }

  /** Stops all use of the database at once. It is moved when its turn comes. */
  setAsideAsDamaged(): void {
    // Damage in a file that has already been replaced says nothing of its successor.
    if (!this.#db || isDisplaced(this.#db)) return;
    this.#damagedFile = identityOf(this.#file);
    closeUntouched(this.#db);
    this.#db = undefined;
    writeLog(this.#dataDir, "The database is damaged, and is being set aside.");
    this.#turns
      .afterAll(() => this.#moveDamagedFile())
      .catch((error: Error) => writeLog(this.#dataDir, `It could not be moved: ${error.message}`));
  }

  /** Keeps to the folder's database when another Maskbench sets it aside, or puts another in its place. */
  reopenIfReplaced(): void {
    if (this.#closed) return;
    try {
      if (this.#db && isDisplaced(this.#db)) {
        closeUntouched(this.#db);
        this.#db = undefined;
        writeLog(this.#dataDir, "Another program moved or replaced the database.");
      }
      if (!this.#db && !isBlank(this.#file) && identityOf(this.#file) !== this.#damagedFile) this.#open();
    } catch (error) {
      writeLog(this.#dataDir, `Could not reopen the database: ${(error as Error).message}`);
    }
  }

  /** A connection to a file that was read-only stays so, and only a new one can find that the cause is gone. */
  reopenIfReadOnly(): void {
    if (!this.readOnly) return;
    try {
      // Connections in one process share the -shm file as it was first opened, so the old one must go first.
      this.#db?.close();
      this.#db = undefined;
      this.#open();
      this.readOnly = false;
    } catch (error) {
      writeLog(this.#dataDir, `Could not reopen the database: ${(error as Error).message}`);
    }
  }

  /** Another Maskbench may have recovered the folder meanwhile, or have left a damaged file to be set aside. */
  lookAgain(): void {
    this.reopenIfReplaced();
    if (!this.#db) this.#open();
  }

  /** So that losing the -wal file loses next to nothing. What a reader holds back goes with the next one. */
  checkpoint(): void {
    try {
      const db = this.#db;
      if (!db?.open || isDisplaced(db)) return;
      // What a kill left is not folded into a database that may yet prove damaged, unless work on it has begun.
      if (this.checked || db.prepare("SELECT total_changes()").pluck().get() !== 0) checkpoint(db);
    } catch (error) {
      // The changes stay in the -wal file, and a full or read-only disk is reported by the next save.
      if (isDamage(error)) this.setAsideAsDamaged();
    }
  }

  /** Killed between the two moves, the next start finds no database and offers the one at `keepAs`. */
  replaceWith(replacement: string, keepAs: string): void {
    if (this.#db) {
      try {
        // Leaving WAL mode makes the database one file, and SQLite allows it only to the sole connection.
        this.#db.pragma("journal_mode = DELETE");
      } catch (error) {
        if (!codeOf(error).startsWith("SQLITE_BUSY")) throw error;
        throw new StorageError("Another program or another Maskbench has the database open: close it, then try again.");
      }
      this.#db.close();
      this.#db = undefined;
    }
    try {
      const keep: Move[] = existsSync(this.#file) ? [[this.#file, keepAs]] : [];
      moveFiles(...keep, [replacement, this.#file]);
    } finally {
      this.#open();
    }
  }

  startEmpty(): void {
    this.#open({ startEmpty: true });
  }

  close(): void {
    this.#closed = true;
    this.#db?.close();
  }
}
