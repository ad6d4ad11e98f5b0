// Every rename and removal in the store. On Windows, antivirus and indexing programs hold a file for a moment.
import { closeSync, fsyncSync, openSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { codeOf, StorageError } from "./errors.ts";

/** The thread sleeps, so that no request can come between two moves that belong together. */
const PAUSES_MS = [10, 20, 50, 100, 200, 400, 800];

export type Move = [from: string, to: string];

function patiently(file: string, verb: string, action: () => void): void {
  for (const pauseMs of [...PAUSES_MS, 0]) {
    try {
      action();
      return;
    } catch (error) {
      if (!/^(EPERM|EBUSY|EACCES)$/.test(codeOf(error))) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pauseMs);
    }
  }
  throw new StorageError(
    `${file} could not be ${verb}: another program, such as an antivirus, is holding it, or its folder is protected. No record was lost. Wait a moment, then try again.`,
  );
}

export function flush(path: string, flags: "r" | "r+" = "r+"): void {
  const descriptor = openSync(path, flags);
  try {
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** Makes a new name in it outlast a power cut. Windows cannot flush a folder. */
export function flushFolder(dir: string): void {
  if (process.platform !== "win32") flush(dir, "r");
}

/** Renames that outlast a power cut, in order. If one fails, those before it are undone. */
export function moveFiles(...moves: Move[]): void {
  const undo: Move[] = [];
  const rename = ([from, to]: Move): void => patiently(from, "moved", () => renameSync(from, to));
  try {
    for (const [from, to] of moves) {
      rename([from, to]);
      undo.unshift([to, from]);
      flushFolder(dirname(to));
    }
  } catch (error) {
    for (const move of undo) rename(move);
    throw error;
  }
}

/** A kill leaves the old text or the new, never a part. */
export function writeWhole(file: string, text: string): void {
  writeFileSync(`${file}.new`, text, { flush: true });
  moveFiles([`${file}.new`, file]);
}

export function removeFile(file: string): void {
  patiently(file, "removed", () => rmSync(file, { force: true }));
}
