import type { CatalogDevice } from "../../main/api/contract.ts";

const folded = (text: string): string => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

/** The devices and runs that hold every word of the query, whatever its case or accents. */
export function searchCatalog(catalog: readonly CatalogDevice[], query: string): CatalogDevice[] {
  const words = folded(query).split(/\s+/).filter(Boolean);
  return catalog.flatMap((device) => {
    const facts = folded([device.model, device.applicant, ...device.identifiers].join("\n"));
    const rest = words.filter((word) => !facts.includes(word));
    if (rest.length === 0) return [device];
    const runs = device.runs.filter(({ name }) => rest.every((word) => folded(name).includes(word)));
    return runs.length > 0 ? [{ ...device, runs }] : [];
  });
}
