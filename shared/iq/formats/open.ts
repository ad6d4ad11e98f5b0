import { InputError } from "../../model/input-error.ts";
import {
  type ByteSource,
  type Layout,
  RawSamplesError,
  type Recording,
  type RecordingOptions,
  readBytes,
  readDescription,
  refusal,
  sampleCount,
} from "../recording.ts";
import { iqTarLayout } from "./iq-tar.ts";
import { rawLayout } from "./raw.ts";
import { sigmfLayout } from "./sigmf.ts";
import { isTarHeader, tarMembers } from "./tar.ts";

const HEAD_BYTES = 512;
const MOST_RATE_HZ = 1e12;
const CHOOSE_BOTH = "a SigMF recording is two files; choose both its .sigmf-meta and its .sigmf-data";
/** Read as samples, these would give a plausible and wrong answer. */
const OTHER_FILES: [RegExp, string][] = [
  [/^(RIFF|RF64).{4}WAVE/s, "a WAV file"],
  [/^MATLAB \d/, "a MATLAB file"],
  [/^.NUMPY/s, "a NumPy file"],
  [/^\{TYPE: ?SMU/, "an R&S waveform file"],
  // biome-ignore lint/suspicious/noControlCharactersInRegex: the first bytes of zip and gzip
  [/^(PK\x03\x04|\x1f\x8b\x08[\x00\x08].{4}[\x00\x02\x04][\x00\x03\x0b\xff])/s, "compressed"],
  [/^(?=.*\n)(?=.*\d[,;\t .]-?\d)[\t\r\n -~]{64,}$/s, "text"],
];

async function headOf(source: ByteSource): Promise<{ isTar: boolean; isMetadata: boolean; text: string }> {
  const bytes = await readBytes(source, 0, HEAD_BYTES);
  const isMetadata = /^\s*\{\s*"[\w:]+"\s*:/.test(new TextDecoder().decode(bytes));
  return { isTar: isTarHeader(bytes), isMetadata, text: String.fromCharCode(...bytes) };
}

async function archiveLayout(source: ByteSource, { sampleRateHz }: RecordingOptions): Promise<Layout> {
  const members = await tarMembers(source);
  const descriptions = members.filter(({ name }) => /\.(xml|sigmf-meta)$/i.test(name));
  if (descriptions.filter(({ name }) => name.endsWith(".sigmf-meta")).length > 1) {
    throw refusal(source, "the archive holds several recordings; unpack it and choose one");
  }
  for (const { name, offset, size } of descriptions) {
    const text = await readDescription(source, offset, size);
    if (text.includes("<RS_IQ_TAR_FileFormat")) return iqTarLayout(source, text, members);
    const data = members.find((member) => member.name === name.replace(/meta$/, "data") && member.name !== name);
    if (data) return sigmfLayout(source, text, source, data, sampleRateHz);
  }
  throw refusal(source, "the archive holds neither a whole iq-tar recording nor a whole SigMF one");
}

async function singleLayout(source: ByteSource, options: RecordingOptions): Promise<Layout> {
  const { isTar, isMetadata, text } = await headOf(source);
  if (isTar) return archiveLayout(source, options);
  if (isMetadata) throw refusal(source, CHOOSE_BOTH);
  const other = OTHER_FILES.find(([pattern]) => pattern.test(text));
  if (other) throw refusal(source, `it is ${other[1]}, not SigMF, iq-tar or raw samples`);
  const { sampleType: encoding, sampleRateHz } = options;
  if (encoding === undefined || sampleRateHz === undefined) {
    if (/\.sigmf-data$/i.test(source.name)) throw refusal(source, CHOOSE_BOTH);
    throw new RawSamplesError(
      `${source.name}: raw samples do not state their type or rate; give --sample-type (cf32, ci16, ci8, cu8) and --sample-rate, or "sampleType" and "sampleRateHz" in a run file.`,
    );
  }
  return rawLayout(source, encoding, sampleRateHz, options.sampleOrder);
}

async function recognise<Source extends ByteSource>(
  files: readonly Source[],
  options: RecordingOptions,
): Promise<Recording<Source>> {
  const [first, second] = files;
  if (first && !second) return { source: first, layout: await singleLayout(first, options) };
  if (first && second && files.length === 2) {
    const [meta, source] = (await headOf(first)).isMetadata ? [first, second] : [second, first];
    const [metaHead, dataHead] = [await headOf(meta), await headOf(source)];
    if (metaHead.isMetadata && !dataHead.isMetadata && !dataHead.isTar) {
      const [metaStem, dataStem] = [meta, source].map(({ name }) => /^(.*)\.sigmf-(meta|data)$/i.exec(name)?.[1]);
      if (metaStem && dataStem && metaStem !== dataStem) throw refusal(meta, `it does not belong to ${source.name}`);
      const data = { offset: 0, size: source.size };
      return { source, layout: sigmfLayout(meta, await readDescription(meta), source, data, options.sampleRateHz) };
    }
    const named = files.find(({ name }) => /\.sigmf-meta$/i.test(name));
    if (named) throw refusal(named, "it is not the SigMF metadata of the other file");
  }
  throw new InputError("Choose one recording: a single file, or a .sigmf-meta with its .sigmf-data.");
}

/** Finds the samples in one file or a SigMF pair, without reading them. */
export async function openRecording<Source extends ByteSource>(
  files: readonly Source[],
  options: RecordingOptions,
): Promise<Recording<Source>> {
  const empty = files.find(({ size }) => size === 0);
  if (empty) throw refusal(empty, "it is empty");
  const { source, layout } = await recognise(files, options);
  const { encoding, sampleRateHz } = layout;
  if (!(sampleRateHz > 0 && sampleRateHz <= MOST_RATE_HZ)) {
    throw refusal(source, `its sample rate must be above 0 and at most ${MOST_RATE_HZ / 1e9} GHz`);
  }
  if ((options.sampleType ?? encoding) !== encoding) {
    throw refusal(source, `it states that its samples are ${encoding}, not ${options.sampleType}`);
  }
  if (Math.abs((options.sampleRateHz ?? sampleRateHz) / sampleRateHz - 1) > 1e-9) {
    throw refusal(source, `it states a sample rate of ${sampleRateHz} Hz, not ${options.sampleRateHz} Hz`);
  }
  if ((options.sampleOrder ?? "pairs") !== "pairs" && !layout.inBlocks) {
    throw refusal(source, "its format holds I and Q in pairs, not in blocks");
  }
  if (sampleCount(layout) === 0) throw refusal(source, "it holds no samples");
  return { source, layout };
}
