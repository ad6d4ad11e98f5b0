import type { CatalogDevice } from "../../main/api/contract.ts";

export const folded = (text: string): string => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

export const wordsOf = (query: string): string[] => folded(query).split(/\s+/).filter(Boolean);

/** Numbers are quoted with and without their dashes. */
const bare = (text: string): string => folded(text).replace(/[-–_/]/g, "");

/** The devices and runs that hold every word of the query, whatever its case, accents or dashes. */
export function searchCatalog(catalog: readonly CatalogDevice[], query: string): CatalogDevice[] {
  const words = wordsOf(bare(query));
  return catalog.flatMap((device) => {
    const facts = bare([device.model, device.applicant, ...device.identifiers].join("\n"));
    const rest = words.filter((word) => !facts.includes(word));
    if (rest.length === 0) return [device];
    const runs = device.runs.filter(({ name, reportNumber }) =>
      rest.every((word) => bare(`${name}\n${reportNumber ?? ""}`).includes(word)),
    );
    return runs.length > 0 ? [{ ...device, runs }] : [];
  });
}

/** The address of the one device or run that the query finds. */
export function onlyHit(catalog: readonly CatalogDevice[], query: string): string | undefined {
  const [device, ...others] = searchCatalog(catalog, query);
  if (!device || others.length > 0 || query.trim() === "") return undefined;
  // A device that was found by its runs is a copy, with those runs alone.
  if (catalog.includes(device)) return `/devices/${device.id}`;
  return device.runs.length === 1 ? `/runs/${device.runs[0]?.id}` : undefined;
}
