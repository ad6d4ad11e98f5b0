import { describe, expect, it } from "vitest";
import { gaussian, seededRandom } from "../../example/random.ts";
import { type AnalyzerSetup, emissionsOf } from "../../index.ts";
import { codesOf, judged, lone, type UseDraft, withMask } from "../../testing/runs.ts";
import { block, log10, type Shape, shapedTrace, sweep, traceOf } from "../../testing/traces.ts";

// The default block is low-power with a reference of −10 dBm, so the limit is −50 dBm.
function listed(traces: UseDraft[], withinDb?: number, mask = block()) {
  const { checks, readings } = judged(lone(withMask(mask, { traces, lossDb: 0 })));
  const result = checks.find(({ check }) => check === "spurious");
  if (!result || !readings[0]) throw new Error("There is no spurious result.");
  return { result, emissions: emissionsOf(result, readings[0], withinDb) };
}

const prescan = (shape: Shape, lossDb = 0): UseDraft => ({ role: "spurious", data: sweep(shape), lossDb });

function taken({ centreHz, spanHz, points, rbwHz, vbwHz, detector }: AnalyzerSetup, levelDbm: number): UseDraft {
  const frequenciesHz = Array.from({ length: points }, (_, index) => centreHz + spanHz * (index / (points - 1) - 0.5));
  const levelsDbm = frequenciesHz.map((hz) => (Math.abs(hz - 4965e6) < 8e6 ? -10 : levelDbm));
  return { role: "spurious", lossDb: 0, data: traceOf(frequenciesHz, levelsDbm, { rbwHz, vbwHz, detector }) };
}

/** Synthetic: a peak sweep's floor, which steps up 6 dB at 26.5 GHz. */
function noisy(signalDbm: (atMHz: number) => number = () => -200, floorDbm = -76): UseDraft {
  const random = seededRandom(7);
  const level = (atMHz: number): number =>
    Math.max(signalDbm(atMHz), floorDbm + (atMHz >= 26_500 ? 6 : 0) + 0.8 * gaussian(random));
  const shape = { fromMHz: 6000, toMHz: 40_000, stepHz: 1e6, rbwHz: 1e6, vbwHz: 3e6, attenuationDb: 10 };
  return { role: "spurious", lossDb: 20, data: shapedTrace(level, { ...shape, detector: "peak" }) };
}

describe("emissionsOf", () => {
  it("lists neighbouring points once, with their working, as far down as asked", () => {
    const spikes = { 9920: -53, 9930: -50, 9940: -52, 14900: -58, 19860: -65, 4950: -10 };
    const traces = [prescan({ spikes }, 3)];
    expect(listed(traces).emissions).toMatchObject([
      {
        atMHz: 9930,
        fromMHz: 9920,
        toMHz: 9940,
        readingDbm: -50,
        lossDb: 3,
        levelDbm: -47,
        limitDbm: -50,
        marginDb: -3,
      },
      { atMHz: 14_900, marginDb: 5, final: false, setAside: false },
    ]);
    expect(listed(traces, 20).emissions.map(({ atMHz }) => atMHz)).toEqual([9930, 14_900, 19_860]);
  });

  it("includes the mask trace beyond 150 % only", () => {
    const { emissions } = listed([prescan({})], 6, block({ spikes: { 4990: -45, 5000: -52 } }));
    expect(emissions).toMatchObject([{ atMHz: 5000, marginDb: 2, final: true, finals: [] }]);
  });

  it("gives finals that set the prescan aside when they are taken, wherever the emission is", () => {
    for (const stepHz of [1e6, 1e7, 7e7])
      for (const atMHz of [30, 2480, 4860, 5070, 9970, 40_000]) {
        const first = prescan({ stepHz, rbwHz: 1e6, spikes: { [atMHz]: -47, [stepHz === 7e7 ? 4930 : 4960]: -10 } });
        const before = listed([first]);
        expect(before.result.status).toBe("incomplete");
        expect(before.emissions).toMatchObject([{ marginDb: -3, fails: false }]);
        const finals = before.emissions.flatMap((emission) => emission.finals);
        expect(finals).toMatchObject([{ rbwHz: 2e5, vbwHz: 3e4, detector: "rms" }]);
        const after = listed([first, ...finals.map((setup) => taken(setup, -57))]);
        expect(after.emissions).toMatchObject([{ atMHz, setAside: true, finals: [] }]);
        expect(after.result.margin).toBe(7);
        expect([...codesOf(after.result), "final-needed"].sort()).toEqual(codesOf(before.result).sort());
        expect(after.result.allowances).toEqual([]);
      }
  });

  it("gives noise as one range beside a true harmonic, and says what would lower it", () => {
    const first = noisy((atMHz) => (Math.abs(atMHz - 29_790) <= 50 ? -60 : -200), -78);
    const { emissions } = listed([first], 3);
    expect(emissions.filter(({ noise }) => !noise)).toMatchObject([{ fromMHz: 29_740, toMHz: 29_840, marginDb: -10 }]);
    const [range, ...more] = emissions.filter(({ noise }) => noise);
    expect(more).toEqual([]);
    expect([range?.fromMHz, range?.toMHz]).toEqual([expect.closeTo(26_500, -1), expect.closeTo(40_000, -1)]);
    expect(range?.noise?.remedies.join()).toMatch(
      new RegExp(`200 kHz \\(${(10 * log10(5)).toFixed(1)} dB.*up to 10 dB.*up to 20.0 dB.*high-pass`),
    );
    const finals = range?.finals.map((setup) => taken(setup, -62)) ?? [];
    expect(listed([first, ...finals], 3).emissions.map(({ setAside }) => setAside)).toEqual([true, true]);
  });

  it("gives finals for an averaging sweep with a wider RBW, and none for one that cannot overstate", () => {
    const averaged = (rbwHz: number): UseDraft =>
      prescan({ fromMHz: 9000, toMHz: 11_000, stepHz: rbwHz / 2, rbwHz, detector: "rms", spikes: { 9930: -47 } });
    const [wide] = listed([averaged(1e6)]).emissions;
    expect(wide).toMatchObject({ final: true, fails: false, finals: [{ rbwHz: 2e5 }] });
    const after = listed([averaged(1e6), ...(wide?.finals ?? []).map((setup) => taken(setup, -54))]);
    expect(after.result.margin).toBe(4);
    expect(listed([averaged(2e5)]).emissions).toMatchObject([{ fails: true, finals: [] }]);
  });

  // The limit is −50 dBm, so a floor near −56 dBm crosses in and out of the list at every few points.
  it.each([
    ["a floor that hovers", 6000, 40_000, () => -56.5, 1],
    ["a floor that steps up to it", 6000, 40_000, (atMHz) => (atMHz < 26_500 ? -64 : -57), 1],
    ["a prescan of few points", 9100, 10_760, () => -56.5, 1],
    ["a floor that steps up too far to be called noise", 6000, 40_000, (atMHz) => (atMHz < 26_500 ? -70 : -56.5), 2],
  ])("lists a harmonic once, with 0.6 dB of scatter on %s", (_, fromMHz, toMHz, floorDbm, peaks) => {
    for (let seed = 1; seed <= 20; seed++) {
      const random = seededRandom(seed);
      const level = (atMHz: number): number =>
        (Math.abs(atMHz - 9930) <= 20 ? -42 : floorDbm(atMHz)) + 0.6 * gaussian(random);
      const data = shapedTrace(level, { fromMHz, toMHz, stepHz: 4e7, rbwHz: 1e6, detector: "peak" });
      const { emissions } = listed([{ role: "spurious", data, lossDb: 0 }]);
      const real = emissions.filter(({ noise }) => !noise);
      expect(real).toHaveLength(peaks);
      expect(Math.abs((real[0]?.atMHz ?? 0) - 9930)).toBeLessThanOrEqual(20);
      expect(emissions.length - real.length).toBeLessThanOrEqual(1);
    }
  });

  it("does not call a narrow final noise when its emission fills it", () => {
    const random = seededRandom(3);
    const data = shapedTrace(() => -48 + 0.6 * gaussian(random), { fromMHz: 9910, toMHz: 9950 });
    const { result, emissions } = listed([{ role: "spurious", data, lossDb: 0 }]);
    expect(emissions.map(({ noise, fails }) => [noise, fails])).toEqual([[undefined, true]]);
    expect(result.notes).toEqual([]);
  });

  it("has the result say that noise is what fails or comes near, and only then", () => {
    const notes = (use: UseDraft): string => listed([use]).result.notes.join();
    expect(notes(noisy())).toMatch(/analyzer's noise.*over the limit/);
    expect(notes(noisy(undefined, -82))).toMatch(/analyzer's noise.*under the limit/);
    expect(notes(noisy(undefined, -95))).not.toContain("noise");
    const hump = noisy((atMHz) => (Math.abs(atMHz - 12_000) < 1500 ? -65 : -200), -95);
    expect(notes(hump)).not.toContain("noise");
  });
});
