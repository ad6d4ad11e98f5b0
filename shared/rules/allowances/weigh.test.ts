// The reference is −10 dBm and the radio is low-power, so the limit beyond 150 % is −50 dBm.
import { expect, test } from "vitest";
import { codesOf, lone, resultOf, withMask } from "../../testing/runs.ts";
import { BLOCK, block, shapedTrace, sweep } from "../../testing/traces.ts";

/** 2.51 dB for its averaging, and 3 dB for points one RBW apart. */
const doubtful = (marginDb) =>
  shapedTrace(() => -90, {
    fromMHz: 9910,
    toMHz: 9950,
    stepHz: 2e5,
    traceMode: "average",
    spikes: { 9930: -50 - marginDb },
  });
const spurious = (sweeps, deviations = []) => {
  const traces = sweeps.map((data) => ({ role: "spurious", data }));
  return resultOf("spurious", { ...lone(withMask(block(), { traces })), deviations });
};

test("allowances that cannot change a result hold nothing back, and are shown", () => {
  const result = spurious([sweep(), doubtful(6)]);
  expect(result).toMatchObject({ status: "pass", margin: 6, allowances: [{ couldHideDb: 2.51 }, { couldHideDb: 3 }] });
  expect(result.leastMargin).toBeCloseTo(0.49, 9);
  expect(result.working.at(-1)).toContain("5.51 dB");
});

test("two that are each too small can together, and both raise their finding", () => {
  expect(codesOf(spurious([sweep(), doubtful(4)]))).toEqual(["averaging-unknown", "points-too-sparse"]);
});

test("one that a deviation lifts leaves the sum, and is shown as lifted only where that mattered", () => {
  const lifting = (marginDb) =>
    spurious([sweep(), doubtful(marginDb)], [{ code: "averaging-unknown", reason: "Known." }]);
  expect(lifting(4)).toMatchObject({ status: "pass", leastMargin: 1, lifted: [{ code: "averaging-unknown" }] });
  expect(codesOf(lifting(2))).toEqual(["points-too-sparse"]);
  expect(lifting(6).lifted).toEqual([]);
});

test("each sweep is held to its own margin", () => {
  const result = spurious([sweep({ spikes: { 100: -51 } }), doubtful(6)]);
  expect(result).toMatchObject({ status: "pass", margin: 1 });
  expect(result.sweeps.map(({ leastMarginDb }) => leastMarginDb)).toEqual([1, expect.closeTo(0.49, 9)]);
});

test("an exceeded limit raises none", () => {
  expect(spurious([sweep(), doubtful(-1)])).toMatchObject({ status: "fail", findings: [] });
});

test("a total counts each row once, and keeps it while any term's finding is open", () => {
  const port = (levelDbm) => withMask(block({ traceMode: "average", levelDbm }), { lossDb: 0 });
  const totalDbm = BLOCK.powerDbm + 10 * Math.log10(1 + 10 ** -0.1);
  const power = (marginDb, deviations = []) =>
    resultOf("power", {
      device: { declaredClass: "low", antennaGainDbi: 9 + (20 - totalDbm - marginDb) },
      configurations: [{ transmitters: [port(-10), port(-11)] }],
      deviations,
    });
  expect(power(2.52).status).toBe("pass");
  expect(power(2.5).findings.map(({ transmitter }) => transmitter)).toEqual([1, 2]);
  expect(power(2.5, [{ code: "averaging-unknown", transmitter: 1, reason: "Known." }]).findings).toMatchObject([
    { transmitter: 2 },
  ]);
});

test("a PSD that may read high does not hold back a PAPR that passes by the other method", () => {
  const psdDbm = BLOCK.psdDbm + 5;
  const peaks = block({ levelDbm: psdDbm + 10, rbwHz: 1e6, vbwHz: 3e6, detector: "peak", traceMode: "max-hold" });
  const papr = (typed) =>
    resultOf("papr", lone(withMask(block(), { psdDbm, ...typed, traces: [{ role: "peak-excursion", data: peaks }] })));
  expect(codesOf(papr({}))).toEqual(["readings-disagree"]);
  expect(codesOf(papr({ paprDb: 13.5 }))).toEqual(["readings-disagree"]);
  expect(codesOf(papr({ peakExcursionDb: 11 }))).toEqual(["readings-disagree"]);
  expect(papr({ paprDb: 12 })).toMatchObject({ status: "pass", leastMargin: expect.closeTo(1, 9) });
});

test("a port that may read low is not given the low-power mask where the high-power one would fail", () => {
  // At 55 % the low-power mask asks for 20 dB and the high-power one for 32 dB.
  const codes = (powerDbm, skirtDbm) => {
    const data = block({ traceMode: "average", spikes: { 4976: skirtDbm } });
    const transmitters = [withMask(data, { lossDb: powerDbm - BLOCK.powerDbm }), { powerDbm: 25, lossDb: 0 }];
    return codesOf(resultOf("mask", { configurations: [{ transmitters }] }));
  };
  expect([codes(17.5, -35), codes(17.48, -35), codes(17.5, -43)]).toEqual([["averaging-unknown"], [], []]);
});

test("an untested antenna is cleared only by a power that could not be over its limit", () => {
  const codes = (powerDbm) => {
    const transmitter = withMask(block({ traceMode: "average" }), { lossDb: powerDbm - BLOCK.powerDbm });
    return codesOf(resultOf("power", lone(transmitter, { device: { antennas: [{ name: "Panel", gainDbi: 15 }] } })));
  };
  expect([codes(14 - 2.52), codes(14 - 2.5), codes(14.01)]).toEqual([
    [],
    ["averaging-unknown"],
    ["antenna-not-covered"],
  ]);
});
