import { closeSync, existsSync, openSync, readSync } from "node:fs";
import { InputError } from "@maskbench/rules";
import type { ByteSource, RecordingOptions } from "@maskbench/rules/iq";
import { plainFileSize, reading } from "../cli/files.ts";

export interface FileSource extends ByteSource {
  descriptor: number;
}

/** Reads by position, so that threads can share the descriptor. */
export function fileSource(name: string, size: number, descriptor: number): FileSource {
  return {
    name,
    size,
    descriptor,
    read(offset, into) {
      for (let filled = 0; filled < into.length; ) {
        const count = reading(name, () => readSync(descriptor, into, filled, into.length - filled, offset + filled));
        if (count === 0) throw new InputError(`${name}: it became shorter while it was being read.`);
        filled += count;
      }
    },
  };
}

/** Either file of a SigMF pair finds the other. Samples without their metadata can still be read as raw ones. */
function withTwin(path: string, isDescribed: boolean): string[] {
  const [, stem, ending = ""] = /^(.*\.sigmf-)(meta|data)$/is.exec(path) ?? [];
  if (stem === undefined) return [path];
  const isMetadata = ending.toLowerCase() === "meta";
  const other = isMetadata ? "data" : "meta";
  const twin = stem + (ending === ending.toUpperCase() ? other.toUpperCase() : other);
  return !isMetadata && isDescribed && !existsSync(twin) ? [path] : [path, twin];
}

/** Keeps a recording's files open for the length of `work`. */
export async function withRecordingFiles<Result>(
  path: string,
  { sampleType }: RecordingOptions,
  work: (files: FileSource[]) => Promise<Result>,
): Promise<Result> {
  const files: FileSource[] = [];
  try {
    for (const name of withTwin(path, sampleType !== undefined)) {
      files.push(reading(name, () => fileSource(name, plainFileSize(name), openSync(name, "r"))));
    }
    return await work(files);
  } finally {
    for (const { descriptor } of files) closeSync(descriptor);
  }
}
