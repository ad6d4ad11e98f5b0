// The reference is −10 dBm and the radio is low-power, so the limit beyond 150 % is −50 dBm.
import { describe, expect, test } from "vitest";
import type { Trace } from "../index.ts";
import { codesOf, lone, resultOf, type TransmitterDraft, withMask } from "../testing/runs.ts";
import { type Block, block, log10, lossTable, shapedTrace, sweep } from "../testing/traces.ts";

const judged = (sweeps: Trace[], typed: TransmitterDraft = {}, mask = block()) =>
  resultOf("spurious", lone(withMask(mask, { ...typed, traces: sweeps.map((data) => ({ role: "spurious", data })) })));
const prescan = (dbm = -45, shape: Block = {}) => sweep({ spikes: { 9930: dbm }, ...shape });
const final = (dbm = -55, shape: Block = {}) =>
  shapedTrace(() => -90, { fromMHz: 9925, toMHz: 9935, spikes: { 9930: dbm }, ...shape });

describe("a final", () => {
  test("is judged in place of the prescan's points whose cells it covers", () => {
    expect(judged([prescan()])).toMatchObject({ status: "incomplete", margin: -5 });
    expect(judged([prescan(), final()])).toMatchObject({ status: "pass", margin: 5, atMHz: 9930 });
    expect(judged([prescan(), final(-49)])).toMatchObject({ status: "fail", margin: -1 });
  });

  test.each<[string, Block]>([
    ["stops short of the cell", { toMHz: 9934.9, stepHz: 5e4 }],
    ["has the peak detector", { detector: "peak" }],
    ["is held", { traceMode: "max-hold" }],
    ["can overstate by more than the prescan", { rbwHz: 5e6 }],
    ["is averaged in log", { traceMode: "average", averaging: "log" }],
    ["has sparse points", { fromMHz: 9900, toMHz: 9960, stepHz: 25e4 }],
    ["has under 101 points", { stepHz: 2e5 }],
  ])("sets nothing aside if it %s", (_, shape) => {
    expect(judged([prescan(), final(-55, shape)])).toMatchObject({ status: "incomplete", margin: -5 });
  });

  test("may be made of two that meet, only one of which holds the emission", () => {
    const halves = [final(-55, { toMHz: 9931, stepHz: 5e4 }), final(-90, { fromMHz: 9931, stepHz: 2e4, spikes: {} })];
    expect(judged([prescan(), ...halves]).status).toBe("pass");
  });

  test("may be the mask trace, if that averages", () => {
    const near = sweep({ spikes: { 5000: -45 } });
    expect(judged([near]).margin).toBe(30);
    expect(judged([near], {}, block({ detector: "peak" })).margin).toBe(-5);
  });

  test("disagrees if it lies further under the prescan than detector, RBW and duty cycle explain", () => {
    const codes = (finalDbm: number, shape: Block = {}, typed = {}) =>
      codesOf(judged([prescan(-45, shape), final(finalDbm)], typed));
    const wideDb = 10 * log10(5);
    expect([codes(-58), codes(-58 - wideDb, { rbwHz: 1e6 }), codes(-68, {}, { dutyCycle: 0.1 })]).toEqual([[], [], []]);
    for (const found of [codes(-58.01), codes(-58.01 - wideDb, { rbwHz: 1e6 }), codes(-68.01, {}, { dutyCycle: 0.1 })])
      expect(found).toEqual(["readings-disagree"]);
  });

  test("does not disagree with a prescan that shows only noise, or nothing over the limit", () => {
    const noise = shapedTrace(() => -45, { fromMHz: 9925, toMHz: 9935, detector: "peak" });
    expect(judged([sweep(), noise, final(-90)]).status).toBe("pass");
    expect(judged([prescan(-50), final(-90)]).status).toBe("pass");
  });
});

describe("a point over the limit", () => {
  test("asks for a final over its cell, which no deviation lifts", () => {
    const draft = lone(withMask(block(), { traces: [{ role: "spurious", data: prescan() }] }));
    const { status, findings } = resultOf("spurious", {
      ...draft,
      deviations: [{ code: "final-needed", reason: "No." }],
    });
    expect(status).toBe("incomplete");
    expect(findings).toMatchObject([
      { code: "final-needed", remedy: { role: "spurious", final: true, rangesHz: [[9925e6, 9935e6]] } },
    ]);
  });

  test("fails only if it stands 10 dB above its sweep's median", () => {
    const over = (floorDbm: number) =>
      judged([
        sweep(),
        shapedTrace(() => floorDbm, { fromMHz: 9925, toMHz: 9935, detector: "peak", spikes: { 9930: -30 } }),
      ]).status;
    expect([over(-40), over(-39.99)]).toEqual(["fail", "incomplete"]);
  });

  test("does not fail if its cell reaches inside 150 %", () => {
    // The mask trace ends at 150 %, 4995 MHz, and each point stands for 5 MHz on either side.
    const at = (atMHz: number) =>
      judged(
        [sweep({ fromMHz: atMHz - 4960, toMHz: atMHz + 35_010, spikes: { [atMHz]: -20 } })],
        {},
        block({ fromMHz: 4935, toMHz: 4995 }),
      ).status;
    expect([at(5000), at(4999)]).toEqual(["fail", "incomplete"]);
  });

  test("in a final of a bursting radio asks for a gated reference, which then decides", () => {
    const traces = (gated: boolean) => [
      { role: "mask", data: block(), gated } as const,
      { role: "spurious", data: sweep() } as const,
      { role: "spurious", data: final(-48), gated: true } as const,
    ];
    const result = (gated: boolean) => resultOf("spurious", lone({ dutyCycle: 0.5, traces: traces(gated) }));
    expect(result(false).findings).toMatchObject([{ code: "final-needed", remedy: { role: "mask", gated: true } }]);
    expect(result(true)).toMatchObject({ status: "fail", margin: -2 });
  });
});

test("a final with a wider RBW than a sweep that averages need not read a tone higher", () => {
  const narrow = final(-52, { rbwHz: 2e4, stepHz: 1e4 });
  expect(judged([sweep(), narrow]).margin).toBeCloseTo(-8, 9);
  expect(judged([sweep(), narrow, final(-52)])).toMatchObject({ status: "pass", margin: 2 });
});

test("a final must name its path where its prescan's holds it too", () => {
  const paths = [
    { name: "Main", transmitters: [1], fromMHz: 30, toMHz: 40_000, parts: [{ name: "Pad", lossDb: 0 }] },
    { name: "Filter", transmitters: [1], fromMHz: 7000, toMHz: 18_000, parts: [{ name: "Filter", lossDb: 0 }] },
  ];
  const codes = (lossPath?: string) => {
    const traces = [
      { role: "spurious", data: prescan() } as const,
      { role: "spurious", data: final(), lossPath } as const,
    ];
    return codesOf(resultOf("spurious", { ...lone(withMask(block(), { traces })), paths }));
  };
  expect([codes(), codes("Main"), codes("Filter")]).toEqual([["setting-unknown"], [], []]);
});

test("a loss need only hold the part of a sweep that lies in the search range", () => {
  const codes = (tableFromMHz: number) => {
    const loss = lossTable([tableFromMHz, 0], [40_000, 0]);
    const sweeps = [sweep({ fromMHz: 10 }), sweep({ fromMHz: 0.01, toMHz: 30, stepHz: 1e4 })];
    return codesOf(judged(sweeps, { loss }));
  };
  expect([codes(30), codes(31)]).toEqual([[], ["loss-not-covered"]]);
});

describe("a point that holds the carrier", () => {
  test("is neither judged nor coverage", () => {
    // The point at 5030 MHz stands for 4930 to 5130 MHz.
    const { margin, findings } = judged([sweep({ stepHz: 2e8, toMHz: 40_030 })]);
    expect(margin).toBe(30);
    expect(findings).toMatchObject([{ code: "range-not-covered", fact: expect.stringContaining("5005–5130 MHz") }]);
  });

  test("must come within 10 dB of the reference, as it would be judged", () => {
    expect(codesOf(judged([sweep({ levelDbm: -20 })]))).toEqual([]);
    expect(codesOf(judged([sweep({ levelDbm: -20.01 })]))).toEqual(["carrier-absent"]);
    expect(codesOf(judged([sweep({ levelDbm: -23, rbwHz: 1e5 })]))).toEqual([]);
  });
});

test("a point inside 150 % that is over the limit clears nothing beyond it", () => {
  // The point at 4993 MHz stands for 4983 to 5003 MHz, and the mask trace ends at 4995 MHz.
  const codes = (dbm: number) => {
    const upper = sweep({ fromMHz: 4973, toMHz: 40_013, stepHz: 2e7, spikes: { 4993: dbm } });
    return codesOf(judged([sweep({ toMHz: 4940 }), upper], {}, block({ fromMHz: 4935, toMHz: 4995 })));
  };
  expect([codes(-50), codes(-40)]).toEqual([[], ["range-not-covered"]]);
});

test("points at the middles of their buckets cover the start and stop that the file states", () => {
  const codes = (stated: Block) => codesOf(judged([sweep({ fromMHz: 35, toMHz: 39_995, ...stated })]));
  expect(codes({})).toEqual(["range-not-covered"]);
  expect(codes({ sweptFromHz: 30e6, sweptToHz: 40e9 })).toEqual([]);
  expect(codes({ sweptFromHz: 9e3, sweptToHz: 40e9 })).toEqual(["range-not-covered"]);
});
