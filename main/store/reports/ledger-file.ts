// The ledger's file: one entry a line, each with a check of its own.
import { appendFileSync, copyFileSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { flush, flushFolder, moveFiles } from "../database/moves.ts";
import { checksumOf } from "../integrity/checksums.ts";

const issueSchema = z.object({
  kind: z.literal("issued"),
  number: z.string(),
  revision: z.int(),
  issuedAt: z.string(),
  issuedOn: z.string(),
  sha256: z.string(),
  runName: z.string(),
  /** The revision history that it printed, ending with itself. */
  history: z.array(z.object({ issuedOn: z.string().optional(), reason: z.string().optional() })),
});

const restoreSchema = z.object({
  kind: z.literal("restored"),
  at: z.string(),
  operator: z.string(),
  /** A backup's or a file's name. An empty start has none. */
  source: z.string().optional(),
  /** The backup that holds the database which was replaced. */
  keptAs: z.string().optional(),
  reports: z.array(z.string()),
  runs: z.int().optional(),
  edits: z.int().optional(),
});

const entrySchema = z.discriminatedUnion("kind", [issueSchema, restoreSchema]);
export type LedgerIssue = z.infer<typeof issueSchema>;
export type LedgerRestore = z.infer<typeof restoreSchema>;
export type Entry = LedgerIssue | LedgerRestore;

export function ledgerFile(dataDir: string): string {
  return join(dataDir, "ledger.jsonl");
}

export function parseEntry(value: unknown): Entry | undefined {
  return entrySchema.safeParse(value).data;
}

export interface Line {
  /** A line that is torn has none. */
  entry?: Entry;
  /** Earlier versions wrote no checks. */
  state: "sound" | "unchecked" | "damaged";
}

const checkOf = (fields: object): string => checksumOf(JSON.stringify(fields)).slice(0, 16);

function parseLine(text: string): Line {
  try {
    const { check, ...fields } = JSON.parse(text);
    const entry = parseEntry(fields);
    if (entry && check === undefined) return { entry, state: "unchecked" };
    return { entry, state: entry && check === checkOf(fields) ? "sound" : "damaged" };
  } catch {
    return { state: "damaged" };
  }
}

/** Oldest first. */
export function readLines(dataDir: string): Line[] {
  const file = ledgerFile(dataDir);
  const lines = existsSync(file) ? readFileSync(file, "utf8").split("\n") : [];
  return lines.filter((text) => text.trim()).map(parseLine);
}

/** The break comes first, so that a line which was cut short cannot spoil the next. */
function textOf(entries: readonly Entry[]): string {
  return entries.map((entry) => `\n${JSON.stringify({ ...entry, check: checkOf(entry) })}`).join("");
}

export function appendLedger(dataDir: string, entries: readonly Entry[]): void {
  if (entries.length === 0) return;
  appendFileSync(ledgerFile(dataDir), textOf(entries), { flush: true });
  flushFolder(dataDir);
}

/** Copies the file as it was found, and returns the copy's name. The same damage is kept once. */
export function keepDamagedLedger(dataDir: string): string {
  const name = `ledger.damaged-${checksumOf(readFileSync(ledgerFile(dataDir))).slice(0, 8)}.jsonl`;
  copyFileSync(ledgerFile(dataDir), join(dataDir, name));
  flush(join(dataDir, name));
  return name;
}

/** Whole or not at all. */
export function replaceLedger(dataDir: string, entries: readonly Entry[]): void {
  const partial = `${ledgerFile(dataDir)}.${process.pid}.partial`;
  writeFileSync(partial, textOf(entries), { flush: true });
  moveFiles([partial, ledgerFile(dataDir)]);
}
