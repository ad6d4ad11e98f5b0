// Each finding on each check that can carry it, on both sides of its threshold, and on no other check.
import { describe, expect, test } from "vitest";
import type { FindingCode, TraceRole } from "../../index.ts";
import {
  codesOf,
  type Draft,
  lone,
  resultOf,
  type TransmitterDraft,
  type UseDraft,
  withMask,
} from "../../testing/runs.ts";
import { BLOCK, type Block, block, log10, lossTable, sweep } from "../../testing/traces.ts";

const ALL = ["power", "psd", "obw", "band", "mask", "spurious"] as const;
const LEVELS = ["power", "psd", "mask", "spurious"] as const;
const IN_CHANNEL = ["power", "psd", "mask"] as const;
const OBW = ["obw", "band"] as const;
type Check = (typeof ALL)[number];
type Use = Partial<UseDraft>;

/** A check's findings when the trace under test has that check's role, and all else is in order. */
function codesOn(check: Check, shape: Block, use: Use, rest: Draft = {}): FindingCode[] {
  const role: TraceRole = check === "band" ? "obw" : check;
  const tested = { role, data: block(shape), ...use };
  const others: UseDraft[] = [
    { role: "mask", data: block(), lossDb: 0 },
    { role: "spurious", data: sweep(), lossDb: 0 },
  ];
  const traces = role === "mask" ? [tested] : [tested, ...others];
  return codesOf(resultOf(check, { ...lone({ traces }), ...rest }));
}

type Row = [code: FindingCode, shape: Block, use: Use, on: readonly Check[]];

test.each<Row>([
  ["setting-unknown", { rbwHz: undefined }, {}, ALL],
  ["setting-unknown", { detector: undefined }, {}, LEVELS],
  ["setting-unknown", { vbwHz: undefined }, {}, ["mask"]],
  [
    "setting-unknown",
    { rbwHz: undefined, vbwHz: undefined, detector: undefined },
    { rbwHz: 2e5, vbwHz: 3e4, detector: "rms" },
    [],
  ],
  ["setting-overridden", {}, { rbwHz: 201e3 }, ALL],
  ["setting-overridden", { vbwHz: 1e5 }, { vbwHz: 3e4 }, ALL],
  ["setting-overridden", { detector: "peak" }, { detector: "rms" }, ALL],
  ["setting-overridden", {}, { rbwHz: 2e5, vbwHz: 3e4, detector: "rms" }, []],
  ["setting-overridden", { rbwHz: undefined }, { rbwHz: 2e5 }, []],
  ["detector-not-average", { detector: "peak" }, {}, IN_CHANNEL],
  ["detector-not-average", { detector: "quasi-peak" }, {}, IN_CHANNEL],
  ["detector-not-average", { detector: "normal" }, {}, IN_CHANNEL],
  ["detector-not-average", { traceMode: "max-hold" }, {}, IN_CHANNEL],
  ["detector-not-average", { traceMode: "max-hold" }, { detector: "rms" }, IN_CHANNEL],
  ["detector-not-average", { traceMode: "min-hold" }, {}, LEVELS],
  ["detector-not-average", { detector: "negative-peak" }, {}, LEVELS],
  ["detector-not-average", { detector: "sample" }, {}, []],
  ["detector-not-average", { detector: "average" }, {}, []],
  ["log-average", { detector: "average" }, {}, LEVELS],
  ["log-average", { detector: undefined }, { detector: "average" }, LEVELS],
  ["log-average", { detector: "sample", traceMode: "average", averaging: "log" }, {}, LEVELS],
  ["log-average", { traceMode: "average", averaging: "voltage" }, {}, LEVELS],
  ["log-average", { detector: "sample", traceMode: "write", averaging: "log" }, {}, LEVELS],
  ["log-average", { detector: "sample", averaging: "log", vbwHz: 599_000 }, {}, LEVELS],
  ["log-average", { detector: "sample", averaging: "log", vbwHz: 600_000 }, {}, []],
  ["log-average", { detector: "rms", traceMode: "write", averaging: "log" }, {}, []],
  ["log-average", { traceMode: "average" }, { averaging: "log" }, LEVELS],
  ["log-average", { traceMode: undefined }, { averaging: "voltage" }, LEVELS],
  ["detector-not-average", { traceMode: undefined }, { traceMode: "max-hold" }, IN_CHANNEL],
  ["setting-overridden", { traceMode: "max-hold" }, { traceMode: "write" }, ALL],
  ["setting-overridden", { traceMode: "average", averaging: "log" }, { averaging: "power" }, ALL],
  ["log-average", { traceMode: "average", averaging: "power" }, {}, []],
  ["points-too-sparse", { stepHz: 200_100 }, {}, LEVELS],
  ["points-too-sparse", { stepHz: 200_000 }, {}, []],
  ["points-too-sparse", { stepHz: 400_000, detector: "peak" }, {}, []],
  // The block's OBW is 15.939 MHz: 1 % is 159.39 kHz, and 5 % is 796.95 kHz.
  ["rbw-too-narrow", { rbwHz: 159_380 }, {}, [...OBW, "mask"]],
  ["rbw-too-narrow", { rbwHz: 159_390 }, {}, []],
  ["rbw-too-wide", { rbwHz: 300_000 }, {}, []],
  ["rbw-too-wide", { rbwHz: 300_010 }, {}, ["mask"]],
  ["rbw-too-wide", { rbwHz: 796_950 }, {}, ["mask"]],
  ["rbw-too-wide", { rbwHz: 796_960 }, {}, [...OBW, "mask"]],
  ["vbw-not-30khz", { vbwHz: 30_301 }, {}, ["mask"]],
  ["vbw-not-30khz", { vbwHz: 29_699 }, {}, ["mask"]],
  ["vbw-not-30khz", { vbwHz: 30_300 }, {}, []],
  ["vbw-not-30khz", { vbwHz: 29_700 }, {}, []],
  // An end cell reaches 50 kHz past its point.
  ["span-too-narrow", { fromMHz: 4935.05, toMHz: 4994.95 }, {}, []],
  ["span-too-narrow", { fromMHz: 4935.1 }, {}, ["mask"]],
  ["span-too-narrow", { toMHz: 4994.9 }, {}, ["mask"]],
  ["span-too-narrow", { fromMHz: 4950.05, toMHz: 4979.95 }, {}, ["mask"]],
  ["span-too-narrow", { fromMHz: 4950.1 }, {}, [...OBW, "mask"]],
  ["span-too-narrow", { fromMHz: 4955.05, toMHz: 4974.95 }, {}, [...OBW, "mask"]],
  ["span-too-narrow", { toMHz: 4974.9 }, {}, ["power", "psd", ...OBW, "mask"]],
  ["off-channel", { centreMHz: 4975.1 }, {}, ["power", "psd", ...OBW]],
  ["off-channel", { centreMHz: 4974.9 }, {}, []],
  ["loss-twice", { referenceOffsetDb: 10 }, { lossDb: 0.1 }, LEVELS],
  ["loss-twice", { externalGainDb: -10 }, { loss: lossTable([4000, 1], [6000, 2]) }, LEVELS],
  ["loss-twice", { referenceOffsetDb: 10 }, { lossDb: 0 }, []],
  ["loss-twice", { referenceOffsetDb: 0 }, { lossDb: 10 }, []],
  ["loss-not-covered", {}, { loss: lossTable([4925.001, 1], [5005, 1]) }, LEVELS],
  ["loss-not-covered", {}, { loss: lossTable([4925, 1], [5004.999, 1]) }, LEVELS],
  ["loss-not-covered", {}, { loss: lossTable([4925, 1], [5005, 1]) }, []],
  ["implausible", {}, { lossDb: -0.51 }, LEVELS],
  ["implausible", {}, { loss: lossTable([4925, -0.6], [5005, 1]) }, LEVELS],
  ["implausible", {}, { lossDb: -0.5 }, []],
])("%s with %o and %o falls on %j", (code, shape, use, on) => {
  expect(ALL.filter((check) => codesOn(check, shape, use).includes(code))).toEqual(on);
});

test.each(ALL)("a trace taken as asked has no finding on %s", (check) => {
  expect(codesOn(check, {}, {})).toEqual([]);
});

test.each([
  [{ obwLeastRbwPercent: 2 }, "rbw-too-narrow"],
  [{ obwMostRbwPercent: 1.1 }, "rbw-too-wide"],
  [{ obwReachPercent: 250 }, "span-too-narrow"],
])("the practice %o bears on the OBW, not on the mask", (practice, code) => {
  expect(codesOn("obw", {}, {}, { practice })).toEqual([code]);
  expect(codesOn("mask", {}, {}, { practice })).toEqual([]);
});

test.each([
  [10, 100e3],
  [10.01, 300e3],
  [3, 30e3],
  [3.01, 100e3],
  [0.9, 10e3],
])("an OBW of %d MHz allows a mask RBW of up to %d Hz", (obwMHz, mostHz) => {
  const codes = (rbwHz: number) => codesOf(resultOf("mask", lone(withMask(block({ rbwHz }), { obwMHz }))));
  expect(codes(mostHz)).not.toContain("rbw-too-wide");
  expect(codes(mostHz + 1)).toContain("rbw-too-wide");
});

describe("typed values", () => {
  const codes = (check: Check, transmitter: TransmitterDraft, bandwidthMHz = 20) =>
    codesOf(resultOf(check, lone(transmitter, { bandwidthMHz })));

  describe.each([
    ["power", "powerDbm"],
    ["psd", "psdDbm"],
  ] as const)("%s", (check, field) => {
    test("disagrees with an averaged trace that reads over 1 dB higher", () => {
      const under = (byDb: number, shape: Block = {}) =>
        codes(check, withMask(block(shape), { powerDbm: 0, [field]: BLOCK[field] - byDb, lossDb: 3, dutyCycle: 0.5 }));
      expect(under(1.01)).toEqual(["readings-disagree"]);
      expect([under(1), under(-1.9), under(5, { detector: "peak" })]).toEqual([[], [], []]);
    });

    test("needs a believable loss that covers the channel's centre", () => {
      const typed = { powerDbm: 10, psdDbm: 0 };
      expect(codes(check, { ...typed, loss: lossTable([4000, 1], [4964.9, 1]) })).toEqual(["loss-not-covered"]);
      expect(codes(check, { ...typed, loss: lossTable([4000, -5], [4965, 1]) })).toEqual([]);
      expect(codes(check, { ...typed, lossDb: -0.51 })).toEqual(["implausible"]);
      expect(codes(check, { ...typed, lossDb: -0.5 })).toEqual([]);
    });

    test("is missing when there is neither a value nor a trace", () => {
      expect(codes(check, {})).toEqual(["missing"]);
    });
  });

  test.each(OBW)("%s disagrees with a trace that reads over 2 percent higher", (check) => {
    const under = (ratio: number) => codes(check, withMask(block(), { obwMHz: BLOCK.obwMHz / ratio }));
    expect([under(1.021), under(1.02), under(0.9)]).toEqual([["readings-disagree"], [], []]);
  });

  test("a power under −20 dBm is implausible", () => {
    expect([codes("power", { powerDbm: -20.01 }), codes("power", { powerDbm: -20 })]).toEqual([["implausible"], []]);
  });

  test.each([
    [20, 5 - 10 * log10(20) - 1],
    [0.5, 5 - 1],
  ])("at %d MHz, 5 dBm makes a PSD under %d implausible", (bandwidthMHz, leastDbm) => {
    expect(codes("psd", { powerDbm: 5, psdDbm: leastDbm - 0.01 }, bandwidthMHz)).toEqual(["implausible"]);
    expect(codes("psd", { powerDbm: 5, psdDbm: leastDbm }, bandwidthMHz)).toEqual([]);
  });
});
