// Editors outlive their pages, so that leaving a page never drops an edit that is still on its way to the store.
import { type UseQueryResult, useQuery } from "@tanstack/react-query";
import type { SavingEditor } from "./saving-editor.ts";

interface Session {
  editor: Pick<SavingEditor<unknown>, "unsaved" | "refresh"> & { state: { rejected: ReadonlyMap<string, unknown> } };
}

/** Every open run shares the lab's editor, so that one is never let go. */
export const LAB_KEY = "lab";
const MOST_KEPT = 4;
const sessions = new Map<string, Session>();

export async function openSession<Opened extends Session>(key: string, open: () => Promise<Opened>): Promise<Opened> {
  const kept = sessions.get(key) as Opened | undefined;
  if (kept && !kept.editor.unsaved) await kept.editor.refresh();
  const session = kept ?? (await open());
  sessions.delete(key);
  sessions.set(key, session);
  for (const [oldKey, { editor }] of [...sessions].slice(0, -MOST_KEPT)) {
    if (oldKey !== LAB_KEY && !editor.unsaved && editor.state.rejected.size === 0) sessions.delete(oldKey);
  }
  return session;
}

export function forgetSession(key: string): void {
  sessions.delete(key);
}

export function useSession<Opened extends Session>(key: string, open: () => Promise<Opened>): UseQueryResult<Opened> {
  return useQuery({
    queryKey: ["session", key],
    queryFn: () => openSession(key, open),
    gcTime: 0,
    structuralSharing: false,
  });
}

/** A field hands over its text when it loses the focus. */
export function commitFocusedField(): void {
  if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
}

export function guardUnsavedWork(): void {
  window.addEventListener("beforeunload", (event) => {
    commitFocusedField();
    if ([...sessions.values()].some(({ editor }) => editor.unsaved || editor.state.rejected.size > 0))
      event.preventDefault();
  });
}
