// What the readers made of a kept file: the `sources` and `traces` tables.
import { floatBytes, floatsFrom, type Source, type Trace } from "@maskbench/rules";
import { READERS_REVISION } from "@maskbench/rules/formats";
import type { Database } from "better-sqlite3";
import { prepared } from "../database/statements.ts";
import { checksumOf } from "../integrity/checksums.ts";

/** A picture is its own bytes; only traces and losses are kept as points too. */
export type Points = Exclude<Source, { kind: "image" | "template" }>;

export interface KeptSource {
  id: number;
  sha256: string;
  kind: Points["kind"];
  format: string;
  readersRevision: number;
  /** Points that were stored before there were checksums have none. */
  checksum: string | null;
}

export type TraceRow = [settings: string, frequenciesHz: Uint8Array, valuesDb: Uint8Array];

export function traceRows(db: Database, id: number): TraceRow[] {
  return prepared<[number], TraceRow>(
    db,
    "SELECT settings, frequencies_hz, values_db FROM traces WHERE source_id = ? ORDER BY position",
  )
    .raw()
    .all(id);
}

export function pointsChecksum(rows: TraceRow[]): string {
  return checksumOf(...rows.flat());
}

export function replaceRows(db: Database, id: number, rows: TraceRow[]): void {
  prepared(db, "UPDATE sources SET checksum = ? WHERE id = ?").run(pointsChecksum(rows), id);
  prepared(db, "DELETE FROM traces WHERE source_id = ?").run(id);
  const insert = prepared(db, "INSERT INTO traces VALUES (?, ?, ?, ?, ?)");
  for (const [index, row] of rows.entries()) insert.run(id, index + 1, ...row);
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
  prepared(db, "UPDATE sources SET format = ?, readers_revision = ? WHERE id = ?").run(
    source.format,
    READERS_REVISION,
    id,
  );
  const rows = curves.map(
    ({ settings, frequenciesHz, levelsDbm }): TraceRow => [
      JSON.stringify(settings),
      floatBytes(frequenciesHz),
      floatBytes(levelsDbm),
    ],
  );
  replaceRows(db, id, rows);
}

export function pointsFrom(rows: TraceRow[], { sha256, kind, format }: KeptSource): Points | undefined {
  const traces = rows.map(
    ([settings, frequenciesHz, valuesDb]): Trace => ({
      settings: JSON.parse(settings),
      frequenciesHz: floatsFrom(frequenciesHz),
      levelsDbm: floatsFrom(valuesDb),
    }),
  );
  const [first] = traces;
  if (!first) return undefined;
  if (kind === "trace") return { sha256, format, kind, traces };
  return { sha256, format, kind, frequenciesHz: first.frequenciesHz, lossesDb: first.levelsDbm, ...first.settings };
}
