import { describe, expect, test } from "vitest";
import type { Device } from "../../index.ts";
import { codesOf, type Draft, lone, resultOf, resultsOf, withMask } from "../../testing/runs.ts";
import { block, log10 } from "../../testing/traces.ts";

const several = (...powersDbm: (number | undefined)[]) => ({
  transmitters: powersDbm.map((powerDbm) => ({ powerDbm })),
});

describe.each([
  [1, 7, 20],
  [5, 14, 27],
  [10, 17, 30],
  [15, 18.8, 31.8],
  [20, 20, 33],
])("Table 1 at %d MHz", (bandwidthMHz, lowDbm, highDbm) => {
  const at = (powerDbm: number): Draft => lone({ powerDbm }, { bandwidthMHz });

  test("the low-power bound belongs to the low class", () => {
    expect(resultOf("class", at(lowDbm))).toMatchObject({ class: "low", status: "pass" });
    expect(resultOf("power", at(lowDbm))).toMatchObject({ limit: lowDbm, margin: 0, status: "pass" });
    expect(resultOf("class", at(lowDbm + 1e-6)).class).toBe("high");
  });

  test("the high-power limit passes, and anything over it fails", () => {
    expect(resultOf("power", at(highDbm))).toMatchObject({ limit: highDbm, status: "pass" });
    expect(resultOf("power", at(highDbm + 1e-6)).status).toBe("fail");
  });
});

describe("power", () => {
  test("rounding in a sum does not fail a value on the limit", () => {
    expect(resultOf("power", lone({ powerDbm: 31.6, lossDb: 0.1 + 0.1 }, { bandwidthMHz: 15 })).status).toBe("pass");
  });

  test("transmitters add in milliwatts", () => {
    const result = resultOf("power", { configurations: [several(30, 30)] });
    expect(result).toMatchObject({
      measured: expect.closeTo(10 * log10(2000), 9),
      status: "fail",
      clause: "5.3, 5.3.1",
    });
  });

  test("a sum that lacks a term is missing, and fails if the rest already exceed the limit", () => {
    const under = resultOf("power", { configurations: [several(25, undefined)] });
    const over = resultOf("power", { configurations: [several(34, undefined)] });
    expect([under.status, codesOf(under)]).toEqual(["incomplete", ["missing"]]);
    expect([over.status, codesOf(over)]).toEqual(["fail", ["missing"]]);
  });

  test("outside Table 1 it is reported, not judged, and carries no finding", () => {
    const result = resultOf("power", lone({ powerDbm: -30 }, { bandwidthMHz: 8 }));
    expect(result).toMatchObject({ status: "not-applicable", measured: -30, limit: null, findings: [] });
  });
});

describe("psd", () => {
  test.each([
    [15, 8, 8, "pass"],
    [15, 8.001, 8, "fail"],
    [30, 21, 21, "pass"],
    [30, 21.001, 21, "fail"],
  ])("at %d dBm, %d dBm/MHz against %d is a %s", (powerDbm, psdDbm, limit, status) => {
    expect(resultOf("psd", lone({ powerDbm, psdDbm }))).toMatchObject({ limit, status });
  });

  test("transmitters add in milliwatts", () => {
    const each = { powerDbm: 10, psdDbm: 5 };
    const result = resultOf("psd", { configurations: [{ transmitters: [each, each] }] });
    expect(result).toMatchObject({ measured: expect.closeTo(5 + 10 * log10(2), 9), status: "fail" });
  });

  test("with no class it cannot pass, and fails only over the high-power limit", () => {
    expect(resultOf("psd", lone({ psdDbm: 0 }))).toMatchObject({ status: "incomplete", limit: null });
    expect(resultOf("psd", lone({ psdDbm: 22 }))).toMatchObject({ status: "fail", limit: 21 });
  });

  test("the highest point is raised where the filter passes less noise than the window holds", () => {
    const psdDbm = (shape: object) => resultOf("psd", lone(withMask(block({ rbwHz: 1e6, ...shape })))).measured;
    expect(psdDbm({ rbwFilter: "6dB" })).toBeCloseTo(-10 - 10 * Math.log10(0.75), 9);
    expect([psdDbm({ rbwFilter: "3dB" }), psdDbm({ rbwFilter: "6dB", rbwHz: 2e6 })]).toEqual([-10, -10]);
  });
});

describe("class", () => {
  test("follows the highest configuration of each bandwidth", () => {
    const draft = { configurations: [several(10), several(21), { ...several(10), bandwidthMHz: 10 }] };
    expect(resultsOf("class", draft).map((result) => [result.bandwidthMHz, result.class])).toEqual([
      [10, "low"],
      [20, "high"],
    ]);
    expect(resultsOf("power", draft).map(({ limit }) => limit)).toEqual([33, 33, 17]);
  });

  test("rests on the total, and not on antenna gain", () => {
    expect(resultOf("class", { configurations: [several(18, 18)] }).class).toBe("high");
    expect(resultOf("class", lone({ powerDbm: 19 }, { antennaGainDbi: 30 })).class).toBe("low");
  });

  test.each([
    [8, "low"],
    [8.001, "high"],
  ])("outside Table 1 a PSD of %d makes it %s", (psdDbm, expected) => {
    expect(resultOf("class", lone({ psdDbm }, { bandwidthMHz: 8 })).class).toBe(expected);
  });

  test("declared low but measured high fails, under the low-power limits", () => {
    const draft = lone({ powerDbm: 21 }, { device: { declaredClass: "low" } });
    expect(resultOf("class", draft)).toMatchObject({ status: "fail", margin: -1 });
    expect(resultOf("power", draft)).toMatchObject({ status: "fail", limit: 20 });
  });

  test("declared high but measured low is below its range", () => {
    const at = (powerDbm: number): Draft => lone({ powerDbm }, { device: { declaredClass: "high" } });
    expect(codesOf(resultOf("class", at(20)))).toEqual(["class-below-range"]);
    expect(resultOf("power", at(20)).limit).toBe(33);
    expect(resultOf("class", at(20.001)).status).toBe("pass");
  });

  test("is missing while any power at the bandwidth is", () => {
    const draft = { configurations: [several(10), several(undefined)] };
    expect(codesOf(resultOf("class", draft))).toEqual(["missing"]);
    expect(resultOf("power", draft).notes).toEqual([expect.stringContaining("provisional")]);
  });
});

describe("antenna gain", () => {
  test.each<[number, Partial<Device>, number, string[]]>([
    [10, { antennaGainDbi: 9 }, 20, []],
    [10, { antennaGainDbi: 12 }, 17, []],
    [10, { antennaGainDbi: 12, operation: "fixed-point-to-point" }, 17, []],
    [10, { antennaGainDbi: 12, antennaDirectional: false }, 20, []],
    [25, { antennaGainDbi: 26, operation: "fixed-point-to-point" }, 33, []],
    [25, { antennaGainDbi: 30, operation: "fixed-point-to-point" }, 29, []],
    [25, { antennaGainDbi: 30, operation: "fixed-point-to-multipoint" }, 29, []],
    [25, { antennaGainDbi: 9 }, 33, []],
    [25, { antennaGainDbi: 9.01 }, 33, ["gain-needs-sp4940"]],
    [25, { antennaGainDbi: 30 }, 33, ["gain-needs-sp4940"]],
    [25, { antennaGainDbi: 30, antennaDirectional: false }, 33, []],
  ])("%d dBm with %o is limited to %d dBm", (powerDbm, device, limit, codes) => {
    const draft = lone({ powerDbm, psdDbm: powerDbm - 10 }, { device });
    const power = resultOf("power", draft);
    expect([power.limit, codesOf(power)]).toEqual([limit, codes]);
    expect(resultOf("psd", draft)).toMatchObject({ limit: powerDbm > 20 ? 21 : 8, findings: [] });
  });

  test("a configuration's own gain replaces the device's", () => {
    expect(
      resultOf("power", lone({ powerDbm: 10 }, { antennaGainDbi: 11, device: { antennaGainDbi: 20 } })).limit,
    ).toBe(18);
  });

  test("outside Table 1 it bears on the PSD", () => {
    const at = (psdDbm: number) => resultOf("psd", lone({ psdDbm }, { bandwidthMHz: 8, antennaGainDbi: 12 }));
    expect(at(6)).toMatchObject({ limit: 5, status: "fail" });
    expect([at(15).limit, codesOf(at(15))]).toEqual([21, ["gain-needs-sp4940"]]);
  });
});

test.each(["power", "psd"] as const)("transmitters-differ on %s needs the same bandwidth and mode", (check) => {
  const each = { powerDbm: 10, psdDbm: 0 };
  const codes = (other: object) =>
    resultsOf(check, { configurations: [{ transmitters: [each] }, { transmitters: [each, each], ...other }] }).map(
      codesOf,
    );
  expect(codes({})).toEqual([["transmitters-differ"], []]);
  expect(codes({ mode: "MIMO" })).toEqual([[], []]);
  expect(codes({ bandwidthMHz: 10 })).toEqual([[], []]);
});

test("a listed antenna, or a device's gain, that no configuration is judged with stops a pass that is over its limit", () => {
  const codes = (deviceDbi: number, antennaGainDbi?: number, powerDbm = 14.001) =>
    codesOf(
      resultOf(
        "power",
        lone(
          { powerDbm },
          { antennaGainDbi, device: { antennaGainDbi: deviceDbi, antennas: [{ name: "Dish", gainDbi: 15 }] } },
        ),
      ),
    );
  expect(codes(6)).toEqual(["antenna-not-covered"]);
  expect(codes(24, 15)).toEqual(["antenna-not-covered"]);
  expect([codes(15), codes(6, 15), codes(6, 6, 14), codes(24, 15, 5)]).toEqual([[], [], [], []]);
});
