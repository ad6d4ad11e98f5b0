import { InputError, mapFiles, type Run, type SourceRef, sourceKey, sourcesOf } from "@maskbench/rules";
import { CancelledError } from "../jobs/progress.ts";
import { mendFile, stageSource, storedName } from "../store/files/files.ts";
import type { Services } from "./context.ts";

/** Reads a file off the main thread and holds it ready for a save. Returns the name by which a record refers to it. */
export async function stage(
  services: Services,
  ref: SourceRef,
  bytes: Uint8Array,
  signal?: AbortSignal,
): Promise<string> {
  const { pool, store } = services;
  // Posting a view would copy the whole of the buffer that it lies in.
  const copy = new Uint8Array(bytes);
  const { sha256, packed } = await pool.run("readSource", { ref, bytes: copy }, { signal, handOver: [copy] });
  const file = storedName(sha256, ref.file);
  if (mendFile(services.db, sha256, () => bytes)) void store.upkeep.checkContents();
  await stageSource(services.db, { ...ref, file }, bytes, packed);
  if (signal?.aborted) throw new CancelledError();
  return file;
}

/** Stages every file of a run that came with its files, and returns the run as the store names them. */
export async function stageRun(services: Services, run: Run, files: ReadonlyMap<string, Uint8Array>): Promise<Run> {
  const names = new Map<string, string>();
  for (const ref of sourcesOf(run)) {
    const bytes = files.get(ref.file);
    if (!bytes) throw new InputError(`The run names ${ref.file}, which did not come with it.`);
    names.set(sourceKey(ref), await stage(services, ref, bytes));
  }
  return mapFiles(run, (ref) => names.get(sourceKey(ref)) ?? ref.file);
}
