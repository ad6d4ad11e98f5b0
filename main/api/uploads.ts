// Large files on their way in. Electron holds a request's whole body in memory, so they come in slices and wait on disk.
import { existsSync, mkdirSync, readdirSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { appendFile } from "node:fs/promises";
import { basename, join } from "node:path";
import { ConflictError, NotFoundError } from "../store/database/errors.ts";
import { stagedDir, uploadsDir } from "../store/files/staged.ts";

/** Another process may share the folder, so only what has lain this long is taken for abandoned. */
const ABANDONED_MS = 60 * 60_000;

interface Upload {
  file: string;
  sizeBytes: number;
  busy: boolean;
}

export class Uploads {
  readonly #dir: string;
  readonly #staged: string;
  readonly #open = new Map<string, Upload>();
  readonly #sweeper = setInterval(() => this.#sweep(), ABANDONED_MS / 4).unref();

  constructor(dataDir: string) {
    this.#dir = uploadsDir(dataDir);
    this.#staged = stagedDir(dataDir);
    this.#sweep();
  }

  #sweep(): void {
    try {
      // Staged files wait for as long as the workbench is open.
      if (existsSync(this.#staged)) utimesSync(this.#staged, new Date(), new Date());
      for (const id of existsSync(this.#dir) ? readdirSync(this.#dir) : []) {
        const idleMs = Date.now() - statSync(join(this.#dir, id)).mtimeMs;
        if (idleMs > ABANDONED_MS && !this.#open.get(id)?.busy) this.#remove(id);
      }
    } catch {
      // The next sweep tries again.
    }
  }

  #remove(id: string): void {
    this.#open.delete(id);
    try {
      rmSync(join(this.#dir, id), { force: true, recursive: true });
    } catch {
      // It is left for a sweep, since the work that used it is done.
    }
  }

  #claim(id: string): Upload {
    const upload = this.#open.get(id);
    if (!upload) throw new NotFoundError("The upload was cancelled or interrupted. Choose the file again.");
    if (upload.busy) throw new ConflictError("The upload is still busy with an earlier request.");
    upload.busy = true;
    return upload;
  }

  begin(): string {
    const id = crypto.randomUUID();
    const file = join(this.#dir, id);
    mkdirSync(this.#dir, { recursive: true });
    writeFileSync(file, "", { flag: "wx" });
    this.#open.set(id, { file, sizeBytes: 0, busy: false });
    return id;
  }

  /** A slice that fails, or is out of place, ends the upload. Returns the size so far. */
  async append(id: string, offsetBytes: number, slice: AsyncIterable<Uint8Array> | null): Promise<number> {
    const upload = this.#claim(id);
    try {
      if (offsetBytes !== upload.sizeBytes)
        throw new ConflictError("A part of the file was lost or sent twice. Choose the file again.");
      for await (const chunk of slice ?? []) {
        await appendFile(upload.file, chunk);
        upload.sizeBytes += chunk.length;
      }
      return upload.sizeBytes;
    } catch (error) {
      this.#open.delete(id);
      throw error;
    } finally {
      upload.busy = false;
      if (!this.#open.has(id)) this.#remove(id);
    }
  }

  /** Lets `read` look at the file, which stays. */
  peek<Result>(id: string, read: (file: string) => Result): Result {
    const upload = this.#claim(id);
    try {
      return read(upload.file);
    } finally {
      upload.busy = false;
    }
  }

  /** Gives the file to `use`, which may move it. Afterwards the upload is gone, whatever the outcome. */
  async take<Result>(id: string, use: (file: string) => Promise<Result>): Promise<Result> {
    const { file } = this.#claim(id);
    try {
      return await use(file);
    } finally {
      this.#remove(id);
    }
  }

  /** A busy upload's file is removed by the request that has it. */
  cancel(id: string): void {
    if (this.#open.get(id)?.busy === false) this.#remove(id);
    this.#open.delete(id);
  }

  close(): void {
    clearInterval(this.#sweeper);
    for (const id of [...this.#open.keys(), basename(this.#staged)]) this.#remove(id);
  }
}
