import { expect, test } from "vitest";
import type { Series } from "./figure.ts";
import { thin } from "./thin.ts";

const x = Array.from({ length: 1000 }, (_, index) => index);
const flat = (changes: Record<number, number> = {}): number[] => x.map((index) => changes[index] ?? 0);
const series = (rest: Partial<Series>): Series => ({ kind: "trace", name: "Test", x, y: flat(), ...rest });

test("a short series is kept whole", () => {
  expect(thin(series({ x: [1, 2, 3], y: [0, 0, 0] }), { range: [1, 3] }, 2)).toEqual([0, 1, 2]);
});

test("each column keeps its ends, its extremes and its tightest point, in order", () => {
  const peaky = series({ y: flat({ 300: 5, 100: -5, 700: 1 }), marginsDb: flat({ 200: -1 }) });
  expect(thin(peaky, { range: [0, 1000] }, 2)).toEqual([0, 100, 200, 300, 499, 500, 700, 999]);
});

test("zooming in spends the columns on what is in view", () => {
  expect(thin(series({}), { range: [500, 504] }, 2)).toEqual([0, 499, 500, 501, 502, 503, 504, 999]);
});

test("columns on a log axis are equal ratios", () => {
  const shifted = series({ x: x.map((index) => index + 1.5) });
  expect(thin(shifted, { range: [1, 10_000], log: true }, 2)).toEqual([0, 98, 99, 999]);
});

test("a break in the line is kept", () => {
  expect(thin(series({ x: x.with(400, Number.NaN) }), { range: [0, 1000] }, 1)).toEqual([0, 399, 400, 401, 999]);
});

test.each([false, true])("one-point peaks survive among a million points (log axis: %s)", (log) => {
  const million = Float64Array.from({ length: 1_000_001 }, (_, index) => 30 + index * 0.03997);
  const peaks = [7, 123_457, 999_998];
  const y = million.map((_, index) => (peaks.includes(index) ? -40 : -80 + (index % 11)));
  const kept = thin(series({ x: million, y }), { range: [30, 40_000], log }, 1200);
  expect(kept).toEqual(expect.arrayContaining(peaks));
  expect(kept.length).toBeLessThanOrEqual(4 * 1202);
});
