// When the database is checked and backed up, and what came of it.
import { writeLog } from "../../log.ts";
import { type Connection, NO_DATABASE } from "../database/connection.ts";
import { DamagedError, isDamage } from "../database/errors.ts";
import type { Turns } from "../database/turns.ts";
import type { Damage } from "../integrity/damage.ts";
import type { BackupTask, OffThread } from "./backup-tasks.ts";
import { isBackupOwed } from "./holdings.ts";

const NOT_BACKED_UP = "An issued report stands, but is not yet backed up.";

export class Upkeep {
  /** Why the last automatic backup or check failed, or that a start found an issued report with no backup. */
  problem: string | undefined;
  /** What the last check found damaged, and could not mend. */
  damage: Damage[] = [];
  /** What has been replaced from backups since the start. */
  readonly mended: string[] = [];
  readonly #dataDir: string;
  readonly #connection: Connection;
  readonly #turns: Turns;
  readonly #offThread: OffThread;
  #nextCheck: Promise<void> | undefined;

  constructor(dataDir: string, connection: Connection, turns: Turns, offThread: OffThread) {
    this.#dataDir = dataDir;
    this.#connection = connection;
    this.#turns = turns;
    this.#offThread = offThread;
    if (this.#isBackupOwed()) this.problem = NOT_BACKED_UP;
  }

  #isBackupOwed(): boolean {
    try {
      return isBackupOwed(this.#dataDir, this.#connection.db);
    } catch (error) {
      // Damage is for the check to find. Any other doubt is settled by trying a backup.
      return !isDamage(error);
    }
  }

  /** Returns the name of the backup, if the task made one. */
  async #perform(task: BackupTask): Promise<string | undefined> {
    this.#connection.reopenIfReplaced();
    if (this.#connection.recovering) return undefined;
    this.#connection.checkpoint();
    const { name, damaged, contents } = await this.#offThread(task);
    if (contents) {
      this.damage = contents.damage;
      this.mended.push(...contents.mended.map(({ what }) => what));
    }
    if (damaged) this.#connection.setAsideAsDamaged();
    // The task's reading held back whatever was saved meanwhile.
    else this.#connection.checkpoint();
    if (name) writeLog(this.#dataDir, `Made and verified backup ${name}.`);
    return name;
  }

  /** Checks the database once a launch, and backs it up if that is due. */
  async doWhatIsDue(now: Date = new Date()): Promise<void> {
    const dataDir = this.#dataDir;
    await this.#inBackground(async () => {
      if (!this.#connection.checked) await this.#perform({ kind: "check", dataDir });
      this.#connection.checked = true;
      await this.#perform({ kind: "automatic", dataDir, now });
    });
    await this.#turns.finished;
  }

  /** Work that no request waits for, then the backup that an issue is owed. A failure becomes the `problem`. */
  #inBackground(work?: () => Promise<void>): Promise<void> {
    return this.#turns.afterAll(async () => {
      try {
        await work?.();
        if (this.#isBackupOwed()) await this.#perform({ kind: "after-issue", dataDir: this.#dataDir });
        this.problem = undefined;
      } catch (error) {
        const owed = this.#isBackupOwed() ? `${NOT_BACKED_UP} ` : "";
        this.problem = `The last automatic backup failed. ${owed}${(error as Error).message}`;
        writeLog(this.#dataDir, this.problem);
      }
    });
  }

  /** Puts a report just issued into the database file itself, and starts a backup. It neither waits nor fails. */
  afterIssue(): void {
    this.#connection.checkpoint();
    void this.#inBackground();
  }

  /** What was found in the database that has gone says nothing of this one. */
  afterRestore(): void {
    this.damage = [];
    void this.checkContents();
  }

  /** Looks for damage and mends what the backups allow. Calls share a check that has not yet begun. */
  checkContents(): Promise<void> {
    this.#nextCheck ??= this.#turns
      .afterAll(async () => {
        this.#nextCheck = undefined;
        await this.#perform({ kind: "check", dataDir: this.#dataDir });
      })
      .catch((error: Error) => {
        this.problem = `The check for damage did not finish. ${error.message}`;
        writeLog(this.#dataDir, this.problem);
      });
    return this.#nextCheck;
  }

  async backUp(): Promise<string> {
    const name = await this.#turns.afterAll(() => this.#perform({ kind: "manual", dataDir: this.#dataDir }));
    if (!name) throw new DamagedError(NO_DATABASE);
    this.problem = undefined;
    return name;
  }
}
