// An open data folder: its connection, the order of work on it, and the checks and backups that run by the clock.
import { writeLog } from "../log.ts";
import type { OffThread } from "./backups/backup-tasks.ts";
import { Upkeep } from "./backups/upkeep.ts";
import { Connection, NO_DATABASE } from "./database/connection.ts";
import type { Database } from "./database/database.ts";
import { codeOf, DamagedContentError, DamagedError, isDamage, storageError } from "./database/errors.ts";
import { folderRisk } from "./database/folder-risk.ts";
import { Turns } from "./database/turns.ts";

const FIRST_UPKEEP_MS = 3000;
const UPKEEP_EVERY_MS = 15 * 60_000;
const CHECKPOINT_EVERY_MS = 1000;

export class Store {
  readonly dataDir: string;
  readonly offThread: OffThread;
  readonly turns: Turns = new Turns();
  readonly connection: Connection;
  readonly upkeep: Upkeep;
  /** Why the data folder is no safe place for a database. */
  readonly folderRisk: string | undefined;
  readonly #timers: NodeJS.Timeout[];

  constructor(dataDir: string, offThread: OffThread) {
    this.dataDir = dataDir;
    this.offThread = offThread;
    this.connection = new Connection(dataDir, this.turns);
    this.upkeep = new Upkeep(dataDir, this.connection, this.turns, offThread);
    this.folderRisk = folderRisk(dataDir);
    if (this.folderRisk) writeLog(dataDir, this.folderRisk);
    const doWhatIsDue = (): void => void this.upkeep.doWhatIsDue();
    this.#timers = [
      setTimeout(doWhatIsDue, FIRST_UPKEEP_MS).unref(),
      setInterval(doWhatIsDue, UPKEEP_EVERY_MS).unref(),
      // One that fell due during a long save lets the requests that waited for that save go first.
      setInterval(() => setImmediate(() => this.connection.checkpoint()), CHECKPOINT_EVERY_MS).unref(),
    ];
  }

  /** Throws while there is no sound database. */
  get db(): Database {
    return this.connection.db;
  }

  /** Acts on what an error says about the database, and returns it in the user's words. */
  explain(error: Error): Error {
    if (isDamage(error)) {
      this.connection.setAsideAsDamaged();
      return new DamagedError(NO_DATABASE);
    }
    const isNews = error instanceof DamagedContentError && !this.upkeep.damage.some(({ key }) => key === error.key);
    if (isNews || error instanceof SyntaxError || error.message === "malformed JSON") void this.upkeep.checkContents();
    const explained = storageError(error);
    if (explained) writeLog(this.dataDir, `${codeOf(error)} ${explained.message}`.trim());
    if (codeOf(error).startsWith("SQLITE_READONLY")) this.connection.readOnly = true;
    return explained ?? error;
  }

  /** Waits for a backup under way, since a thread cannot safely be stopped inside SQLite. */
  async close(): Promise<void> {
    for (const timer of this.#timers) clearTimeout(timer);
    await this.turns.finished;
    await this.turns.afterAll(() => this.connection.close());
  }
}
