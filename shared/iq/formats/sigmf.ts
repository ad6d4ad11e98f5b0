import { z } from "zod";
import { quoted } from "../../formats/errors.ts";
import { type ByteSource, type Encoding, type Layout, refusal, SAMPLE_BYTES, wholeSamples } from "../recording.ts";
import type { Member } from "./tar.ts";

const count = z.int().min(0);
const metadataSchema = z.object({
  global: z.object({
    "core:datatype": z.string(),
    "core:sample_rate": z.number().optional(),
    "core:num_channels": count.default(1),
    "core:sha512": z.string().optional(),
    "core:offset": count.default(0),
    "core:trailing_bytes": count.default(0),
  }),
  captures: z
    .array(
      z.object({
        "core:sample_start": count.default(0),
        "core:header_bytes": count.default(0),
        "core:frequency": z.number().optional(),
      }),
    )
    .default([]),
  annotations: z
    .array(z.object({ "core:sample_start": count.default(0), "core:sample_count": count.default(0) }))
    .default([]),
});

function parseMetadata(meta: ByteSource, text: string): z.infer<typeof metadataSchema> {
  try {
    return metadataSchema.parse(JSON.parse(text));
  } catch (error) {
    if (!(error instanceof z.ZodError)) throw refusal(meta, "its SigMF metadata is not valid JSON");
    throw refusal(meta, `its SigMF metadata has no usable ${error.issues[0]?.path.join(".") || "content"}`);
  }
}

function encodingOf(meta: ByteSource, datatype: string): Encoding {
  if (/^r[fiu]\d/.test(datatype)) throw refusal(meta, "its samples are real-valued, and PAPR needs both I and Q");
  const encoding = datatype.replace(/_[lb]e$/, "");
  if (Object.hasOwn(SAMPLE_BYTES, encoding)) return encoding as Encoding;
  throw refusal(meta, `its datatype, ${quoted(datatype)}, is not one of ${Object.keys(SAMPLE_BYTES).join(", ")}`);
}

/** `data` is the part of `source` that holds the dataset. */
export function sigmfLayout(
  meta: ByteSource,
  text: string,
  source: ByteSource,
  data: Omit<Member, "name">,
  givenRateHz: number | undefined,
): Layout {
  const { global, captures, annotations } = parseMetadata(meta, text);
  const encoding = encodingOf(meta, global["core:datatype"]);
  const channels = global["core:num_channels"];
  if (channels !== 1) throw refusal(meta, `it holds ${channels} channels; record one at a time`);
  const sampleRateHz = global["core:sample_rate"] ?? givenRateHz;
  if (sampleRateHz === undefined) {
    throw refusal(meta, 'it states no sample rate; give --sample-rate, or "sampleRateHz" in a run file');
  }

  const headerBytes = captures.reduce((sum, capture) => sum + capture["core:header_bytes"], 0);
  const samples = wholeSamples(source, data.size - headerBytes - global["core:trailing_bytes"], encoding);
  // Writers differ on whether their indices count from core:offset.
  const first = Math.min(global["core:offset"], captures[0]?.["core:sample_start"] ?? Number.POSITIVE_INFINITY);
  const starts = captures.map((capture) => capture["core:sample_start"] - first);
  if (starts.some((start, index) => start < (starts[index - 1] ?? 0)))
    throw refusal(meta, "its captures are out of order");
  const described = annotations.reduce(
    (most, note) => Math.max(most, note["core:sample_start"] + note["core:sample_count"] - global["core:offset"]),
    starts.at(-1) ?? 0,
  );
  if (described > samples) {
    throw refusal(source, `it is cut short: its metadata describes ${described} samples, but it holds ${samples}`);
  }

  const stretches = [];
  let [offset, from] = [data.offset, 0];
  for (const [index, { "core:header_bytes": skipped }] of captures.entries()) {
    if (skipped === 0) continue;
    const length = (starts[index] ?? 0) - from;
    stretches.push({ offset, samples: length });
    offset += length * SAMPLE_BYTES[encoding] + skipped;
    from += length;
  }
  stretches.push({ offset, samples: samples - from });

  const centres = new Set(captures.flatMap((capture) => capture["core:frequency"] ?? []));
  return {
    format: "SigMF",
    encoding,
    bigEndian: global["core:datatype"].endsWith("_be"),
    stretches,
    sampleRateHz,
    ...(data.size === source.size && global["core:sha512"] && { sha512: global["core:sha512"].toLowerCase() }),
    ...(centres.size === 1 && { centreHz: [...centres][0] }),
  };
}
