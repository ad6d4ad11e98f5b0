// What the readers made of a kept file: the `sources` and `traces` tables.
import { floatBytes, floatsFrom, type Source, type Trace } from "@maskbench/rules";
import { READERS_REVISION } from "@maskbench/rules/formats";
import type { Database } from "better-sqlite3";

/** A picture is its own bytes; only traces and losses are kept as points too. */
export type Points = Exclude<Source, { kind: "image" | "template" }>;

export interface KeptSource {
  id: number;
  sha256: string;
  kind: Points["kind"];
  format: string;
  readersRevision: number;
}

/** Replaces whatever the source held, and marks it as read by today's readers. */
export function writePoints(db: Database, id: number, source: Points): void {
  const curves =
    source.kind === "trace"
      ? source.traces
      : [
          {
            frequenciesHz: source.frequenciesHz,
            levelsDbm: source.lossesDb,
            settings: { logFrequency: source.logFrequency },
          },
        ];
  db.prepare("UPDATE sources SET format = ?, readers_revision = ? WHERE id = ?").run(
    source.format,
    READERS_REVISION,
    id,
  );
  db.prepare("DELETE FROM traces WHERE source_id = ?").run(id);
  const insert = db.prepare("INSERT INTO traces VALUES (?, ?, ?, ?, ?)");
  curves.forEach(({ settings, frequenciesHz, levelsDbm }, index) => {
    insert.run(id, index + 1, JSON.stringify(settings), floatBytes(frequenciesHz), floatBytes(levelsDbm));
  });
}

interface TraceRow {
  settings: string;
  frequencies_hz: Uint8Array;
  values_db: Uint8Array;
}

export function readPoints(db: Database, { id, sha256, kind, format }: KeptSource): Points | undefined {
  const traces = db
    .prepare<[number], TraceRow>(
      "SELECT settings, frequencies_hz, values_db FROM traces WHERE source_id = ? ORDER BY position",
    )
    .all(id)
    .map(
      (row): Trace => ({
        settings: JSON.parse(row.settings),
        frequenciesHz: floatsFrom(row.frequencies_hz),
        levelsDbm: floatsFrom(row.values_db),
      }),
    );
  const [first] = traces;
  if (!first) return undefined;
  if (kind === "trace") return { sha256, format, kind, traces };
  return { sha256, format, kind, frequenciesHz: first.frequenciesHz, lossesDb: first.levelsDbm, ...first.settings };
}
