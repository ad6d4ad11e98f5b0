import { describe, expect, it } from "vitest";
import type { RecordingOptions } from "../recording.ts";
import { analysed, sourceOf } from "../testing/files.ts";
import { inBursts, noise, quantised, sortedPaprDb, tones } from "../testing/signals.ts";

const read = (name: string, samples: ArrayBufferView, options: RecordingOptions = {}) =>
  analysed([sourceOf(name, samples)], { sampleType: "cf32", sampleRateHz: 1e6, ...options });

function inBlocks(pairs: Float32Array, block = pairs.length / 2): Float32Array {
  const blocks = new Float32Array(pairs.length);
  for (let sample = 0; sample < pairs.length / 2; sample++) {
    const start = sample - (sample % block);
    blocks[start + sample] = pairs[2 * sample] as number;
    blocks[start + sample + Math.min(block, pairs.length / 2 - start)] = pairs[2 * sample + 1] as number;
  }
  return blocks;
}

const oversampled = noise(20_000, 1, 3);

describe("the order of I and Q", () => {
  it.each([
    ["a carrier", tones(3001, 0.013)],
    ["a carrier far under the centre", tones(3001, -0.41)],
    ["two tones", tones(20_000, -0.031, 0.031)],
    ["noise", oversampled],
  ])("is found in an .iqw of %s", async (_, signal) => {
    for (const [samples, format] of [
      [signal, "Raw cf32"],
      [inBlocks(signal), "Raw cf32, all I then all Q"],
    ] as const) {
      const analysis = await read("a.iqw", samples);
      expect([analysis.format, analysis.doubts]).toEqual([format, undefined]);
      expect(analysis.paprDb).toBeCloseTo(sortedPaprDb(signal), 1);
    }
  });

  it("is asked for where an .iqw does not show it, or another file looks like blocks", async () => {
    await expect(read("a.iqw", noise(20_000))).rejects.toThrow(/do not show which.*--sample-order/);
    await expect(read("a.bin", inBlocks(oversampled))).rejects.toThrow(/look like blocks.*--sample-order/);
  });

  it("is pairs for a signal whose I and Q are equal", async () => {
    const diagonal = noise(20_000, 1, 20).map((_, index, values) => values[index - (index % 2)] as number);
    expect((await read("a.bin", diagonal)).format).toBe("Raw cf32");
  });

  it("is asked for in a long file, whose blocks have either length", async () => {
    const carrier = tones(600_001, 0.01237);
    await expect(read("a.iqw", inBlocks(carrier))).rejects.toThrow("blocks-512k");
    expect((await read("a.iqw", inBlocks(carrier), { sampleOrder: "blocks" })).peakDb).toBeCloseTo(0, 3);
    expect((await read("a.iqw", inBlocks(carrier, 524_288), { sampleOrder: "blocks-512k" })).peakDb).toBeCloseTo(0, 3);
  });

  it("is read as stated, with a doubt where the samples disagree", async () => {
    const doubts = [{ kind: "sample-order" }];
    expect(await read("a.iqw", inBlocks(oversampled), { sampleOrder: "pairs" })).toMatchObject({ doubts });
    expect(await read("a.iqw", oversampled, { sampleOrder: "blocks" })).toMatchObject({ doubts });
  });
});

describe("the type", () => {
  const { whole } = inBursts(oversampled, { on: 5000, off: 1000, idleDb: -30 });
  const written = {
    cf32: whole,
    ci16: new Int16Array(quantised(whole, 3000, 16)),
    ci8: new Int8Array(quantised(whole, 25, 8)),
    cu8: new Uint8Array(quantised(whole, 25, 8).map((value) => value + 128)),
  };

  it.each([
    ["cf32", "ci16"],
    ["cf32", "ci8"],
    ["ci16", "ci8"],
    ["ci16", "cu8"],
    ["ci8", "cu8"],
    ["cu8", "ci8"],
    ["cu8", "ci16"],
  ] as const)("is doubted where %s is read as %s", async (type, sampleType) => {
    expect((await read("a.bin", written[type], { sampleType })).doubts).toContainEqual({ kind: "sample-type" });
    expect((await read("a.bin", written[type], { sampleType: type })).doubts).toBeUndefined();
  });

  it("is not doubted for a carrier at full scale", async () => {
    const carrier = new Int16Array(quantised(tones(5000, 0.0123), 32_767, 16));
    expect((await read("a.bin", carrier, { sampleType: "ci16" })).doubts).toBeUndefined();
  });
});
