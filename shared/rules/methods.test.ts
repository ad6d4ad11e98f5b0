// The ways of measuring beyond a continuous, conducted reading through one path.
import { describe, expect, test } from "vitest";
import { type CheckName, instrumentUse, type LossPath, type Run } from "../index.ts";
import {
  buildRun,
  codesOf,
  type Draft,
  judged,
  lone,
  resultOf,
  resultsOf,
  stabilityRows,
  type TransmitterDraft,
  type UseDraft,
  wholeRun,
  withMask,
} from "../testing/runs.ts";
import { BLOCK, type Block, block, log10, shapedTrace, sweep } from "../testing/traces.ts";

describe("a bursting radio", () => {
  test("takes the transmitter's duty cycle, else the configuration's, its mode's, or the device's", () => {
    const device = { dutyCycle: 0.1, modeDutyCycles: [{ mode: "QPSK", dutyCycle: 0.01 }] };
    const powerDbm = (configuration: object, dutyCycle?: number) =>
      resultOf("power", lone({ powerDbm: -10, dutyCycle }, { device, ...configuration })).measured;
    const own = { mode: "QPSK", dutyCycle: 0.001 };
    expect([powerDbm({}), powerDbm({ mode: "QPSK" }), powerDbm(own), powerDbm(own, 1)]).toEqual([0, 10, 20, -10]);
  });

  test("has nothing added to what is gated, which a hold trace is not by itself", () => {
    const powerDbm = (transmitter: TransmitterDraft) =>
      resultOf("power", lone({ dutyCycle: 0.1, ...transmitter })).measured;
    const traced = (use: Partial<UseDraft>) => ({ traces: [{ role: "mask" as const, data: block(), ...use }] });
    expect(powerDbm({ powerDbm: 5, gated: true })).toBe(5);
    expect(powerDbm(traced({ gated: true }))).toBeCloseTo(BLOCK.powerDbm, 9);
    expect(powerDbm({ gated: true, ...traced({ data: block({ traceMode: "max-hold" }) }) })).toBeCloseTo(
      BLOCK.powerDbm + 10,
      9,
    );
  });

  const spurious = (mask: Partial<UseDraft>, final: Partial<UseDraft>, dutyCycle?: number) => {
    const data = shapedTrace(() => -65, { fromMHz: 9920, toMHz: 9940 });
    const traces: UseDraft[] = [
      { role: "mask", data: block(), ...mask },
      { role: "spurious", data: sweep() },
      { role: "spurious", data, ...final },
    ];
    return resultOf("spurious", lone({ dutyCycle, powerDbm: BLOCK.powerDbm, gated: true, traces }));
  };

  test("has an ungated sweep that averages raised against a gated or held reference", () => {
    const held = { data: block({ traceMode: "max-hold" }) };
    const levelsDbm = [
      spurious({ gated: true }, {}, 0.1),
      spurious(held, {}, 0.1),
      spurious({ gated: true }, { gated: true }, 0.1),
      spurious({}, {}, 0.1),
    ];
    expect(levelsDbm.map(({ measured }) => measured)).toEqual([-55, -55, -65, -65]);
  });

  test("needs a duty cycle to raise that sweep by", () => {
    expect(codesOf(spurious({ gated: true }, {}))).toEqual(["duty-not-stated"]);
    expect(codesOf(spurious({ gated: true }, { gated: true }))).toEqual([]);
  });
});

describe("antennas", () => {
  const antennas = [
    { name: "Sector", gainDbi: 17, powerSetting: "30" },
    { name: "Panel", gainDbi: 14, powerSetting: "30" },
    { name: "Dish", gainDbi: 29, powerSetting: "27" },
  ];
  const channels = [{ bandwidthMHz: 20, lowestMHz: 4960, highestMHz: 4965 }];
  const device = { operation: "fixed-point-to-point" as const, antennaGainDbi: 29, antennas, channels };
  const tested = (...places: [string, number][]): Draft => ({
    device,
    configurations: places.map(([antenna, centreMHz]) => ({ antenna, centreMHz, transmitters: [{ powerDbm: 29 }] })),
  });

  test("a configuration has the limit of the one that it names", () => {
    const results = resultsOf("power", tested(["Sector", 4960], ["Dish", 4960]));
    expect(results.map(({ limit, status }) => [limit, status])).toEqual([
      [33, "pass"],
      [30, "pass"],
    ]);
  });

  test("each setting must be tested, with its worst antenna", () => {
    expect(resultOf("power", tested(["Dish", 4960])).findings.map(({ fact }) => fact)).toEqual([
      expect.stringContaining("Sector is used at the power setting 30"),
      expect.stringContaining("Panel is used at the power setting 30"),
    ]);
    const draft = { ...tested(["Panel", 4960], ["Dish", 4960]), device: { ...device, declaredClass: "low" as const } };
    // The panel's configuration is at the sector's setting, and so answers for it.
    expect(resultOf("power", draft)).toMatchObject({ antenna: { name: "Sector" }, findings: [] });
    expect(resultOf("power", draft).limitBasis).toContain("Sector");
  });

  test("one that was measured at another setting than its own is not covered", () => {
    const draft = tested(["Sector", 4960], ["Dish", 4960]);
    const configurations = draft.configurations?.map((each) =>
      each.antenna === "Dish" ? { ...each, powerSetting: "25" } : each,
    );
    expect(codesOf(resultOf("power", { ...draft, configurations }))).toEqual(["antenna-not-covered"]);
  });

  test("a search at the lower setting does not stand for the higher", () => {
    const sweptWith = (swept: string) => {
      const configurations = Object.entries({ Sector: 20, Dish: 17 }).map(([antenna, lossDb]) => {
        const traces = antenna === swept ? [{ role: "spurious" as const, data: sweep(), lossDb }] : [];
        return { antenna, transmitters: [withMask(block(), { lossDb, traces })] };
      });
      return codesOf(resultOf("spurious", { device, configurations }));
    };
    expect([sweptWith("Sector"), sweptWith("Dish")]).toEqual([[], ["antenna-not-covered"]]);
  });

  test("each one's configurations must cover the channels by themselves", () => {
    const both: [string, number][] = [
      ["Sector", 4960],
      ["Sector", 4965],
      ["Dish", 4960],
    ];
    expect(resultOf("coverage", tested(...both)).findings).toMatchObject([
      { fact: expect.stringContaining("Dish lies at: 4965") },
    ]);
    expect(resultOf("coverage", tested(...both, ["Dish", 4965])).status).toBe("pass");
  });

  test("an unknown name, or a gain beside the name, is refused", () => {
    expect(() => buildRun(tested(["Yagi", 4960]))).toThrow('no antenna named "Yagi"');
    expect(() => buildRun(lone({}, { device, antenna: "Dish", antennaGainDbi: 6 }))).toThrow("gives the gain");
  });
});

describe("paths by frequency", () => {
  const path = (name: string, lossDb: number, range: Partial<LossPath> = {}): LossPath => ({
    name,
    transmitters: [1],
    parts: [{ name, lossDb }],
    ...range,
  });
  const preamplified: LossPath = {
    ...path("Harmonics", 2),
    fromMHz: 7000,
    toMHz: 40_000,
    parts: [
      { name: "Filter", lossDb: 2 },
      { name: "Preamplifier", gainDb: 20 },
    ],
  };
  const main = path("Main", 5, { fromMHz: 30, toMHz: 8000 });
  const through = (paths: LossPath[], ...sweeps: Block[]): Draft => ({
    ...lone(withMask(block(), { traces: sweeps.map((shape) => ({ role: "spurious", data: sweep(shape) })) })),
    paths,
  });

  test("a reading takes the narrowest that holds it, whose single figures hold across its range", () => {
    const draft = through([path("Any", 9), main, preamplified], { toMHz: 7000 }, { fromMHz: 7000 });
    expect(judged(draft).readings[0]?.traces.map(({ lossRangeDb }) => lossRangeDb[0])).toEqual([5, 5, -18]);
    expect(resultOf("spurious", draft).status).toBe("pass");
  });

  test("one that none holds neither passes nor fails on a guess, whatever the deviations", () => {
    const draft = through([main, preamplified], { toMHz: 5000 }, { fromMHz: 5000, spikes: { 9930: -40 } });
    expect(codesOf(resultOf("spurious", draft))).toEqual(["loss-not-covered", "setting-unknown"]);
    expect(resultOf("spurious", { ...draft, deviations: [{ code: "loss-not-covered", reason: "Why." }] }).status).toBe(
      "incomplete",
    );
  });

  test("an amplifier does not excuse a cable's wrong sign", () => {
    const parts = [
      { name: "Cable", lossDb: -2 },
      { name: "Preamplifier", gainDb: 20 },
    ];
    expect(
      codesOf(resultOf("spurious", through([main, { ...preamplified, parts }], { toMHz: 7000 }, { fromMHz: 7000 }))),
    ).toEqual(["implausible"]);
  });
});

describe("a radiated path", () => {
  const radiated = (
    transmitter: TransmitterDraft,
    factor: object = { antennaFactorDb: 33 },
    alternativeMethod = "At 3 m.",
  ): Draft => ({
    ...lone(transmitter, { device: { antennaGainDbi: 6 } }),
    paths: [{ name: "Chamber", transmitters: [1], parts: [], radiated: { distanceM: 3, ...factor } }],
    report: { alternativeMethod },
  });

  test("gives the power that would make the field: P = (E d)² ÷ 30 G", () => {
    const fieldVPerM = Math.sqrt(1e-6 * 50) * 10 ** (33 / 20);
    const wattsDbm = 10 * log10((fieldVPerM * 3) ** 2 / 30) + 30 - 6;
    expect(resultOf("power", radiated({ powerDbm: -30 }))).toMatchObject({
      measured: expect.closeTo(wattsDbm, 9),
      status: "pass",
    });
  });

  test("adds no factor to a field strength, which is missing on any other path", () => {
    const field = withMask(block({ fieldStrength: true, transducer: "Horn" }));
    const portDbm = BLOCK.powerDbm + 20 * log10(3) + 10 * log10(50 / 30) - 6;
    expect(resultOf("power", radiated(field))).toMatchObject({ measured: expect.closeTo(portDbm, 9), findings: [] });
    expect(codesOf(resultOf("power", lone(field)))).toEqual(["missing"]);
  });

  test("needs its factor, and its method described", () => {
    expect(codesOf(resultOf("power", radiated({ powerDbm: 0 }, {})))).toEqual(["missing"]);
    expect(codesOf(resultOf("power", radiated({ powerDbm: -30 }, undefined, " ")))).toEqual(["method-not-described"]);
  });
});

describe("peak excursion from a trace", () => {
  const HELD = { detector: "peak", traceMode: "max-hold", rbwHz: 1e6, vbwHz: 3e6 } as const;
  const papr = (shape: Block, typed: TransmitterDraft = {}) =>
    resultOf(
      "papr",
      lone({
        psdDbm: 0,
        lossDb: 3,
        ...typed,
        traces: [{ role: "peak-excursion", data: block({ ...HELD, levelDbm: 8, ...shape }) }],
      }),
    );

  test("is its highest point in the channel less the PSD, and the higher of it and a typed one counts", () => {
    expect(papr({ spikes: { 4975.1: 30 } })).toMatchObject({ measured: 8, status: "pass" });
    expect([7, 9].map((peakExcursionDb) => papr({}, { peakExcursionDb }).measured)).toEqual([8, 9]);
  });

  test.each<[Block, string[]]>([
    [{ detector: "rms" }, ["detector-not-peak"]],
    [{ vbwHz: 999e3 }, ["detector-not-peak"]],
    [{ traceMode: "write" }, ["detector-not-peak"]],
    [{ traceMode: undefined, vbwHz: 1e6 }, []],
    [{ rbwHz: 999e3 }, ["rbw-too-narrow"]],
    [{ levelDbm: -0.01 }, ["implausible"]],
  ])("with %o has %j, even beside a higher typed one", (shape, codes) => {
    expect([codesOf(papr(shape)), codesOf(papr(shape, { peakExcursionDb: 9 }))]).toEqual([codes, codes]);
  });

  test("is missing without a PSD", () => {
    expect(codesOf(papr({}, { psdDbm: undefined }))).toEqual(["missing"]);
  });
});

test("stability in megahertz and volts is judged as its drift and percent are", () => {
  const stability = stabilityRows({}).map(({ temperatureC, voltagePercent = 0 }) => ({
    temperatureC,
    voltageV: 0.48 * voltagePercent,
    nominalMHz: 5000,
    frequencyMHz: 4999.5,
  }));
  const draft = { ...lone({ obwMHz: 18 }, { centreMHz: 4950, device: { ratedVoltageV: 48 } }), stability };
  expect(resultOf("stability", draft)).toMatchObject({ status: "pass", margin: expect.closeTo(1 - 0.4941, 9) });
  expect(resultOf("stability", { ...draft, stability: stability.slice(0, 4) }).findings[0]?.fact).toContain(
    "20 °C at 55.2 V",
  );
  expect(() => buildRun({ stability })).toThrow("rated voltage");
});

describe("calibration", () => {
  const report = { receivedOn: "2026-03-01" };
  const flagged = (rest: Partial<Run>, draft = wholeRun()): CheckName[] =>
    judged({ ...draft, report, ...rest } as Draft).checks.flatMap((result) =>
      codesOf(result).includes("out-of-calibration") ? result.check : [],
    );
  const overdue = (kind?: string, dueOn = "2026-02-28") => ({
    instruments: [{ kind, model: "M", serial: "1", dueOn }],
  });

  test("an instrument that was due before the sample came touches only what its kind can measure", () => {
    expect(flagged(overdue("Temperature chamber"))).toEqual(["stability"]);
    expect(flagged(overdue("Temperature chamber", "2026-03-01"))).toEqual([]);
    expect(flagged(overdue("Power meter"))).toEqual(["papr"]);
    expect(flagged(overdue("Power meter"), lone({ powerDbm: 10 }))).toEqual(["power"]);
    expect(flagged(overdue("Horn antenna"))).toEqual([]);
    expect(flagged(overdue("Gadget"))).toEqual([
      "power",
      "psd",
      "obw",
      "band",
      "papr",
      "mask",
      "spurious",
      "stability",
    ]);
  });

  test("a part touches the levels that came through it", () => {
    const paths = (fromMHz: number) => [
      { name: "Main", transmitters: [1], parts: [{ name: "Pad", lossDb: 0 }] },
      {
        name: "Old",
        transmitters: [1],
        fromMHz,
        toMHz: 6000,
        parts: [{ name: "Cable", lossDb: 0, dueOn: "2026-01-01" }],
      },
    ];
    expect([flagged({ paths: paths(4000) }), flagged({ paths: paths(5500) })]).toEqual([
      ["power", "psd", "mask", "spurious"],
      [],
    ]);
  });

  test.each([
    ["Semi-anechoic chamber", "radiated readings"],
    ["Spectrum analyzer with preamp", "anything"],
    ["DC power supply", "stability"],
    ["Vector network analyzer", "the path"],
    ["GPS frequency standard", "anything"],
  ])("%s measures %s", (kind, use) => expect(instrumentUse(kind)).toBe(use));
});
