import { setImmediate as nextTurn } from "node:timers/promises";
import { InputError, mapFiles, type Run, type SourceRef, sourceKey, sourcesOf } from "@maskbench/rules";
import { mendFile, stageFile, stageSource, storedName } from "../store/files.ts";
import type { Services } from "./context.ts";

/** Reads a file off the main thread and holds it ready for a save. Returns the name by which a record refers to it. */
export async function stage(
  services: Services,
  ref: SourceRef,
  bytes: Uint8Array,
  signal?: AbortSignal,
): Promise<string> {
  const { pool, keeper } = services;
  // Each step copies the whole file or its points, so other requests get a turn between them.
  await nextTurn();
  const source = await pool.run("readSource", { ref, bytes }, { signal });
  const file = storedName(source.sha256, ref.file);
  await nextTurn();
  await keeper.saved;
  if (mendFile(services.db, source.sha256, () => bytes)) void keeper.checkContents();
  stageFile(services.db, source.sha256, bytes);
  await nextTurn();
  stageSource(services.db, { ...ref, file }, source, bytes);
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
