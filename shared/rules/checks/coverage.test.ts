import { expect, test } from "vitest";
import { codesOf, lone, resultOf, resultsOf } from "../../testing/runs.ts";

test.each([
  [4950, 4980, [4950, 4960, 4980], []],
  [4950, 4980, [4950, 4980], ["channels-missing"]],
  [4950, 4980, [4951, 4965, 4980], ["channels-missing"]],
  [4950, 4980, [4950, 4965, 4979], ["channels-missing"]],
  [4950, 4980, [4945, 4950, 4980], ["channels-missing"]],
  [4960, 4970, [4960, 4970], []],
  [4960, 4970.1, [4960, 4970.1], ["channels-missing"]],
  [4960, 4961, [4960.5], []],
  [4960, 4961, [4961], []],
  [4960, 4961, [4970], ["channels-missing"]],
  [4960, 4961.1, [4960], ["channels-missing"]],
])("%d to %d MHz tested at %j gets %j", (lowestMHz, highestMHz, centresMHz, codes) => {
  const result = resultOf("coverage", {
    device: { channels: [{ bandwidthMHz: 20, lowestMHz, highestMHz }] },
    configurations: centresMHz.map((centreMHz) => ({ centreMHz, transmitters: [{}] })),
  });
  expect(codesOf(result)).toEqual(codes);
});

test("a bandwidth that is only declared, or only tested, has its own check", () => {
  const draft = lone({}, { device: { channels: [{ bandwidthMHz: 10, lowestMHz: 4965, highestMHz: 4965 }] } });
  expect(resultsOf("coverage", draft).map((result) => [result.bandwidthMHz, ...codesOf(result)])).toEqual([
    [10, "channels-missing", "missing"],
    [20, "missing"],
  ]);
});
