import { type IqAnalysis, iqAnalysisSchema } from "../../model/recording.ts";
import { analyseRecording, type ByteSource, type RecordingOptions } from "../index.ts";

type Content = string | ArrayBufferView;

export function bytesOf(content: Content): Buffer {
  return typeof content === "string"
    ? Buffer.from(content)
    : Buffer.from(content.buffer, content.byteOffset, content.byteLength);
}

export function sourceOf(name: string, content: Content): ByteSource {
  const bytes = bytesOf(content);
  return {
    name,
    size: bytes.length,
    read(offset, into) {
      if (bytes.copy(into, 0, offset) < into.length) throw new Error("Read past the end.");
    },
  };
}

/** Also holds the result against its schema. */
export async function analysed(files: ByteSource[], options: RecordingOptions = {}): Promise<IqAnalysis> {
  return iqAnalysisSchema.parse(await analyseRecording(files, options));
}

/** At 1 MS/s. */
export function analysedRaw(samples: Float32Array | Int16Array | Int8Array | Uint8Array): Promise<IqAnalysis> {
  const integerType = samples instanceof Int16Array ? "ci16" : samples instanceof Int8Array ? "ci8" : "cu8";
  const sampleType = samples instanceof Float32Array ? "cf32" : integerType;
  return analysed([sourceOf("raw.bin", samples)], { sampleType, sampleRateHz: 1e6 });
}

export function sigmfMeta(datatype: string, global: object = {}, rest: object = {}): string {
  const stated = { "core:datatype": datatype, "core:sample_rate": 1e6, "core:version": "1.2.0", ...global };
  return JSON.stringify({ global: stated, captures: [{ "core:sample_start": 0 }], annotations: [], ...rest }, null, 2);
}

export function tarOf(members: Record<string, Content>): Buffer {
  const blocks = Object.entries(members).flatMap(([name, content]) => {
    const [header, bytes] = [Buffer.alloc(512), bytesOf(content)];
    header.write(name);
    header.write(bytes.length.toString(8).padStart(11, "0"), 124);
    header.write("        0", 148);
    header.write(
      `${header
        .reduce((sum, byte) => sum + byte, 0)
        .toString(8)
        .padStart(6, "0")}\0`,
      148,
    );
    return [header, bytes, Buffer.alloc(-bytes.length & 511)];
  });
  return Buffer.concat([...blocks, Buffer.alloc(1024)]);
}
