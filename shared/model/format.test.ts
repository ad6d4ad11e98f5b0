import * as fc from "fast-check";
import { expect, test } from "vitest";
import { lone, resultOf } from "../testing/runs.ts";
import { figureText, hertz, marginNumber, marginText } from "./format.ts";

test.each([
  [2.345678, "dBm", "2.35 dB"],
  [0, "dBm", "0.00 dB"],
  [-1e-12, "dBm", "0.00 dB"],
  [-0.01, "dBm", "−0.01 dB"],
  [-0.004, "dBm", "−0.004 dB"],
  [-0.0002, "MHz", "−0.0002 MHz"],
  [1.5, "MHz", "1.500 MHz"],
  [null, "dB", "–"],
] as const)("a margin of %s on a value in %s reads %s", (margin, unit, text) => {
  expect(marginText(margin, unit)).toBe(text);
});

test("a failing margin never reads as zero", async () => {
  await fc.assert(
    fc.property(fc.integer({ min: -8999, max: 1000 }), fc.constantFrom("dB", "MHz"), (exponent, unit) => {
      expect(marginNumber(-(10 ** (exponent / 1000)), unit)).toMatch(/^−.*[1-9]/);
    }),
    { seed: 111, numRuns: 2000 },
  );
});

test("a value just over its limit does not read the same as the limit", () => {
  const result = resultOf("power", lone({ powerDbm: 33.002 }));
  expect([figureText(result, "measured"), figureText(result, "limit")]).toEqual(["33.002 dBm", "33.000 dBm"]);
});

test("a frequency takes the largest unit that keeps it at 1 or more", () => {
  expect([999, 30e3, 1e6, 4.965e9].map(hertz)).toEqual(["999 Hz", "30 kHz", "1 MHz", "4.965 GHz"]);
});
