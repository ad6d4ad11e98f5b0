import { findSource, type ReadOptions } from "@maskbench/rules";
import { ApiError, messageOf } from "../../api/client.ts";
import type { ChosenFile } from "../../files/disk.ts";
import { isPictureFile } from "../../files/Pictures.tsx";
import type { SourceCache } from "../../files/sources.ts";
import type { ReadFile, RefusedFile } from "./import-plan.ts";
import type { ReadPicture } from "./screenshot-plan.ts";

/** What operating systems leave in folders. */
const CLUTTER = /(^|\/)(\.[^/]*|Thumbs\.db|desktop\.ini)$/i;
const AT_ONCE = 2;
const BY_NAME = new Intl.Collator("en", { numeric: true });

export function inNameOrder<File extends ChosenFile>(files: readonly File[]): File[] {
  return files.filter(({ path }) => !CLUTTER.test(path)).sort((a, b) => BY_NAME.compare(a.path, b.path));
}

/** Reads each file in the main process's workers. One bad file does not stop the rest. */
export async function readFiles(
  files: readonly (ChosenFile & { read?: ReadOptions })[],
  sources: SourceCache,
  signal: AbortSignal,
  onProgress: (done: number) => void,
): Promise<(ReadFile | ReadPicture | RefusedFile)[]> {
  const results: (ReadFile | ReadPicture | RefusedFile)[] = [];
  const waiting = [...files];
  const work = async (): Promise<void> => {
    for (let next = waiting.shift(); next && !signal.aborted; next = waiting.shift()) {
      const { file, path, read } = next;
      try {
        if (await isPictureFile(file)) {
          results.push({ file, path, stored: (await sources.upload(file, "image", undefined, signal)).file });
        } else {
          const ref = await sources.upload(file, "trace", read, signal);
          const { sha256, traces } = findSource(sources.evidence, { ...ref, kind: "trace" });
          results.push({ file, path, ref, sha256, traces });
        }
      } catch (error) {
        results.push({
          file,
          path,
          read,
          refusal: messageOf(error),
          question: error instanceof ApiError ? error.question : undefined,
        });
      }
      onProgress(results.length);
    }
  };
  await Promise.all(Array.from({ length: AT_ONCE }, work));
  return results;
}
