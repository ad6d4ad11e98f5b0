import { expect, test } from "vitest";
import { evaluate } from "../rules/evaluate.ts";
import { buildRun, lone } from "../testing/runs.ts";
import { block } from "../testing/traces.ts";
import { figuresFor, tracesOf } from "./figures.ts";

test("the peak is drawn against a limit 13 dB over the PSD, both with their loss", () => {
  const data = block({ rbwHz: 1e6, vbwHz: 3e6, detector: "peak", traceMode: "max-hold", spikes: { 4967: 9 } });
  const { run, evidence } = buildRun(lone({ psdDbm: -5, lossDb: 2, traces: [{ role: "peak-excursion", data }] }));
  const evaluation = evaluate(run, evidence);
  const result = evaluation.checks.find(({ check }) => check === "papr");
  const [{ series, guides, callout }] = figuresFor(result, run, evaluation);
  expect(series.find(({ kind }) => kind === "limit")).toMatchObject({ x: [4955, 4975], y: [10, 10] });
  expect(guides.find(({ axis }) => axis === "y").at).toBe(-3);
  expect(callout).toMatchObject({ x: 4967, y: 11, failing: true });
  expect(tracesOf(result, evaluation)).toHaveLength(1);
});
