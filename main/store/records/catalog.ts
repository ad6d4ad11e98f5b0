import { type Device, groupBy } from "@maskbench/rules";
import type { Database } from "../database/database.ts";

export interface CatalogRun {
  id: string;
  deviceId: string;
  name: string;
  reportNumber: string | null;
  createdAt: string;
  updatedAt: string;
}

export interface CatalogDevice {
  id: string;
  model: string;
  applicant: string;
  /** The other names by which it may be searched for. */
  identifiers: string[];
  runs: CatalogRun[];
}

/** Every device by model, with its runs, newest first. */
export function listCatalog(db: Database): CatalogDevice[] {
  const runs = db
    .prepare<[], CatalogRun>(
      `SELECT id, device_id AS deviceId, name, created_at AS createdAt, updated_at AS updatedAt,
         document ->> '$.report.number' AS reportNumber
       FROM runs WHERE deleted_at IS NULL ORDER BY created_at DESC`,
    )
    .all();
  const runsOf = groupBy(runs, ({ deviceId }) => deviceId);
  return db
    .prepare<[], { id: string; document: string }>(
      "SELECT id, document FROM devices WHERE deleted_at IS NULL ORDER BY name COLLATE NOCASE",
    )
    .all()
    .map(({ id, document }) => {
      const {
        model,
        applicant = "",
        pmn,
        hvin,
        fvin,
        icNumber,
        fccId,
        serialNumbers = [],
      }: Device = JSON.parse(document);
      const identifiers = [pmn, hvin, fvin, icNumber, fccId, ...serialNumbers].filter((text) => text !== undefined);
      return { id, model, applicant, identifiers, runs: runsOf.get(id) ?? [] };
    });
}
