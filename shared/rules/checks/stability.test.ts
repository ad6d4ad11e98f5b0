import { describe, expect, test } from "vitest";
import type { StabilityRow } from "../../index.ts";
import { codesOf, type Draft, resultOf, stabilityRows } from "../../testing/runs.ts";

/** The outermost edges are 4941 and 4988 MHz. */
const configurations = [
  { centreMHz: 4950, transmitters: [{ obwMHz: 18 }] },
  { centreMHz: 4980, transmitters: [{ obwMHz: 16 }] },
];
const stabilityOf = (stability: StabilityRow[], rest: Draft = {}) =>
  resultOf("stability", { configurations, stability, ...rest });

describe("a drift", () => {
  test.each([
    [-100, 1 - 0.4941, "pass"],
    [-300, 1 - 1.4823, "fail"],
    [300, 2 - 1.4964, "pass"],
    [500, 2 - 2.494, "fail"],
  ])("of %d ppm leaves %d MHz", (driftPpm, marginMHz, status) => {
    const result = stabilityOf([...stabilityRows(), { temperatureC: 0, voltagePercent: 100, driftPpm }]);
    expect(result).toMatchObject({ margin: expect.closeTo(marginMHz, 9), status });
  });

  test("needs the OBW of every channel that could be outermost", () => {
    const beside = (centreMHz: number) =>
      codesOf(stabilityOf(stabilityRows(), { configurations: [...configurations, { centreMHz, transmitters: [{}] }] }));
    expect(beside(4965)).toEqual([]);
    expect(beside(4980)).toEqual(["missing"]);
    expect(codesOf(stabilityOf(stabilityRows(), { configurations: [] }))).toEqual(["missing"]);
  });
});

test.each([
  [4940, 4990, "pass", []],
  [4939.999, 4989, "fail", []],
  [4941, 4990.001, "fail", []],
  [4942, 4987, "pass", []],
  [4942.001, 4987, "incomplete", ["readings-disagree"]],
  [4942, 4986.999, "incomplete", ["readings-disagree"]],
  [4950, 4980, "incomplete", ["readings-disagree"]],
  [4950.1, 4989, "incomplete", ["missing"]],
  [4941, 4979.9, "incomplete", ["missing"]],
])("measured edges of %d and %d MHz are %s", (lowerEdgeMHz, upperEdgeMHz, status, codes) => {
  const result = stabilityOf(stabilityRows({ lowerEdgeMHz, upperEdgeMHz }));
  expect([result.status, codesOf(result)]).toEqual([status, codes]);
});

describe("conditions", () => {
  test.each([
    [0, { temperatureC: -40 }, { temperatureC: -20 }, "−30 °C at 100 %"],
    [3, { voltagePercent: 80 }, { voltagePercent: 90 }, "20 °C at 85 %"],
    [0, { temperatureC: -29 }, { temperatureC: -28.9 }, "−30 °C at 100 %"],
    [0, { voltagePercent: 99 }, { voltagePercent: 98.9 }, "−30 °C at 100 %"],
    [1, { temperatureC: 25 }, { temperatureC: 25.1 }, "20 °C at 100 %"],
    [1, { temperatureC: 15 }, { temperatureC: 14.9 }, "20 °C at 100 %"],
    [2, { temperatureC: 49 }, { temperatureC: 48.9 }, "50 °C at 100 %"],
    [3, { voltagePercent: 86 }, { voltagePercent: 86.1 }, "20 °C at 85 %"],
    [3, { temperatureC: 25 }, { temperatureC: 26 }, "20 °C at 85 %"],
    [4, { voltagePercent: 114 }, { voltagePercent: 113.9 }, "20 °C at 115 %"],
  ])("row %d is met by %o, not by %o", (index, enough, short, named) => {
    const changed = (change: object) =>
      stabilityOf(stabilityRows().map((row, each) => (each === index ? { ...row, ...change } : row))).findings;
    expect(changed(enough)).toEqual([]);
    expect(changed(short)).toMatchObject([{ code: "conditions-missing", message: expect.stringContaining(named) }]);
  });

  test("a battery's end point replaces both voltages", () => {
    const at = (batteryEndPointPercent: number) =>
      codesOf(stabilityOf(stabilityRows().slice(0, 4), { device: { batteryEndPointPercent } }));
    expect(at(85)).toEqual([]);
    expect(at(82)).toEqual(["conditions-missing"]);
  });

  test("follow the run's practice", () => {
    expect(codesOf(stabilityOf(stabilityRows(), { practice: { coldC: -40 } }))).toEqual(["conditions-missing"]);
  });

  test("no rows, or only planned ones, is missing", () => {
    expect(codesOf(stabilityOf([]))).toEqual(["missing"]);
    expect(codesOf(stabilityOf(stabilityRows({ planned: true })))).toEqual(["missing"]);
  });

  test("a planned row meets none, and one with a single edge is not passed over", () => {
    const cold = { temperatureC: -40, voltagePercent: 100, planned: true } as const;
    expect(codesOf(stabilityOf([cold, ...stabilityRows().slice(1)]))).toEqual(["conditions-missing"]);
    expect(codesOf(stabilityOf([{ ...cold, lowerEdgeMHz: 4939 }, ...stabilityRows()]))).toEqual(["missing"]);
  });
});
