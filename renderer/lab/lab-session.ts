import { type Lab, labSchema, labSources } from "@maskbench/rules";
import type { UseQueryResult } from "@tanstack/react-query";
import type { Versioned } from "../../main/api/contract.ts";
import { api, json } from "../api/client.ts";
import { LAB_KEY, openSession, useSession } from "../editing/open-editors.ts";
import { SavingEditor } from "../editing/saving-editor.ts";
import { SourceCache } from "../files/sources.ts";

export interface LabSession {
  editor: SavingEditor<Lab>;
  sources: SourceCache;
}

async function openLab(): Promise<LabSession> {
  const sources = new SourceCache();
  const load = async (): Promise<Versioned<Lab>> => {
    const stored = await json(api.lab.$get());
    await sources.load(labSources(stored.document));
    return stored;
  };
  return {
    sources,
    editor: new SavingEditor<Lab>(labSchema, await load(), {
      load,
      save: (edited) => json(api.lab.$put({ json: edited })),
    }),
  };
}

export function labSession(): Promise<LabSession> {
  return openSession(LAB_KEY, openLab);
}

export function useLabSession(): UseQueryResult<LabSession> {
  return useSession(LAB_KEY, openLab);
}
