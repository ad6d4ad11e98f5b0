import { readSource } from "../formats/index.ts";
import { type Evidence, type Run, type Source, sourceKey, sourcesOf } from "../index.ts";

/** A run's files, read by the product's own readers. Their hashes are left empty. */
export function readEvidence(run: Run, files: ReadonlyMap<string, Uint8Array>): Evidence {
  return new Map(
    sourcesOf(run).map((ref): [string, Source] => {
      const bytes = files.get(ref.file);
      if (!bytes) throw new Error(`The run names ${ref.file}, which is not among its files.`);
      return [sourceKey(ref), readSource(ref, bytes, "")];
    }),
  );
}
