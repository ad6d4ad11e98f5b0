import { type Run, runSchema, sourcesOf } from "@maskbench/rules";
import type { StoredRun, Versioned } from "../../main/api/contract.ts";
import { api, json } from "../api/client.ts";
import { refreshCatalog } from "../api/queries.ts";
import { SavingEditor } from "../editing/saving-editor.ts";
import { SourceCache } from "../files/sources.ts";

export interface RunSession {
  id: string;
  deviceId: string;
  editor: SavingEditor<Run>;
  /** Holds every file that the run names, at any step of its undo history. */
  sources: SourceCache;
}

export async function loadRun(id: string, sources: SourceCache): Promise<StoredRun> {
  const stored = await json(api.runs[":id"].$get({ param: { id } }));
  await sources.load(sourcesOf(stored.document));
  return stored;
}

export async function openRun(id: string): Promise<RunSession> {
  const sources = new SourceCache();
  const stored = await loadRun(id, sources);
  const editor = new SavingEditor<Run>(runSchema, stored, {
    load: () => loadRun(id, sources),
    save: (edited: Versioned<Run>) => json(api.runs[":id"].$put({ param: { id }, json: edited })),
    saved: (before, after) => before.name !== after.name && refreshCatalog(),
  });
  return { id, deviceId: stored.deviceId, editor, sources };
}
