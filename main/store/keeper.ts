// Holds the open database: backs it up, sets it aside when it is damaged, and puts a backup in its place.
import { existsSync } from "node:fs";
import { writeLog } from "../log.ts";
import type { BackupOutcome, BackupTask } from "./backup-tasks.ts";
import { admitBackup, backupFile, discard, moveFile, partialFile } from "./backups.ts";
import { type Database, databaseFile, openDatabase } from "./database.ts";
import { codeOf, DamagedError, isDamage, StorageError, storageError } from "./errors.ts";
import { closeUntouched, setAside } from "./recovery.ts";

const FIRST_UPKEEP_MS = 3000;
const UPKEEP_EVERY_MS = 15 * 60_000;
const DAMAGED = "The database is damaged or missing: restore a backup to go on.";

type OffThread = (task: BackupTask) => Promise<BackupOutcome>;

/** Files that were added but are not yet saved live in a connection's temporary tables. */
function stagedRows(db: Database): { table: unknown; row: unknown[] }[] {
  const tables = db.prepare("SELECT name FROM temp.sqlite_schema WHERE type = 'table'").pluck().all();
  return tables.flatMap((table) =>
    db
      .prepare<[], unknown[]>(`SELECT * FROM temp.${table}`)
      .raw()
      .all()
      .map((row) => ({ table, row })),
  );
}

export class Keeper {
  /** Why the last automatic backup or check failed. */
  problem: string | undefined;
  readonly #dataDir: string;
  readonly #offThread: OffThread;
  readonly #timers: NodeJS.Timeout[];
  #db: Database | undefined;
  #checked = false;
  #readOnly = false;
  #queue: Promise<unknown> = Promise.resolve();

  constructor(dataDir: string, offThread: OffThread) {
    this.#dataDir = dataDir;
    this.#offThread = offThread;
    try {
      this.#open();
    } catch (error) {
      writeLog(dataDir, `Could not start: ${(error as Error).message}`);
      throw error;
    }
    const upkeep = (): void => void this.upkeep();
    this.#timers = [setTimeout(upkeep, FIRST_UPKEEP_MS).unref(), setInterval(upkeep, UPKEEP_EVERY_MS).unref()];
  }

  get db(): Database {
    if (!this.#db) throw new DamagedError(DAMAGED);
    return this.#db;
  }

  get recovering(): boolean {
    return !this.#db;
  }

  #open(options?: { startEmpty: boolean }): void {
    try {
      this.#db = openDatabase(this.#dataDir, options);
    } catch (error) {
      if (!(error instanceof DamagedError)) throw error;
      writeLog(this.#dataDir, error.message);
      setAside(databaseFile(this.#dataDir));
    }
  }

  /** One at a time, so that no thread of ours has the file open when it is moved. */
  #inTurn<Result>(work: () => Result | Promise<Result>): Promise<Result> {
    const result = this.#queue.then(work);
    this.#queue = result.catch(() => undefined);
    return result;
  }

  /** Stops all use of the database at once. It is moved when its turn comes. */
  #condemn(): void {
    if (!this.#db) return;
    closeUntouched(this.#db);
    this.#db = undefined;
    writeLog(this.#dataDir, "The database is damaged, and is being set aside.");
    this.#inTurn(() => this.recovering && setAside(databaseFile(this.#dataDir))).catch((error: Error) =>
      writeLog(this.#dataDir, `It could not be moved: ${error.message}`),
    );
  }

  /** Acts on what an error says about the database, and returns it in the user's words. */
  explain(error: Error): Error {
    if (isDamage(error)) {
      this.#condemn();
      return new DamagedError(DAMAGED);
    }
    const explained = storageError(error);
    if (explained) writeLog(this.#dataDir, `${codeOf(error)} ${explained.message}`.trim());
    if (codeOf(error).startsWith("SQLITE_READONLY")) this.#readOnly = true;
    return explained ?? error;
  }

  /** A connection to a file that was read-only stays so, and only a new one can find that the cause is gone. */
  regainWriting(): void {
    if (!this.#readOnly) return;
    try {
      // Connections in one process share the -shm file as it was first opened, so the old one must go first.
      const staged = this.#db ? stagedRows(this.#db) : [];
      this.#db?.close();
      this.#db = undefined;
      this.#open();
      for (const { table, row } of staged)
        this.db.prepare(`INSERT INTO temp.${table} VALUES (${row.map(() => "?").join(", ")})`).run(row);
      this.#readOnly = false;
    } catch (error) {
      writeLog(this.#dataDir, `Could not reopen the database: ${(error as Error).message}`);
    }
  }

  async #examine(task: BackupTask): Promise<string | undefined> {
    if (this.recovering) return undefined;
    const { name, damaged } = await this.#offThread(task);
    if (damaged) this.#condemn();
    if (name) writeLog(this.#dataDir, `Made and verified backup ${name}.`);
    return name;
  }

  /** Checks the database once a launch, and backs it up if that is due. */
  async upkeep(now: Date = new Date()): Promise<void> {
    const dataDir = this.#dataDir;
    await this.#inTurn(async () => {
      try {
        if (!this.#checked) await this.#examine({ kind: "check", dataDir });
        this.#checked = true;
        await this.#examine({ kind: "automatic", dataDir, now });
        this.problem = undefined;
      } catch (error) {
        this.problem = (error as Error).message;
        writeLog(dataDir, `The automatic backup failed: ${this.problem}`);
      }
    });
    await this.#queue;
  }

  async backUp(): Promise<string> {
    const name = await this.#inTurn(() => this.#examine({ kind: "manual", dataDir: this.#dataDir }));
    if (!name) throw new DamagedError(DAMAGED);
    return name;
  }

  newestGood(): Promise<string | undefined> {
    return this.#inTurn(async () => (await this.#offThread({ kind: "newest-good", dataDir: this.#dataDir })).name);
  }

  /** Restores a backup from the list, or whatever `source` writes to the file that it is given. */
  async restore(source: string | ((file: string) => Promise<void>)): Promise<void> {
    const dataDir = this.#dataDir;
    const name = typeof source === "string" ? source : undefined;
    if (name !== undefined) backupFile(dataDir, name);
    const partial = partialFile(dataDir);
    try {
      if (typeof source !== "string") await source(partial);
      await this.#inTurn(async () => {
        await this.#offThread({ kind: "prepare", dataDir, partial, name });
        this.#replaceWith(partial);
      });
      writeLog(dataDir, `Restored ${name ?? "a chosen file"}.`);
    } finally {
      discard(partial);
    }
  }

  /** Killed between the two moves, the next start finds no database and offers the one just kept. */
  #replaceWith(partial: string): void {
    const file = databaseFile(this.#dataDir);
    // Another Maskbench may have recovered the folder meanwhile.
    if (!this.#db) this.#open();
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
      if (existsSync(file)) admitBackup(this.#dataDir, file, "before-restore");
      moveFile(partial, file);
    } finally {
      this.#open();
    }
  }

  /** Does nothing to a sound database. */
  startEmpty(): Promise<void> {
    return this.#inTurn(() => {
      if (!this.#db) this.#open();
      if (this.#db) return;
      this.#open({ startEmpty: true });
      writeLog(this.#dataDir, "Started an empty database.");
    });
  }

  /** Waits for a backup under way, since a thread cannot safely be stopped inside SQLite. */
  async close(): Promise<void> {
    for (const timer of this.#timers) clearTimeout(timer);
    await this.#queue;
    await this.#inTurn(() => this.#db?.close());
  }
}
