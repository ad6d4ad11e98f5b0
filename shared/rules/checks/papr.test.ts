import { expect, test } from "vitest";
import { codesOf, lone, resultOf, resultsOf } from "../../testing/runs.ts";

test.each([
  [{ paprDb: 13 }, 13, "pass"],
  [{ paprDb: 13.001 }, 13.001, "fail"],
  [{ peakExcursionDb: 13.001 }, 13.001, "fail"],
  [{ paprDb: 14, peakExcursionDb: 12 }, 12, "pass"],
  [{ paprDb: 9, peakExcursionDb: 14 }, 9, "pass"],
  [{ paprDb: 15, peakExcursionDb: 14 }, 14, "fail"],
])("%o is judged as %d dB", (transmitter, measured, status) => {
  expect(resultOf("papr", lone(transmitter))).toMatchObject({ measured, limit: 13, status });
});

test("each transmitter, tested or declared, needs one reading somewhere in the run", () => {
  const results = resultsOf("papr", {
    device: { transmitterCount: 3 },
    configurations: [{ transmitters: [{}, {}] }, { transmitters: [{ paprDb: 9 }, {}] }],
  });
  expect(results.map((result) => [result.configuration, result.transmitter, ...codesOf(result)])).toEqual([
    ["c2", 1],
    [undefined, 2, "missing"],
    [undefined, 3, "missing"],
  ]);
});
