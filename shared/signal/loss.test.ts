import { expect, test } from "vitest";
import { addLossDb } from "./loss.ts";

test.each([
  [false, [2, 2, 3, 13, 24, 24]],
  [true, [2, 2, 13, 2 + 11 * Math.log10(50.5), 24, 24]],
])("a table's loss is added along a sweep, and held beyond its ends (log frequency: %s)", (logFrequency, expected) => {
  const table = { frequenciesHz: Float64Array.of(1, 100), lossesDb: Float64Array.of(1, 23), logFrequency };
  const sumsDb = new Float64Array(6);
  const frequenciesHz = Float64Array.of(0.5, 1, logFrequency ? 10 : 5.5, 50.5, 100, 200);
  for (const term of [1, table]) addLossDb(sumsDb, term, frequenciesHz);
  expect([...sumsDb]).toEqual(expected.map((db) => expect.closeTo(db, 9)));
});
