// Holds the open database: backs it up, sets it aside when it is damaged, and puts a backup in its place.
import { existsSync } from "node:fs";
import { writeLog } from "../log.ts";
import type { BackupOutcome, BackupTask } from "./backups/backup-tasks.ts";
import { backupFile, discard, nextBackupFile, partialFile } from "./backups/backups.ts";
import { closeUntouched, isBlank, setAside } from "./backups/recovery.ts";
import { checkpoint, type Database, databaseFile, openDatabase } from "./database/database.ts";
import { codeOf, DamagedContentError, DamagedError, isDamage, StorageError, storageError } from "./database/errors.ts";
import { folderRisk } from "./database/folder-risk.ts";
import { identityOf, isDisplaced } from "./database/identity.ts";
import { type Move, moveFiles } from "./database/moves.ts";
import { restage, type StagedRow, stagedRows } from "./files/staged-rows.ts";
import type { Damage } from "./integrity/damage.ts";
import { updateLedger } from "./reports/ledger.ts";

const FIRST_UPKEEP_MS = 3000;
const UPKEEP_EVERY_MS = 15 * 60_000;
const CHECKPOINT_EVERY_MS = 1000;
const DAMAGED = "The database is damaged or missing: restore a backup to go on.";

type OffThread = (task: BackupTask) => Promise<BackupOutcome>;

export class Keeper {
  /** Why the last automatic backup or check failed. */
  problem: string | undefined;
  /** What the last check found damaged, and could not mend. */
  damage: Damage[] = [];
  /** What has been replaced from backups since the start. */
  readonly mended: string[] = [];
  #nextCheck: Promise<void> | undefined;
  /** Why the data folder is no safe place for a database. */
  readonly folderRisk: string | undefined;
  readonly #dataDir: string;
  readonly #offThread: OffThread;
  readonly #timers: NodeJS.Timeout[];
  #db: Database | undefined;
  /** The file that was found damaged, while it is still in place. */
  #condemned: string | undefined;
  #staged: StagedRow[] = [];
  #backupOwed = false;
  #closed = false;
  #checked = false;
  #readOnly = false;
  #queue: Promise<unknown> = Promise.resolve();
  #saves: Promise<unknown> = Promise.resolve();

  constructor(dataDir: string, offThread: OffThread) {
    this.#dataDir = dataDir;
    this.#offThread = offThread;
    try {
      this.#open();
    } catch (error) {
      writeLog(dataDir, `Could not start: ${(error as Error).message}`);
      throw error;
    }
    this.folderRisk = folderRisk(dataDir);
    if (this.folderRisk) writeLog(dataDir, this.folderRisk);
    const upkeep = (): void => void this.upkeep();
    this.#timers = [
      setTimeout(upkeep, FIRST_UPKEEP_MS).unref(),
      setInterval(upkeep, UPKEEP_EVERY_MS).unref(),
      setInterval(() => this.#checkpoint(), CHECKPOINT_EVERY_MS).unref(),
    ];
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
      restage(this.#db, this.#staged.splice(0));
      updateLedger(this.#db);
    } catch (error) {
      if (!(error instanceof DamagedError)) throw error;
      writeLog(this.#dataDir, error.message);
      this.#condemned = identityOf(databaseFile(this.#dataDir));
      this.#setCondemnedAside();
    }
  }

  /** Unless another Maskbench has put a database in its place meanwhile. */
  #setCondemnedAside(): void {
    const file = databaseFile(this.#dataDir);
    if (this.recovering && identityOf(file) === this.#condemned) setAside(file);
    this.#condemned = undefined;
  }

  /** Keeps to the folder's database when another Maskbench sets it aside, or puts another in its place. */
  follow(): void {
    if (this.#closed) return;
    const file = databaseFile(this.#dataDir);
    try {
      if (this.#db && isDisplaced(this.#db)) {
        this.#staged = stagedRows(this.#db);
        closeUntouched(this.#db);
        this.#db = undefined;
        writeLog(this.#dataDir, "Another program moved or replaced the database.");
      }
      if (!this.#db && !isBlank(file) && identityOf(file) !== this.#condemned) this.#open();
    } catch (error) {
      writeLog(this.#dataDir, `Could not reopen the database: ${(error as Error).message}`);
    }
  }

  /** So that losing the -wal file loses next to nothing. False if a reader held some of it back. */
  #checkpoint(): boolean {
    try {
      const db = this.#db;
      if (!db?.open || isDisplaced(db)) return true;
      // What a kill left is not folded into a database that may yet prove damaged, unless work on it has begun.
      return (!this.#checked && db.prepare("SELECT total_changes()").pluck().get() === 0) || checkpoint(db);
    } catch (error) {
      // The changes stay in the -wal file, and a full or read-only disk is reported by the next save.
      if (isDamage(error)) this.#condemn();
      return true;
    }
  }

  /** One at a time, so that no thread of ours has the file open when it is moved. */
  #inTurn<Result>(work: () => Result | Promise<Result>): Promise<Result> {
    const result = this.#queue.then(work);
    this.#queue = result.catch(() => undefined);
    return result;
  }

  /** Makes a save that may use another thread. It waits for earlier saves, but not for a backup. */
  save<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.#saves.then(work);
    this.#saves = result.catch(() => undefined);
    this.#queue = Promise.all([this.#queue, this.#saves]).then(() => undefined);
    return result;
  }

  /** Settles when the saves begun so far have ended, and the write lock is free. */
  get saved(): Promise<unknown> {
    return this.#saves;
  }

  /** Stops all use of the database at once. It is moved when its turn comes. */
  #condemn(): void {
    // Damage in a file that has already been replaced says nothing of its successor.
    if (!this.#db || isDisplaced(this.#db)) return;
    this.#condemned = identityOf(databaseFile(this.#dataDir));
    closeUntouched(this.#db);
    this.#db = undefined;
    writeLog(this.#dataDir, "The database is damaged, and is being set aside.");
    this.#inTurn(() => this.#setCondemnedAside()).catch((error: Error) =>
      writeLog(this.#dataDir, `It could not be moved: ${error.message}`),
    );
  }

  /** Acts on what an error says about the database, and returns it in the user's words. */
  explain(error: Error): Error {
    if (isDamage(error)) {
      this.#condemn();
      return new DamagedError(DAMAGED);
    }
    const isNews = error instanceof DamagedContentError && !this.damage.some(({ key }) => key === error.key);
    if (isNews || error instanceof SyntaxError || error.message === "malformed JSON") void this.checkContents();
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
      if (this.#db) this.#staged = stagedRows(this.#db);
      this.#db?.close();
      this.#db = undefined;
      this.#open();
      this.#readOnly = false;
    } catch (error) {
      writeLog(this.#dataDir, `Could not reopen the database: ${(error as Error).message}`);
    }
  }

  async #examine(task: BackupTask): Promise<string | undefined> {
    this.follow();
    if (this.recovering) return undefined;
    this.#checkpoint();
    const { name, damaged, contents } = await this.#offThread(task);
    if (contents) {
      this.damage = contents.damage;
      this.mended.push(...contents.mended.map(({ what }) => what));
    }
    if (damaged) this.#condemn();
    if (name) writeLog(this.#dataDir, `Made and verified backup ${name}.`);
    return name;
  }

  /** Checks the database once a launch, and backs it up if that is due. */
  async upkeep(now: Date = new Date()): Promise<void> {
    const dataDir = this.#dataDir;
    await this.#unasked(async () => {
      if (!this.#checked) await this.#examine({ kind: "check", dataDir });
      this.#checked = true;
      await this.#examine({ kind: "automatic", dataDir, now });
    });
    await this.#queue;
  }

  /** Work that no request waits for, then the backup that an issue is owed. A failure becomes the `problem`. */
  #unasked(work?: () => Promise<void>): Promise<void> {
    return this.#inTurn(async () => {
      const owed = this.#backupOwed;
      if (!work && !owed) return;
      this.#backupOwed = false;
      try {
        await work?.();
        if (owed) await this.#examine({ kind: "after-issue", dataDir: this.#dataDir });
        this.problem = undefined;
      } catch (error) {
        this.#backupOwed ||= owed;
        this.problem = `The last automatic backup failed. ${owed ? "The issued report stands, but is not yet backed up. " : ""}${(error as Error).message}`;
        writeLog(this.#dataDir, this.problem);
      }
    });
  }

  /** Puts a report just issued into the database file itself, and starts a backup. Never fails: the issue stands. */
  async secureIssue(): Promise<void> {
    const folded = this.#checkpoint() || this.#inTurn(() => this.#checkpoint());
    this.#backupOwed = true;
    void this.#unasked();
    await folded;
  }

  /** Looks for damage and mends what the backups allow. Calls share a check that has not yet begun. */
  checkContents(): Promise<void> {
    this.#nextCheck ??= this.#inTurn(async () => {
      this.#nextCheck = undefined;
      await this.#examine({ kind: "check", dataDir: this.#dataDir });
    }).catch((error: Error) => {
      this.problem = `The check for damage did not finish. ${error.message}`;
      writeLog(this.#dataDir, this.problem);
    });
    return this.#nextCheck;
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
      this.damage = [];
      void this.checkContents();
      writeLog(dataDir, `Restored ${name ?? "a chosen file"}.`);
    } finally {
      discard(partial);
    }
  }

  /** Killed between the two moves, the next start finds no database and offers the one just kept. */
  #replaceWith(partial: string): void {
    const file = databaseFile(this.#dataDir);
    // Another Maskbench may have recovered the folder meanwhile.
    this.follow();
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
      const keep: Move[] = existsSync(file) ? [[file, nextBackupFile(this.#dataDir, "before-restore")]] : [];
      moveFiles(...keep, [partial, file]);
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
    await this.#inTurn(() => {
      this.#closed = true;
      this.#db?.close();
    });
  }
}
