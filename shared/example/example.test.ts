import { describe, expect, test } from "vitest";
import { readTraceFile } from "../formats/index.ts";
import { evaluate, problemsWith, runSchema, sourcesOf } from "../index.ts";
import { readEvidence } from "../testing/files.ts";
import { judged, lone } from "../testing/runs.ts";
import { block, log10 } from "../testing/traces.ts";
import { buildExample, GAUSSIAN_NOISE_FACTOR, keysightCsv, simulateEmission } from "./index.ts";
import { seededRandom } from "./random.ts";
import { amplified, ofdmWaveform, paprDb } from "./waveform.ts";

describe("the example", () => {
  const { run, files } = buildExample();
  const evidence = readEvidence(run, files);
  const { checks } = evaluate(run, evidence);

  test("is a valid run that uses every one of its files", () => {
    expect(problemsWith(runSchema, run)).toEqual([]);
    expect(
      sourcesOf(run)
        .map(({ file }) => file)
        .sort(),
    ).toEqual([...files.keys()].sort());
  });

  test("fails one mask on its shoulder by a dB or two, and has no open finding", () => {
    const [failure, ...others] = checks.filter(({ status }) => status !== "pass");
    expect(others).toEqual([]);
    expect(failure).toMatchObject({ check: "mask", status: "fail", configuration: "20-high", transmitter: 2 });
    expect(failure?.margin).toBeLessThan(-1);
    expect(failure?.margin).toBeGreaterThan(-2.5);
    expect(Math.abs((failure?.atMHz ?? 0) - 4980)).toBeLessThan(20);
    expect(checks.flatMap(({ findings }) => findings)).toEqual([]);
  });

  test("finds the second harmonic as its worst spurious emission", () => {
    const { atMHz = 0 } = checks.find(({ check }) => check === "spurious") ?? {};
    expect(Math.abs(atMHz - 2 * 4965)).toBeLessThan(7);
  });

  test("is labelled synthetic in the run and in every file", () => {
    expect(run.synthetic).toBe(true);
    for (const bytes of files.values()) expect(new TextDecoder().decode(bytes.subarray(0, 100))).toContain("Synthetic");
    const traces = [...evidence.values()].flatMap((source) => (source.kind === "trace" ? source.traces : []));
    expect(new Set(traces.map(({ settings }) => settings.synthetic))).toEqual(new Set([true]));
  });

  test("is the same on every call", () => {
    const again = buildExample();
    const texts = (each: typeof files): string[] => [...each.values()].map((bytes) => new TextDecoder().decode(bytes));
    expect(again.run).toEqual(run);
    expect(texts(again.files)).toEqual(texts(files));
  });
});

describe("the simulation", () => {
  test.each([
    [1, 7],
    [3.5, 20],
    [5, -5],
    [12, 28],
    [15, 18],
    [20, 32.9],
  ])("gives a passing mask at %d MHz, from which %d dBm is read back", (bandwidthMHz, powerDbm) => {
    const { trace } = simulateEmission({ bandwidthMHz, centreMHz: 4965, powerDbm, pathLossDb: () => 10 });
    const use = { role: "mask", data: trace, noiseBandwidthFactor: GAUSSIAN_NOISE_FACTOR } as const;
    const { checks, readings } = judged(lone({ lossDb: 10, traces: [use] }, { bandwidthMHz }));
    expect(checks.find(({ check }) => check === "mask")).toMatchObject({ status: "pass" });
    expect(readings[0]?.power.value).toBeCloseTo(powerDbm, 1);
    // 208 of 256 subcarriers are used.
    expect((readings[0]?.obw.value ?? 0) / bandwidthMHz).toBeCloseTo(208 / 256, 1);
  });

  test("gives OFDM the PAPR of Gaussian noise, 10 log ln 1000", () => {
    expect(Math.abs(paprDb(ofdmWaveform(seededRandom(1))) - 10 * log10(Math.log(1000)))).toBeLessThan(0.5);
  });

  test("compresses a signal at saturation by the fourth root of 2", () => {
    expect(amplified(Float64Array.of(1, 0), 0)[0]).toBeCloseTo(2 ** -0.25, 12);
  });
});

test.each(["rms", "average", "sample", "peak", "quasi-peak", "normal", "negative-peak"] as const)(
  "a written trace with the %s detector reads back",
  (detector) => {
    const trace = block({ detector, traceMode: "max-hold", referenceOffsetDb: 3 });
    const [read] = readTraceFile(keysightCsv(trace), "written.csv").traces;
    expect(read).toMatchObject(trace);
  },
);
