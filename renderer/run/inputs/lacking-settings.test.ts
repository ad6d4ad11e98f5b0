import { expect, it } from "vitest";
import { answered } from "./lacking-settings.ts";

const stated = { rbwHz: 2e5, vbwHz: 3e4, detector: "rms" } as const;

it("a batch's answers never override what a file states", () => {
  const trace = { role: "mask", settings: { ...stated, traceMode: "max-hold" } } as const;
  expect(answered(trace, { rbwHz: 1e6, traceMode: "write" })).toEqual({ asked: [], supplied: {}, lacking: [] });
});

it("an averaged trace is then asked how it was averaged, and no other is", () => {
  const trace = { role: "mask", settings: stated } as const;
  expect(answered(trace, {}).lacking).toEqual(["traceMode"]);
  expect(answered(trace, { traceMode: "average" }).lacking).toEqual(["averaging"]);
  expect(answered(trace, { traceMode: "write", averaging: "log" }).supplied).toEqual({ traceMode: "write" });
});
