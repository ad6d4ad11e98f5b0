import { randomUUID } from "node:crypto";
import {
  closeSync,
  fsyncSync,
  openSync,
  readFileSync,
  readSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { InputError } from "@maskbench/rules";
import { MAX_FILE_BYTES } from "@maskbench/rules/formats";

const CAUSES: Record<string, string> = {
  EACCES: "permission was denied",
  EBUSY: "another program has it open",
  EISDIR: "it is a folder, not a file",
  ELOOP: "its links go round in a circle",
  ENAMETOOLONG: "its name is too long",
  ENOSPC: "the disk is full",
  ENOTDIR: "a part of its path is not a folder",
  EPERM: "permission was denied, or another program has it open",
  EROFS: "the disk is read-only",
  ERR_INVALID_ARG_VALUE: "no file can have that name",
};

/** The system's refusal as a plain sentence. Any other error is returned as it is. */
function explained(error: unknown, attempt: string, whenAbsent: string): unknown {
  if (!(error instanceof Error && "code" in error && typeof error.code === "string")) return error;
  const cause = error.code === "ENOENT" ? whenAbsent : (CAUSES[error.code] ?? `the system answered ${error.code}`);
  return new InputError(`Cannot ${attempt}: ${cause}.`);
}

/** Does some reading of `path`, and explains the system's refusal. */
export function reading<Result>(path: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw explained(error, `read ${path}`, "there is no such file");
  }
}

export function plainFileSize(path: string): number {
  const stats = statSync(path);
  if (stats.isFile()) return stats.size;
  throw new InputError(`Cannot read ${path}: ${stats.isDirectory() ? CAUSES.EISDIR : "it is not a plain file"}.`);
}

export function startsWith(path: string, mark: string): boolean {
  return reading(path, () => {
    const head = Buffer.alloc(Math.min(mark.length, plainFileSize(path)));
    const descriptor = openSync(path, "r");
    try {
      readSync(descriptor, head);
    } finally {
      closeSync(descriptor);
    }
    return head.toString("latin1") === mark;
  });
}

export function readInputFile(path: string): Uint8Array {
  return reading(path, () => {
    if (plainFileSize(path) <= MAX_FILE_BYTES) return readFileSync(path);
    throw new InputError(`Cannot read ${path}: it is larger than ${MAX_FILE_BYTES / 1e6} MB.`);
  });
}

/** Afterwards `path` is either whole or as it was before. */
export function writeFileAtomically(path: string, bytes: Uint8Array): void {
  const partial = join(dirname(path), `.maskbench-${randomUUID()}.partial`);
  try {
    const descriptor = openSync(partial, "wx");
    try {
      try {
        writeFileSync(descriptor, bytes);
        fsyncSync(descriptor);
      } finally {
        closeSync(descriptor);
      }
      renameSync(partial, path);
    } finally {
      rmSync(partial, { force: true });
    }
  } catch (error) {
    throw explained(error, `write ${path}`, "its folder does not exist");
  }
}
