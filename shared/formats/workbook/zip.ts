import { Inflate } from "fflate";
import { Refusal } from "../errors.ts";
import { MAX_UNPACKED_BYTES } from "../limits.ts";
import { textOf } from "../text/decode.ts";

const [DIRECTORY_END, DIRECTORY_ENTRY] = [0x06054b50, 0x02014b50];
const [END_BYTES, ENTRY_BYTES, LOCAL_HEADER_BYTES] = [22, 46, 30];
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

export interface ZipEntry {
  /** With forward slashes, and otherwise as the zip states it. */
  path: string;
  read(): Uint8Array;
}

/**
 * Every entry of a zip, repeats included. fflate's own unzip checks neither an entry's stated size nor its
 * checksum, and a damaged digit is still a number. `maxBytes` bounds all that is read, whatever the headers say.
 */
export function listZip(zip: Uint8Array, name: string, noun: string, maxBytes: number): ZipEntry[] {
  const view = new DataView(zip.buffer, zip.byteOffset, zip.length);
  const damaged = (): Refusal => new Refusal(name, `the ${noun} is damaged or not whole`);
  const field = (at: number, size: 2 | 4): number => {
    if (at < 0 || at + size > zip.length) throw damaged();
    return size === 2 ? view.getUint16(at, true) : view.getUint32(at, true);
  };

  let unpackedBytes = 0;
  const read = (entry: number): Uint8Array => {
    const [packedSize, size, local] = [field(entry + 20, 4), field(entry + 24, 4), field(entry + 42, 4)];
    unpackedBytes += Math.max(size, packedSize);
    if (unpackedBytes > maxBytes) {
      throw new Refusal(name, `the ${noun} unpacks to over the limit of ${maxBytes / 1e6} MB`);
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
  for (let left = field(end + 10, 2), at = field(end + 16, 4); left > 0; left--) {
    if (field(at, 4) !== DIRECTORY_ENTRY) throw damaged();
    const [entry, nameEnd] = [at, at + ENTRY_BYTES + field(at + 28, 2)];
    const path = textOf(zip.subarray(at + ENTRY_BYTES, nameEnd)).replaceAll("\\", "/");
    entries.push({ path, read: () => read(entry) });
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
