import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { log10, lossTable, traceOf } from "../testing/traces.ts";
import { cellEdgesHz, gapsHz } from "./cells.ts";
import { sumDb } from "./decibels.ts";
import { lossAtDb } from "./loss.ts";
import { bandPowerDbm, occupiedEdgesHz, strongestWindow } from "./spectrum.ts";

/** Cells 5–15, 15–30 and 30–50 Hz, at 1, 10 and 1 mW in each hertz: 10, 150 and 20 mW. */
const stepped = traceOf([10, 20, 40], [0, 10, 0]);

describe("a stepped spectrum with uneven points", () => {
  test("has cells between the midpoints, with end cells as wide outward as inward", () => {
    expect([...cellEdgesHz(stepped.frequenciesHz)]).toEqual([5, 15, 30, 50]);
  });

  test("has a band power of density times overlap", () => {
    expect(bandPowerDbm(stepped, [0, 100], 1)).toBeCloseTo(10 * log10(180), 9);
    expect(bandPowerDbm(stepped, [13, 16], 2)).toBeCloseTo(10 * log10(12 / 2), 9);
    expect(bandPowerDbm(stepped, [60, 70], 1)).toBe(Number.NEGATIVE_INFINITY);
  });

  test("leaves 0.9 mW outside each occupied edge", () => {
    expect(occupiedEdgesHz(stepped)).toEqual([expect.closeTo(5.9, 9), expect.closeTo(49.1, 9)]);
  });

  test.each([
    [10, 100],
    [20, 155],
    [100, 180],
  ])("holds in its strongest %d Hz %d mW", (widthHz, powerMw) => {
    expect(strongestWindow(stepped, widthHz, 1).powerDbm).toBeCloseTo(10 * log10(powerMw), 9);
  });
});

test("the strongest window is the one that trying every position finds", async () => {
  const points = fc.array(fc.tuple(fc.integer({ min: 1, max: 5 }), fc.integer({ min: -30, max: 10 })), {
    minLength: 2,
  });
  await fc.assert(
    fc.property(points, fc.integer({ min: 1, max: 30 }), (steps, widthHz) => {
      // Even frequencies put every cell edge on a whole hertz.
      let frequencyHz = 100;
      const frequenciesHz = steps.map(([step]) => {
        frequencyHz += 2 * step;
        return frequencyHz;
      });
      const trace = traceOf(
        frequenciesHz,
        steps.map(([, levelDbm]) => levelDbm),
      );
      const tried = Array.from({ length: frequencyHz + 10 }, (_, fromHz) =>
        bandPowerDbm(trace, [fromHz, fromHz + widthHz], 1),
      );
      expect(strongestWindow(trace, widthHz, 1).powerDbm).toBeCloseTo(Math.max(...tried), 6);
    }),
    { seed: 111 },
  );
});

test("gaps are found among ranges in any order, and ranges within 1 Hz meet", () => {
  expect(
    gapsHz(
      [
        [51, 70],
        [10, 50],
        [20, 30],
        [72, 90],
        [200, 300],
      ],
      [0, 100],
    ),
  ).toEqual([
    [0, 10],
    [70, 72],
    [90, 100],
  ]);
});

test("levels add as powers", () => {
  expect(sumDb([18.8])).toBe(18.8);
  expect(sumDb([20, 10, 0])).toBeCloseTo(10 * log10(111), 12);
});

test("a loss is linear in dB between its rows, along log frequency if the file asks, and held outside them", () => {
  const table = lossTable([10, 2], [1000, 4]);
  expect([1e6, 505e6, 2e9].map((hz) => lossAtDb(table, hz))).toEqual([2, 3, 4]);
  expect(lossAtDb({ ...table, logFrequency: true }, 100e6)).toBeCloseTo(3, 12);
});
