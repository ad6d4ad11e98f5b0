import { expect, test } from "vitest";
import { buildExample } from "../example/example.ts";
import { readSource } from "../formats/index.ts";
import { sourceKey, sourcesOf } from "../index.ts";
import { addLossDb } from "../signal/loss.ts";
import { evaluate } from "./evaluate.ts";
import { warmRun } from "./warm.ts";

test("warming changes no result", () => {
  const { run, files } = buildExample();
  const read = () => new Map(sourcesOf(run).map((ref) => [sourceKey(ref), readSource(ref, files.get(ref.file), "")]));
  const warmed = read();
  Array.from(warmRun(run, warmed));
  const figures = (evidence) => evaluate(run, evidence).checks.map(({ status, margin }) => [status, margin]);
  expect(figures(warmed)).toEqual(figures(read()));
}, 60_000);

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
