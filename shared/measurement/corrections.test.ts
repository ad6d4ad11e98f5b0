import { expect, test } from "vitest";
import { correctTrace } from "./corrections.ts";
import { lossFor } from "./path-loss.ts";

test("a trace that no path of its port holds gets the least of their losses, not their sum", () => {
  const paths = [
    { name: "Low", transmitters: [1], toMHz: 6000, parts: [{ name: "Pad", lossDb: 20 }] },
    { name: "High", transmitters: [1], fromMHz: 6000, parts: [{ name: "Filter", lossDb: 3 }] },
  ];
  const raw = { frequenciesHz: Float64Array.of(5e9, 7e9), levelsDbm: Float64Array.of(-60, -50), settings: {} };
  const loss = lossFor([], [5e9, 7e9], { gainDbi: 0 }, { number: 1, paths, evidence: new Map() });
  expect([...correctTrace({ role: "spurious", file: "a.csv" }, raw, loss).levelsDbm]).toEqual([-57, -47]);
});
