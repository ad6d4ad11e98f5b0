import { navigate } from "wouter/use-hash-location";
import { refreshCatalog } from "../api/queries.ts";

/** Goes to a page after devices or runs have come or gone. */
export async function showAfterChange(path: string): Promise<void> {
  await refreshCatalog();
  navigate(path);
}

export function dateText(instant: string): string {
  const date = new Date(instant);
  const local = new Date(date.getTime() - date.getTimezoneOffset() * 60_000);
  return local.toISOString().slice(0, 16).replace("T", " ");
}
