import { describe, expect, test } from "vitest";
import type { Trace } from "../../index.ts";
import { codesOf, type Draft, lone, resultOf, resultsOf, wholeTransmitter, withMask } from "../../testing/runs.ts";
import { block, log10, lossTable, sweep, traceOf } from "../../testing/traces.ts";

const uses = (sweeps: Trace[]) => sweeps.map((data) => ({ role: "spurious" as const, data }));
const swept = (...sweeps: Trace[]): Draft => lone(withMask(block(), { traces: uses(sweeps) }));
const spuriousOf = (...sweeps: Trace[]) => resultOf("spurious", swept(...sweeps));

describe("levels", () => {
  test("are held 40 dB under the mask's reference for low power", () => {
    expect(spuriousOf(sweep({ spikes: { 9930: -50 } }))).toMatchObject({ status: "pass", margin: 0, atMHz: 9930 });
    expect(spuriousOf(sweep({ spikes: { 100: -49.999 } }))).toMatchObject({ status: "incomplete", atMHz: 100 });
  });

  test("are held 55 + 10 log p under it for high power", () => {
    const draft = lone(withMask(block(), { powerDbm: 22, traces: uses([sweep()]) }));
    expect(resultOf("spurious", draft)).toMatchObject({ class: "high", limit: -57, margin: 23 });
  });

  test("are judged only beyond 150 %", () => {
    expect(spuriousOf(sweep(), block({ spikes: { 4935: 0, 4995: 0 } })).margin).toBe(30);
    expect(spuriousOf(sweep(), block({ spikes: { 4995.1: 0 } })).margin).toBe(-50);
  });

  test("are raised for a narrower RBW, and never lowered for a wider one", () => {
    expect(spuriousOf(sweep({ rbwHz: 1e5 })).measured).toBeCloseTo(-80 + 10 * log10(2), 9);
    expect(spuriousOf(sweep({ rbwHz: 1e6 })).measured).toBe(-80);
  });

  test("take the loss at each point", () => {
    const traces = [{ role: "spurious" as const, data: sweep(), loss: lossTable([30, 0], [40_000, 12]) }];
    expect(resultOf("spurious", lone(withMask(block(), { traces })))).toMatchObject({ measured: -68, atMHz: 40_000 });
  });

  test.each([
    [{ detector: "peak" }, -40, true],
    [{ detector: "rms", rbwHz: 1e6 }, -45, true],
    [{ detector: "rms", traceMode: "max-hold" }, -40, true],
    [{ detector: "rms", fromMHz: 9900, toMHz: 9960, stepHz: 1e5 }, -40, false],
    [{ detector: "peak" }, -60, false],
  ] as const)("with %o at %d dBm ask for a final: %s", (settings, levelDbm, asked) => {
    expect(codesOf(spuriousOf(sweep({ ...settings, spikes: { 9930: levelDbm } }))).includes("final-needed")).toBe(
      asked,
    );
  });
});

describe("the range", () => {
  test("names its gaps, from one sweep's last point to the next one's first", () => {
    const { findings } = spuriousOf(sweep({ toMHz: 18_000 }), sweep({ fromMHz: 26_000 }));
    expect(findings).toMatchObject([
      { code: "range-not-covered", message: expect.stringContaining("18000–26000 MHz") },
    ]);
  });

  test("must reach both ends", () => {
    expect(codesOf(spuriousOf(sweep({ fromMHz: 40 })))).toEqual(["range-not-covered"]);
    expect(codesOf(spuriousOf(sweep({ toMHz: 39_990 })))).toEqual(["range-not-covered"]);
  });

  test("counts the mask trace", () => {
    expect(spuriousOf(sweep({ toMHz: 4930 }), sweep({ fromMHz: 5000 })).status).toBe("pass");
  });

  test("is not covered by under 101 points", () => {
    const ending = (fromMHz: number) => codesOf(spuriousOf(sweep({ toMHz: 39_500 }), sweep({ fromMHz })));
    expect(ending(39_000)).toEqual([]);
    expect(ending(39_010)).toEqual(["range-not-covered"]);
  });

  test("is not covered by a step over three times the median", () => {
    const { frequenciesHz, levelsDbm, settings } = sweep();
    const without = (count: number) =>
      codesOf(spuriousOf(traceOf([...frequenciesHz].toSpliced(9, count), levelsDbm.slice(count), settings)));
    expect(without(2)).toEqual([]);
    expect(without(3)).toEqual(["range-not-covered"]);
  });

  test("follows the run's practice", () => {
    const draft = { ...swept(sweep({ toMHz: 26_000 })), practice: { spuriousToMHz: 26_000 } };
    expect(resultOf("spurious", draft).status).toBe("pass");
  });
});

describe("what is absent", () => {
  const places = (draft: Draft) =>
    resultsOf("spurious", draft).map((result) => [result.transmitter, result.bandwidthMHz, ...codesOf(result)]);

  test("a transmitter with no sweep anywhere, tested or only declared", () => {
    expect(places(lone(withMask()))).toEqual([[1, undefined, "missing"]]);
    expect(places(lone(wholeTransmitter(), { device: { transmitterCount: 2 } }))).toEqual([
      [1, undefined],
      [2, undefined, "missing"],
    ]);
  });

  test("a bandwidth with no sweep", () => {
    const configurations = [{ transmitters: [wholeTransmitter()] }, { bandwidthMHz: 10, transmitters: [{}] }];
    expect(places({ configurations })).toEqual([
      [1, undefined],
      [undefined, 10, "range-not-covered"],
    ]);
  });

  test("the reference, or its RBW", () => {
    expect(codesOf(resultOf("spurious", lone({ powerDbm: 10, traces: uses([sweep()]) })))).toEqual([
      "missing",
      "range-not-covered",
    ]);
    const draft = lone(withMask(block({ rbwHz: undefined }), { powerDbm: 10, traces: uses([sweep()]) }));
    expect(codesOf(resultOf("spurious", draft))).toEqual(["setting-unknown"]);
  });

  test("any point beyond 150 %", () => {
    expect(codesOf(spuriousOf(block({ fromMHz: 4935, toMHz: 4995 })))).toEqual(["missing", "range-not-covered"]);
  });
});

test("a transmitter's single loss figure does not hold across a sweep, but the sweep's own does", () => {
  const codes = (lossDb: number, own?: number) =>
    codesOf(
      resultOf(
        "spurious",
        lone(withMask(block(), { lossDb, traces: [{ role: "spurious", data: sweep(), lossDb: own }] })),
      ),
    );
  expect(codes(3)).toEqual(["loss-not-covered"]);
  expect(codes(3, 3)).toEqual([]);
  expect(codes(0)).toEqual([]);
});
