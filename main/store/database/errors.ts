import { dirname } from "node:path";
import { InputError } from "@maskbench/rules";

export class NotFoundError extends InputError {}

/** The record has changed since the copy that was edited. */
export class ConflictError extends InputError {}

/** The change would alter or remove something that has been issued. */
export class LockedError extends InputError {}

/** The database cannot be trusted, or is not where it was. */
export class DamagedError extends InputError {}

/** One thing in a sound database is not as it was stored. Everything else can still be used. */
export class DamagedContentError extends InputError {
  /** The file's hash, or the row's key. */
  readonly key: string;

  constructor(key: string, what: string, remedy: string) {
    super(`${what} is damaged in the database, so it was not used. ${remedy}`);
    this.key = key;
  }
}

/** The disk or another program is in the way. The same action can be tried again. */
export class StorageError extends InputError {}

const STORAGE_CAUSES: [code: RegExp, sentence: string][] = [
  [/^(SQLITE_FULL|SQLITE_IOERR_SHMSIZE|ENOSPC|EDQUOT)$/, "The disk is full: free some space, then try again."],
  [
    /^(SQLITE_READONLY|SQLITE_PERM|EROFS$)/,
    "The database is read-only: allow writing to the data folder and its files, then try again.",
  ],
  [/^(SQLITE_BUSY|SQLITE_LOCKED|EBUSY$)/, "Another program has locked the database: close it, then try again."],
  [
    /^(SQLITE_IOERR|SQLITE_CANTOPEN)/,
    "The database could not be read or written: check the disk and the data folder's permissions, then try again.",
  ],
];

export function codeOf(error: unknown): string {
  return error instanceof Error && "code" in error ? String(error.code) : "";
}

export function isDamage(error: unknown): boolean {
  return error instanceof DamagedError || /^SQLITE_(CORRUPT|NOTADB)/.test(codeOf(error));
}

/** The error in the user's words, if the disk or a lock caused it. */
export function storageError(error: unknown): StorageError | undefined {
  if (error instanceof StorageError) return error;
  // A socket can be refused with the same codes, but has no path.
  if (/^(EACCES|EPERM)$/.test(codeOf(error)) && "path" in (error as Error)) {
    const { path, dest = path } = error as { path: string; dest?: string };
    return new StorageError(
      `The folder ${dirname(dest)} is read-only or protected: allow reading and writing in it and its files, then try again.`,
    );
  }
  const cause = STORAGE_CAUSES.find(([code]) => code.test(codeOf(error)));
  return cause && new StorageError(cause[1]);
}
