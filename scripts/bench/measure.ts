import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export interface Benchmark {
  name: string;
  title: string;
  run: () => void | Promise<void>;
}

export const RUNS = 11;
export const PYTHONS = ["/usr/bin/python3", "python3", "python"];

export async function elapsedMs(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? Number.NaN;
}

export async function repeated(runs: number, measure: (turn: number) => Promise<number>): Promise<number[]> {
  const timesMs: number[] = [];
  while (timesMs.length < runs) timesMs.push(await measure(timesMs.length));
  return timesMs;
}

export async function medianMs(work: () => unknown, runs = RUNS): Promise<number> {
  return median(await repeated(runs, () => elapsedMs(work)));
}

export const milliseconds = (ms: number): string => `${ms.toFixed(ms < 100 ? 1 : 0)} ms`;
export const megabytes = (bytes: number): string => `${(bytes / 1e6).toFixed(bytes < 1e7 ? 1 : 0)} MB`;

/** As Markdown, with the headings first. */
export function printTable(rows: string[][]): void {
  const widths = (rows[0] ?? []).map((_, column) => Math.max(...rows.map((row) => row[column]?.length ?? 0)));
  for (const row of rows.toSpliced(
    1,
    0,
    widths.map((width) => "-".repeat(width)),
  )) {
    console.log(`| ${widths.map((width, column) => (row[column] ?? "").padEnd(width)).join(" | ")} |`);
  }
}

export async function inScratchFolder<Result>(work: (dir: string) => Result | Promise<Result>): Promise<Result> {
  const dir = mkdtempSync(join(tmpdir(), "maskbench-bench-"));
  try {
    return await work(dir);
  } finally {
    rmSync(dir, { recursive: true, force: true });
  }
}
