// Measures one file in a process of its own, so that the peak memory and the first time are that file's.
import { readFileSync } from "node:fs";
import { evaluate, runSchema, sourceKey, type TraceFile, traceRef } from "@maskbench/rules";
import { readTraceFile } from "@maskbench/rules/formats";
import { elapsedMs, median, medianMs, RUNS } from "./measure.ts";

export interface ReadFigures {
  readMs: number;
  judgeMs: number;
  firstMs: number;
  addedBytes: number;
}

const [file = ""] = process.argv.slice(2);
const trace = { role: "mask", file: "mask.csv", rbwHz: 200e3, vbwHz: 30e3, detector: "rms" };
const run = runSchema.parse({
  format: 1,
  device: { model: "Synthetic", modulation: "digital", operation: "other", antennaGainDbi: 6 },
  configurations: [{ id: "mid", bandwidthMHz: 20, centreMHz: 4965, transmitters: [{ lossDb: 1, traces: [trace] }] }],
});

const read = (): TraceFile => readTraceFile(readFileSync(file), file);

function judge(contents: TraceFile): void {
  const { checks } = evaluate(run, new Map([[sourceKey(traceRef(trace)), { kind: "trace", sha256: "", ...contents }]]));
  if (typeof checks.find(({ check }) => check === "mask")?.margin !== "number") throw new Error("No mask was judged.");
}

const startBytes = process.memoryUsage.rss();
const firstMs = await elapsedMs(() => judge(read()));
const addedBytes = process.resourceUsage().maxRSS * 1024 - startBytes;
const readMs = await medianMs(read);
// The rules remember their sums for a trace, so each run judges a fresh one.
const judgeTimes: number[] = [];
while (judgeTimes.length < RUNS) {
  const contents = read();
  judgeTimes.push(await elapsedMs(() => judge(contents)));
}
console.log(JSON.stringify({ readMs, judgeMs: median(judgeTimes), firstMs, addedBytes } satisfies ReadFigures));
