// Rohde & Schwarz iq-tar. Its ScalingFactor multiplies every sample alike, so it changes no relative level.
import { quoted } from "../../formats/errors.ts";
import { tagsOf } from "../../formats/workbook/xml.ts";
import { type ByteSource, type Encoding, type Layout, refusal, SAMPLE_BYTES } from "../recording.ts";
import type { Member } from "./tar.ts";

const ENCODINGS = new Map<string, Encoding>([
  ["int8", "ci8"],
  ["int16", "ci16"],
  ["int32", "ci32"],
  ["float32", "cf32"],
  ["float64", "cf64"],
]);

export function iqTarLayout(source: ByteSource, xml: string, members: Member[]): Layout {
  const values = new Map<string, string>();
  for (const { name, text } of tagsOf(xml)) if (!values.has(name)) values.set(name, text.trim());
  const required = (name: string): string => {
    const value = values.get(name);
    if (!value) throw refusal(source, `its description has no ${name}`);
    return value;
  };

  const form = required("Format").toLowerCase();
  if (form === "real") throw refusal(source, "its samples are real-valued, and PAPR needs both I and Q");
  if (form !== "complex" && form !== "polar") throw refusal(source, `its Format, ${quoted(form)}, is not known`);
  const channels = values.get("NumberOfChannels") ?? "1";
  if (Number(channels) !== 1) throw refusal(source, `it holds ${quoted(channels)} channels; record one at a time`);
  const encoding = ENCODINGS.get(required("DataType").toLowerCase());
  if (!encoding || (form === "polar" && !encoding.startsWith("cf"))) {
    throw refusal(source, `its DataType, ${quoted(required("DataType"))}, is not known for ${form} samples`);
  }
  if (!(Number(values.get("ScalingFactor") ?? 1) > 0)) throw refusal(source, "its ScalingFactor is not above zero");

  const dataName = required("DataFilename");
  const data = members.find(({ name }) => name === dataName);
  if (!data) throw refusal(source, `the archive lacks its samples, ${quoted(dataName)}`);
  const [samples, held] = [Number(required("Samples")), data.size / SAMPLE_BYTES[encoding]];
  if (samples !== held) {
    throw refusal(source, `it declares ${quoted(required("Samples"))} samples but holds ${Math.floor(held)}`);
  }
  const centreHz = Number(values.get("CenterFrequency") || Number.NaN);
  return {
    format: "R&S iq-tar",
    encoding,
    polar: form === "polar",
    stretches: [{ offset: data.offset, samples }],
    sampleRateHz: Number(required("Clock")),
    ...(Number.isFinite(centreHz) && { centreHz }),
  };
}
