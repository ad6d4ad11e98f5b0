import { createHash } from "node:crypto";
import { gzipSync, zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { InputError } from "../../model/input-error.ts";
import { type ByteSource, RawSamplesError, type RecordingOptions } from "../index.ts";
import { analysed, bytesOf, sigmfMeta, sourceOf, tarOf } from "../testing/files.ts";
import { noise, quantised, sortedPaprDb, tones } from "../testing/signals.ts";

const SAMPLES = 4001;
const hiss = noise(SAMPLES);
/** Odd numbers, which every type holds exactly, with a tone at a quarter of the rate. */
const values = quantised(
  tones(SAMPLES, 0.25).map((value, index) => value + (hiss[index] ?? 0)),
  14,
  7,
).map((value) => 2 * value + 1);
const shorts = new Int16Array(values);

async function expectSignal(files: ByteSource[], options?: RecordingOptions): ReturnType<typeof analysed> {
  const analysis = await analysed(files, options);
  expect(analysis).toMatchObject({ samples: SAMPLES, sampleRateHz: 1e6 });
  expect(Math.abs(analysis.paprDb - sortedPaprDb(values))).toBeLessThan(0.01);
  expect(analysis.spectrumDb.indexOf(0)).toBe(768);
  return analysis;
}

const pair = (meta: string, data: ArrayBufferView = shorts): ByteSource[] => [
  sourceOf("a.sigmf-meta", meta),
  sourceOf("a.sigmf-data", data),
];

function iqTar(data: ArrayBufferView, changes: Record<string, string | number> = {}): Buffer {
  const fields = {
    Samples: SAMPLES,
    Clock: "1e+006",
    Format: "complex",
    DataType: "int16",
    ScalingFactor: 3e-5,
    DataFilename: "File.bin",
    ...changes,
  };
  const elements = Object.entries(fields).map(([name, value]) => `<${name}>${value}</${name}>`);
  const user = '<UserData><Analyzer><CenterFrequency unit="Hz">4965000000.0</CenterFrequency></Analyzer></UserData>';
  const xml = `<?xml version="1.0"?><RS_IQ_TAR_FileFormat>${elements.join("\r\n")}${user}</RS_IQ_TAR_FileFormat>`;
  return tarOf({ "view.xslt": "<xsl/>", "File.bin": data, "File.xml": xml });
}
const alone = (content: string | ArrayBufferView): ByteSource[] => [sourceOf("file", content)];

describe("SigMF", () => {
  it.each([
    ["cf32_le", values],
    ["cf32_be", bytesOf(values.slice()).swap32()],
    ["cf64_le", new Float64Array(values)],
    ["ci16_le", shorts],
    ["ci16_be", bytesOf(shorts.slice()).swap16()],
    ["ci8", new Int8Array(values)],
    ["cu8", new Uint8Array(values.map((value) => value / 2 + 127.5))],
  ])("reads %s, and hashes the samples' file", async (datatype, data) => {
    const { sha256 } = await expectSignal(pair(`\uFEFF${sigmfMeta(datatype)}`, data).reverse());
    expect(sha256).toBe(createHash("sha256").update(bytesOf(data)).digest("hex"));
  });

  it("skips each capture's header and the trailing bytes", async () => {
    const captures = [0, 1000].map((start) => ({
      "core:sample_start": start,
      "core:header_bytes": 7,
      "core:frequency": 4.95e9,
    }));
    const [junk, bytes] = [Buffer.alloc(7, 0x7f), bytesOf(shorts)];
    const data = Buffer.concat([junk, bytes.subarray(0, 4000), junk, bytes.subarray(4000), junk]);
    const meta = sigmfMeta("ci16_le", { "core:trailing_bytes": 7 }, { captures });
    expect((await expectSignal(pair(meta, data))).centreHz).toBe(4.95e9);
  });

  it("holds the samples against a stated hash", async () => {
    const hashed = sigmfMeta("ci16_le", { "core:sha512": createHash("sha512").update(shorts).digest("hex") });
    await expectSignal(pair(hashed));
    await expect(analysed(pair(hashed, shorts.subarray(0, 4000)))).rejects.toThrow("cut short or changed");
  });

  it("reads an archive", () =>
    expectSignal(alone(tarOf({ "a/a.sigmf-data": shorts, "a/a.sigmf-meta": sigmfMeta("ci16_le") }))));

  it("takes a rate that the metadata leaves out", () =>
    expectSignal(pair(sigmfMeta("ci16_le", { "core:sample_rate": undefined })), { sampleRateHz: 1e6 }));
});

describe("iq-tar", () => {
  it.each([
    ["int8", new Int8Array(values)],
    ["int16", shorts],
    ["int32", new Int32Array(values)],
    ["float32", values],
    ["float64", new Float64Array(values)],
  ])("reads %s", async (DataType, data) => {
    expect(await expectSignal(alone(iqTar(data, { DataType })))).toMatchObject({
      format: "R&S iq-tar",
      centreHz: 4.965e9,
    });
  });

  it("reads magnitude and phase", async () => {
    const polar = values.map((_, index) =>
      Math[index % 2 ? "atan2" : "hypot"](values[index | 1] ?? 0, values[index & ~1] ?? 0),
    );
    await expectSignal(alone(iqTar(polar, { DataType: "float32", Format: "polar" })));
  });
});

describe("raw samples", () => {
  it("need a type and a rate", async () => {
    const reading = analysed(alone(shorts), { sampleType: "ci16" });
    await expect(reading).rejects.toThrow(RawSamplesError);
    await expect(reading).rejects.toThrow(/--sample-type.*--sample-rate/);
  });

  it("are read with rising progress", async () => {
    const progress: number[] = [];
    await expectSignal(alone(shorts), {
      sampleType: "ci16",
      sampleRateHz: 1e6,
      onProgress: (done) => progress.push(done),
    });
    expect(progress).toEqual(progress.toSorted((a, b) => a - b));
    expect([progress.length > 2, progress.at(-1)]).toEqual([true, 1]);
  });
});

const meta = sigmfMeta("ci16_le");
const floats: RecordingOptions = { sampleType: "cf32", sampleRateHz: 1e6 };
const annotations = [{ "core:sample_start": 4000, "core:sample_count": 500 }];
it.each<[string, ByteSource[], RecordingOptions?]>([
  ["choose both", pair(meta).slice(0, 1)],
  ["choose both", pair(meta).slice(1)],
  ["does not belong to b.sigmf-data", [sourceOf("a.sigmf-meta", meta), sourceOf("b.sigmf-data", shorts)]],
  ["Choose one recording", [...alone(shorts), ...alone(shorts)]],
  ["not valid JSON", pair(meta.slice(0, 60))],
  ["real-valued", pair(sigmfMeta("rf32_le"))],
  ["is not one of", pair(sigmfMeta("cu16_le"))],
  ["2 channels", pair(sigmfMeta("ci16_le", { "core:num_channels": 2 }))],
  ["must be above 0", pair(sigmfMeta("ci16_le", { "core:sample_rate": 0 }))],
  ["describes 4500 samples, but it holds 4001", pair(sigmfMeta("ci16_le", {}, { annotations }))],
  ["part-way through a sample", pair(meta, shorts.subarray(1))],
  ["are ci16, not cf32", pair(meta), floats],
  ["1000000 Hz, not 2000000 Hz", pair(meta), { sampleRateHz: 2e6 }],
  ['declares "5000" samples but holds 4001', alone(iqTar(shorts, { Samples: 5000 }))],
  ["real-valued", alone(iqTar(shorts, { Format: "real" }))],
  ["channels", alone(iqTar(shorts, { NumberOfChannels: 2 }))],
  ["cut short", alone(iqTar(shorts).subarray(0, 9000))],
  ["it is empty", alone(""), floats],
  ["every sample is zero", alone(new Float32Array(2000)), floats],
  ["sample 4001 is not a number", alone(values.with(8001, Number.NaN)), floats],
  ["sample 11 is infinite", alone(values.with(20, Number.NEGATIVE_INFINITY)), floats],
  ["it is text", alone("0.125,-0.250\n".repeat(80)), floats],
  ["it is a WAV file", alone("RIFF0000WAVEfmt "), floats],
  ["it is compressed", alone(gzipSync(bytesOf(values))), floats],
  ["it is compressed", alone(zipSync({ a: bytesOf(values) })), floats],
])("refuses: %s", async (message, files, options) => {
  const reading = analysed(files, options);
  await expect(reading).rejects.toThrow(InputError);
  await expect(reading).rejects.toThrow(message);
});
