// How much room the backups may take. It belongs to the disk and not to the records, so a restore leaves it alone.
import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { databaseFile } from "../database/database.ts";
import { writeWhole } from "../database/moves.ts";
import type { Backup } from "./backups.ts";

export interface Budget {
  timesDatabase: number;
  /** So that a small database keeps its older backups. */
  leastMB: number;
}

export const budgetSchema: z.ZodType<Budget, Budget> = z.object({
  timesDatabase: z.number().min(1).max(100),
  leastMB: z.number().min(0).max(1e7),
});

const DEFAULT_BUDGET: Budget = { timesDatabase: 3, leastMB: 100 };

function budgetFile(dataDir: string): string {
  return join(dataDir, "backup-budget.json");
}

export function readBudget(dataDir: string): Budget {
  try {
    return budgetSchema.parse(JSON.parse(readFileSync(budgetFile(dataDir), "utf8")));
  } catch {
    return DEFAULT_BUDGET;
  }
}

export function saveBudget(dataDir: string, budget: Budget): void {
  writeWhole(budgetFile(dataDir), JSON.stringify(budget));
}

/** The database counts as no smaller than its largest backup, or an empty start would cost the lab its backups. */
export function allowedBytes(dataDir: string, backups: readonly Backup[]): number {
  const { timesDatabase, leastMB } = readBudget(dataDir);
  const presentBytes = statSync(databaseFile(dataDir), { throwIfNoEntry: false })?.size ?? 0;
  const databaseBytes = Math.max(presentBytes, ...backups.map(({ sizeBytes }) => sizeBytes));
  return Math.max(timesDatabase * databaseBytes, leastMB * 2 ** 20);
}

export function usedBytes(backups: readonly Backup[]): number {
  return backups.reduce((total, { sizeBytes }) => total + sizeBytes, 0);
}
