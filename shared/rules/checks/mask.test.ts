import { describe, expect, test } from "vitest";
import { codesOf, type Draft, lone, resultOf, resultsOf, withMask } from "../../testing/runs.ts";
import { type Block, block, log10 } from "../../testing/traces.ts";

const deviations = [{ code: "readings-disagree" as const, reason: "The power is typed only to choose the mask." }];
const maskOf = (shape: Block, powerDbm = 10) =>
  resultOf("mask", { ...lone(withMask(block(shape), { powerDbm })), deviations });

describe.each([
  ["lower", -1],
  ["upper", 1],
])("Table 2 on the %s side", (_, sign) => {
  test.each([
    [45.5, 219 * log10(45.5 / 45), 568 * log10(45.5 / 45)],
    [50, 219 * log10(50 / 45), 568 * log10(50 / 45)],
    [50.5, 10 + 242 * log10(1.01), 26 + 145 * log10(1.01)],
    [55, 10 + 242 * log10(1.1), 26 + 145 * log10(1.1)],
    [55.5, 20 + 31 * log10(55.5 / 55), 32 + 31 * log10(55.5 / 55)],
    [100, 20 + 31 * log10(100 / 55), 32 + 31 * log10(100 / 55)],
    [100.5, 28 + 68 * log10(1.005), 40 + 57 * log10(1.005)],
    [150, 28 + 68 * log10(1.5), 40 + 57 * log10(1.5)],
    [150.5, 40, 50],
  ])("at %d percent", (percent, lowDb, highDb) => {
    const atMHz = 4965 + sign * percent * 0.2;
    for (const [powerDbm, attenuationDb] of [
      [10, lowDb],
      [30, highDb],
    ] as const) {
      const limitDbm = -10 - attenuationDb;
      expect(maskOf({ spikes: { [atMHz]: limitDbm } }, powerDbm)).toMatchObject({
        status: "pass",
        atMHz: expect.closeTo(atMHz, 6),
        limit: expect.closeTo(limitDbm, 9),
      });
      expect(maskOf({ spikes: { [atMHz]: limitDbm + 1e-6 } }, powerDbm).status).toBe("fail");
    }
  });

  test("the reference includes the channel's edge, and nothing beyond it", () => {
    expect(maskOf({ spikes: { [4965 + sign * 10]: -5 } }).maskLimit?.referenceDbm).toBe(-5);
    expect(maskOf({ spikes: { [4965 + sign * 10.1]: -5 } }).maskLimit?.referenceDbm).toBe(-10);
  });

  test("so it does in a channel of 25 kHz", () => {
    const spikes = { [4965 + sign * 0.0125]: -5 };
    const data = block({ fromMHz: 4964.95, toMHz: 4965.05, stepHz: 100, halfWidthMHz: 0.01, spikes });
    expect(resultOf("mask", lone(withMask(data), { bandwidthMHz: 0.025 })).maskLimit?.referenceDbm).toBe(-5);
  });

  test("a point at 45 % is not judged", () => {
    expect(maskOf({ spikes: { [4965 + sign * 9]: -10 } }).margin).toBe(-10 - 40 + 200);
  });
});

test.each([
  [21, 46],
  [24.9, 49.9],
  [25, 50],
  [33, 50],
])("at %d dBm the high-power floor is %d dB", (powerDbm, floorDb) => {
  expect(maskOf({}, powerDbm).maskLimit?.floorDb).toBeCloseTo(floorDb, 9);
});

test("the floor follows this configuration's corrected power, while duty cycle leaves the levels alone", () => {
  const weak = withMask(block(), { powerDbm: 10, lossDb: 2, dutyCycle: 0.1 });
  const draft = { configurations: [{ transmitters: [weak] }, { transmitters: [{ powerDbm: 30 }] }] };
  expect(resultOf("mask", draft).maskLimit).toMatchObject({ class: "high", floorDb: 47, referenceDbm: -8 });
});

test("outside Table 1, a pass that rests on a doubtful power's looser floor is incomplete", () => {
  // The reference is 5 dBm. At a typed 10 dBm the floor is 35 dB, not 50: −40 dBm passes only by that relief.
  const codes = (spikeDbm: number) => {
    const trace = block({ levelDbm: 5, spikes: { 5000: spikeDbm } });
    return codesOf(resultOf("mask", lone(withMask(trace, { powerDbm: 10 }), { bandwidthMHz: 19 })));
  };
  expect(codes(-40)).toEqual(["readings-disagree"]);
  expect(codes(-46)).toEqual([]);
});

test("the worst point of each segment is kept on each side", () => {
  const { segments = [] } = maskOf({ spikes: { 4930: -53, 4932: -52, 5000: -51 } });
  expect(segments.map(({ fromPercent }) => fromPercent)).toEqual([150, 100, 55, 50, 45, 45, 50, 55, 100, 150]);
  expect(segments[0]).toMatchObject({ side: "lower", atMHz: 4932, marginDb: 2 });
  expect(segments[9]).toMatchObject({ side: "upper", atMHz: 5000, marginDb: 1 });
});

describe("which mask applies", () => {
  const at = (...powersDbm: number[]) => ({
    transmitters: powersDbm.map((powerDbm) => withMask(block(), { powerDbm })),
  });
  const classes = (draft: Draft) => resultsOf("mask", draft).map((result) => result.class);

  test("a lone transmitter takes its bandwidth's class, declared or measured", () => {
    expect(classes({ configurations: [at(10), at(25)] })).toEqual(["high", "high"]);
    expect(classes({ configurations: [at(10)], device: { declaredClass: "high" } })).toEqual(["high"]);
  });

  test("each of several takes its own, whatever the total or the declaration", () => {
    expect(classes({ configurations: [at(19, 19)], device: { declaredClass: "high" } })).toEqual(["low", "low"]);
    expect(classes({ configurations: [at(19, 19), at(19, 21)] })).toEqual(["low", "high", "low", "high"]);
  });

  test("outside Table 1 its own PSD decides", () => {
    const transmitters = [8, 9].map((psdDbm) => withMask(block(), { psdDbm }));
    expect(classes({ configurations: [{ bandwidthMHz: 19, transmitters }] })).toEqual(["low", "high"]);
  });
});

test("no trace, no point in the channel, or a side with no judged point is missing", () => {
  expect(codesOf(resultOf("mask", lone({ powerDbm: 10 })))).toEqual(["missing"]);
  expect(codesOf(maskOf({ fromMHz: 4980 }))).toContain("missing");
  expect(codesOf(maskOf({ fromMHz: 4956 }))).toEqual(["missing", "span-too-narrow"]);
  expect(codesOf(maskOf({ toMHz: 4974 }))).toEqual(["missing", "span-too-narrow"]);
  expect(codesOf(maskOf({ fromMHz: 4955.9, toMHz: 4974.1 }))).toEqual(["span-too-narrow"]);
});

test("a trace of another channel fails, with a note that says so", () => {
  const result = maskOf({ centreMHz: 4990 });
  expect(result).toMatchObject({ status: "fail", findings: [], notes: [expect.stringContaining("4990.0 MHz")] });
});
