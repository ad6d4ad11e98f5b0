import { Inflate } from "fflate";
import { MAX_UNPACKED_BYTES } from "../../model/limits.ts";
import { Refusal } from "../errors.ts";
import { textOf } from "../text/decode.ts";

const [DIRECTORY_END, DIRECTORY_ENTRY] = [0x06054b50, 0x02014b50];
const [END_BYTES, ENTRY_BYTES, LOCAL_HEADER_BYTES] = [22, 46, 30];
const [ZIP64_END, ZIP64_LOCATOR, LOCATOR_BYTES, ZIP64_EXTRA] = [0x06064b50, 0x07064b50, 20, 1];
/** A field with this value is stated in 64 bits elsewhere. */
const IN_ZIP64 = 0xffffffff;
const STORED = 0;
/** Deflate expands by about 1000 at most, so a step of this size cannot go far past a stated size. */
const STEP_BYTES = 8192;

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});

function crcOf(bytes: Uint8Array): number {
  let crc = -1;
  for (let i = 0; i < bytes.length; i++) crc = (crc >>> 8) ^ (CRC_TABLE[(crc ^ (bytes[i] as number)) & 0xff] as number);
  return ~crc >>> 0;
}

/** Throws a RangeError as soon as there is more than `size`. */
function inflated(packed: Uint8Array, size: number): Uint8Array {
  const bytes = new Uint8Array(size);
  let filled = 0;
  const stream = new Inflate((chunk) => {
    bytes.set(chunk, filled);
    filled += chunk.length;
  });
  for (let at = 0; at < packed.length; at += STEP_BYTES) {
    stream.push(packed.subarray(at, at + STEP_BYTES), at + STEP_BYTES >= packed.length);
  }
  return bytes;
}

/** A zip in memory, or one that is read from disk as it is asked for. */
export interface ZipBytes {
  length: number;
  subarray(start: number, end: number): Uint8Array;
}

export interface ZipEntry {
  /** With forward slashes, and otherwise as the zip states it. */
  path: string;
  /** The most that `read` holds of it, packed or unpacked. */
  sizeBytes: number;
  read(): Uint8Array;
}

type Extent = [sizeBytes: number, packedBytes: number, headerOffset: number];

/**
 * Every entry of a zip, repeats included. `maxBytes` bounds all that is read, whatever the headers say.
 * No library fits: this and `readSource` are released as synchronous, which zip.js and yauzl are not, and fflate's
 * unzip needs the whole zip in memory and checks no checksum, though a damaged digit is still a number.
 */
export function listZip(zip: ZipBytes, name: string, noun: string, maxBytes: number): ZipEntry[] {
  const damaged = (): Refusal => new Refusal(name, `the ${noun} is damaged or not whole`);
  const field = (at: number, size: 2 | 4 | 8): number => {
    if (at < 0 || at + size > zip.length) throw damaged();
    return zip.subarray(at, at + size).reduceRight((value, byte) => value * 256 + byte, 0);
  };

  /** APPNOTE 4.5.3: those that do not fit follow one another, in this order, in an extra field. */
  const extentOf = (entry: number, extraStart: number): Extent => {
    const stated: Extent = [field(entry + 24, 4), field(entry + 20, 4), field(entry + 42, 4)];
    if (!stated.includes(IN_ZIP64)) return stated;
    for (let at = extraStart; at < extraStart + field(entry + 30, 2); at += 4 + field(at + 2, 2)) {
      if (field(at, 2) !== ZIP64_EXTRA) continue;
      let taken = 0;
      return stated.map((value) => (value === IN_ZIP64 ? field(at + 4 + 8 * taken++, 8) : value)) as Extent;
    }
    return stated;
  };

  let unpackedBytes = 0;
  const counted = new Set<number>();
  const read = (entry: number, [size, packedSize, local]: Extent): Uint8Array => {
    if (!counted.has(entry)) unpackedBytes += Math.max(size, packedSize);
    counted.add(entry);
    if (unpackedBytes > maxBytes) {
      throw new Refusal(name, `the ${noun} unpacks to over the limit of ${Math.round(maxBytes / 1e6)} MB`);
    }
    const start = local + LOCAL_HEADER_BYTES + field(local + 26, 2) + field(local + 28, 2);
    const packed = zip.subarray(start, start + packedSize);
    let bytes: Uint8Array;
    try {
      bytes = field(entry + 10, 2) === STORED ? packed : inflated(packed, size);
    } catch {
      throw damaged();
    }
    if (crcOf(bytes) !== field(entry + 16, 4)) throw damaged();
    return bytes;
  };

  let end = zip.length - END_BYTES;
  while (field(end, 4) !== DIRECTORY_END) if (zip.length - --end > END_BYTES + 0xffff) throw damaged();
  const entries: ZipEntry[] = [];
  let [left, at] = [field(end + 10, 2), field(end + 16, 4)];
  if (end >= LOCATOR_BYTES && field(end - LOCATOR_BYTES, 4) === ZIP64_LOCATOR) {
    const end64 = field(end - LOCATOR_BYTES + 8, 8);
    if (field(end64, 4) !== ZIP64_END) throw damaged();
    [left, at] = [field(end64 + 32, 8), field(end64 + 48, 8)];
  }
  for (; left > 0; left--) {
    if (field(at, 4) !== DIRECTORY_ENTRY) throw damaged();
    const [entry, nameEnd] = [at, at + ENTRY_BYTES + field(at + 28, 2)];
    const path = textOf(zip.subarray(at + ENTRY_BYTES, nameEnd)).replaceAll("\\", "/");
    const extent = extentOf(entry, nameEnd);
    entries.push({ path, sizeBytes: Math.max(extent[0], extent[1]), read: () => read(entry, extent) });
    at = nameEnd + field(at + 30, 2) + field(at + 32, 2);
  }
  return entries;
}

/** Gives each part of a workbook by its path. */
export function openZip(zip: Uint8Array, name: string): (path: string) => Uint8Array | undefined {
  const entries = listZip(zip, name, "workbook", MAX_UNPACKED_BYTES);
  const byPath = new Map(entries.map((entry) => [entry.path.toLowerCase(), entry]));
  return (path) => byPath.get(path.toLowerCase())?.read();
}
