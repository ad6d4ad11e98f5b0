import { imageRef, runSchema, sourceKey } from "@maskbench/rules";
import { readSource } from "@maskbench/rules/formats";
import { printCopies } from "@maskbench/rules/print-copies";
import { expect, it, onTestFinished } from "vitest";
import { oriented, syntheticPhotograph } from "../../shared/report/testing/photographs.ts";
import { WorkerPool } from "./pool.ts";
import { CancelledError } from "./progress.ts";

it("hands the print copies of a cancelled report to the next thread", async () => {
  const pool = new WorkerPool();
  onTestFinished(() => pool.close());
  const [ref, sha256] = [imageRef("bench.jpg"), "b".repeat(64)];
  const source = readSource(ref, oriented(await syntheticPhotograph(64, 32), 6), sha256);
  const device = { model: "Synthetic", modulation: "digital", operation: "other", antennaGainDbi: 6 };
  const run = runSchema.parse({ format: 1, device, configurations: [], report: { photographs: [{ file: ref.file }] } });
  const input = { run, evidence: new Map([[sourceKey(ref), source]]), softwareVersion: "1", date: "2026-03-04" };
  const task = { input, format: "pdf" } as const;
  const edit = new AbortController();
  const cancelled = pool.run("writeReport", task, { signal: edit.signal, onProgress: () => edit.abort() });
  await expect(cancelled).rejects.toThrow(CancelledError);
  expect(printCopies.get(sha256)).toMatchObject({ widthPx: 32, heightPx: 64 });

  // Only a thread that was handed this one can print it.
  const marked = await syntheticPhotograph(16, 32);
  printCopies.add([sha256, { format: "jpeg", bytes: marked, widthPx: 16, heightPx: 32 }]);
  const { bytes } = await pool.run("writeReport", task);
  expect(Buffer.from(bytes).includes(Buffer.from(marked))).toBe(true);
});
