import { expect, test } from "vitest";
import { dataLabel, evaluate } from "../../index.ts";
import { buildRun, codesOf, lone, resultOf, resultsOf } from "../../testing/runs.ts";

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

const recording = (changes = {}) => ({
  file: "burst.cf32",
  analysis: {
    format: "Raw",
    sha256: "0".repeat(64),
    samples: 1e6,
    burstSamples: 100_000,
    sampleRateHz: 20e6,
    dutyCycle: 0.1,
    paprDb: 9,
    peakDb: 11,
    obwMHz: 16,
    clippedFraction: 1e-4,
    ccdf: { stepDb: 1, probabilities: [] },
    spectrumDb: [],
    ...changes,
  },
});

test.each([
  [{}, []],
  [{ burstSamples: 99_999 }, ["too-few-samples"]],
  [{ sampleRateHz: 19.9e6 }, ["sample-rate-too-low"]],
  [{ clippedFraction: 2e-4 }, ["clipping"]],
  [{ doubts: [{ kind: "sample-type" as const }] }, ["recording-doubtful"]],
  [{ doubts: [{ kind: "sample-order" as const }] }, ["recording-doubtful"]],
  [{ doubts: [{ kind: "idle-counted" as const }] }, []],
  [{ doubts: [{ kind: "tails-left-out" as const, lowByDb: 4 }] }, []],
  [{ doubts: [{ kind: "tails-left-out" as const, lowByDb: 4.01 }] }, ["recording-doubtful"]],
])("a recording with %j supplies the PAPR, with findings %j", (changes, codes) => {
  const result = resultOf("papr", lone({ iq: recording(changes) }));
  expect([result.margin, codesOf(result)]).toEqual([4, codes]);
});

test("a typed PAPR does not hide a recording that reads higher, and an unread recording does not pass", () => {
  expect(resultOf("papr", lone({ paprDb: 8, iq: recording({ paprDb: 13.5 }) }))).toMatchObject({
    status: "fail",
    margin: -0.5,
  });
  expect(codesOf(resultOf("papr", lone({ paprDb: 8, iq: { file: "burst.cf32" } })))).toEqual(["missing"]);
});

test("a simulated CCDF marks the run", () => {
  const { run } = buildRun(
    lone({
      ccdf: { paprDb: 8, bandwidthHz: 25e6, samples: 1e6, model: "Simulator", date: "", simulated: true, log: [] },
    }),
  );
  expect(dataLabel(run, evaluate(run).readings)).toBe("Simulated data");
});
