import { describe, expect, test } from "vitest";
import type { TransmitterReadings } from "../../index.ts";
import { type Draft, judged, lone, type TransmitterDraft, withMask } from "../../testing/runs.ts";
import { BLOCK, block, log10, lossTable, shapedTrace } from "../../testing/traces.ts";

const read = (transmitter: TransmitterDraft, rest: Draft = {}) =>
  judged({ ...lone(transmitter), ...rest }).readings[0] as TransmitterReadings;
const values = ({ power, psd, obw }: TransmitterReadings) => [power.value, psd.value, obw.value];
const near = (...expected: number[]) => expected.map((value) => expect.closeTo(value, 6));

describe("the source of a reading", () => {
  const traces = [
    { role: "power" as const, data: block({ levelDbm: -9 }) },
    { role: "psd" as const, data: block({ levelDbm: -8 }) },
    { role: "obw" as const, data: block({ halfWidthMHz: 7 }) },
  ];

  test("is the mask trace when there is nothing else", () => {
    expect(values(read(withMask()))).toEqual(near(BLOCK.powerDbm, BLOCK.psdDbm, BLOCK.obwMHz));
  });

  test("is a trace with that role before the mask trace", () => {
    expect(values(read(withMask(block(), { traces })))).toEqual(
      near(BLOCK.powerDbm + 1, BLOCK.psdDbm + 2, 0.99 * 14.1),
    );
  });

  test("is the typed value before any trace", () => {
    expect(values(read(withMask(block(), { traces, powerDbm: 12, psdDbm: 1, obwMHz: 17 })))).toEqual([12, 1, 17]);
  });
});

describe("corrections", () => {
  test("loss and duty cycle are added to power and PSD, typed or traced", () => {
    const both = { lossDb: 3, dutyCycle: 0.1 };
    expect(values(read({ ...both, powerDbm: 5, psdDbm: -5, obwMHz: 16 }))).toEqual(near(18, 8, 16));
    expect(values(read(withMask(block(), both)))).toEqual(near(BLOCK.powerDbm + 13, BLOCK.psdDbm + 13, BLOCK.obwMHz));
  });

  test("a duty cycle of 0.98 is continuous, unless the run's practice differs", () => {
    expect(read({ powerDbm: 0, dutyCycle: 0.98 }).power.value).toBe(0);
    expect(read({ powerDbm: 0, dutyCycle: 0.97 }).power.value).toBeCloseTo(-10 * log10(0.97), 9);
    const practice = { continuousDutyCycle: 1 };
    expect(read({ powerDbm: 0, dutyCycle: 0.98 }, { practice }).power.value).toBeCloseTo(-10 * log10(0.98), 9);
  });

  test("a trace's own loss replaces its transmitter's, even when it is 0", () => {
    const { power } = read({
      lossDb: 20,
      traces: [{ role: "mask", data: block({ referenceOffsetDb: 20 }), lossDb: 0 }],
    });
    expect(power).toMatchObject({ value: expect.closeTo(BLOCK.powerDbm, 6), findings: [] });
  });

  test("a loss file is read at the channel's centre for a typed value, and held outside its range", () => {
    expect(read({ powerDbm: 0, loss: lossTable([4900, 10], [5000, 12]) }).power.value).toBeCloseTo(11.3, 9);
    expect(read({ powerDbm: 0, loss: lossTable([4000, 10], [4500, 12]) }).power.value).toBe(12);
  });

  test("the noise-bandwidth factor is the user's, the file's, or that of the filter's kind", () => {
    const factorOf = (data = block(), noiseBandwidthFactor?: number) =>
      10 **
      ((BLOCK.powerDbm - (read({ traces: [{ role: "mask", data, noiseBandwidthFactor }] }).power.value ?? 0)) / 10);
    const stated = block({ rbwFilter: "6dB", noiseBandwidthFactor: 0.8 });
    expect([factorOf(stated, 1.1), factorOf(stated), factorOf(block({ rbwFilter: "6dB" })), factorOf()]).toEqual(
      near(1.1, 0.8, 0.75, 1),
    );
  });
});

describe("bandwidths", () => {
  test("power is only that inside the channel", () => {
    expect(read(withMask(shapedTrace(() => -10))).power.value).toBeCloseTo(10, 6);
  });

  test("the PSD window narrows to the OBW, and is not scaled up", () => {
    const { psd } = read(withMask(block(), { obwMHz: 0.5 }));
    expect(psd.value).toBeCloseTo(-10 + 10 * log10(0.5 / 0.2), 6);
  });

  test("the PSD is the highest point once the RBW fills the window", () => {
    const psdAt = (rbwHz: number) => read(withMask(block({ rbwHz, spikes: { 4965: 0 } }))).psd.value;
    expect([psdAt(1e6), psdAt(3e6)]).toEqual([0, 0]);
    expect(psdAt(0.9e6)).toBeCloseTo(10 * log10((1 * 0.1 + 0.1 * 0.9) / 0.9), 6);
  });
});
