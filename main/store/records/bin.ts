// Deleted devices and runs. Nothing is ever purged.
import { type Database, inTransaction } from "../database/database.ts";
import { NotFoundError } from "../database/errors.ts";
import { requireAsStored } from "../integrity/rows.ts";
import { logAction } from "./history.ts";

export interface BinItem {
  id: string;
  kind: "device" | "run";
  name: string;
  /** A run's device. */
  model: string | null;
  deletedAt: string;
}

export function listBin(db: Database): BinItem[] {
  return db
    .prepare<[], BinItem>(
      `SELECT id, 'device' AS kind, name, NULL AS model, deleted_at AS deletedAt FROM devices WHERE deleted_at IS NOT NULL
       UNION ALL
       SELECT runs.id, 'run', runs.name, devices.name, runs.deleted_at FROM runs JOIN devices ON devices.id = device_id WHERE runs.deleted_at IS NOT NULL
       ORDER BY deletedAt DESC`,
    )
    .all();
}

/** A run brings its device back with it. */
export function restoreFromBin(db: Database, id: string): void {
  inTransaction(db, () => {
    requireAsStored(db, "runs", "id = ?", id);
    requireAsStored(db, "devices", "id IN (?, (SELECT device_id FROM runs WHERE id = ?))", id, id);
    const restored = [
      ...db
        .prepare(
          "UPDATE devices SET deleted_at = NULL WHERE deleted_at IS NOT NULL AND id IN (@id, (SELECT device_id FROM runs WHERE id = @id)) RETURNING id",
        )
        .pluck()
        .all({ id }),
      ...db
        .prepare("UPDATE runs SET deleted_at = NULL WHERE deleted_at IS NOT NULL AND id = ? RETURNING id")
        .pluck()
        .all(id),
    ] as string[];
    if (restored.length === 0) throw new NotFoundError("That is not in the bin.");
    for (const recordId of restored) logAction(db, recordId, "restored");
  });
}
