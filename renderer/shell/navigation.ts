import { navigate } from "wouter/use-hash-location";
import { refreshCatalog } from "../api/queries.ts";

/** Goes to a page after devices or runs have come or gone. */
export async function showAfterChange(path: string): Promise<void> {
  await refreshCatalog();
  navigate(path);
}

export function dateText(instant: string): string {
  return new Date(instant).toLocaleString("sv-SE", { dateStyle: "short", timeStyle: "short" });
}
