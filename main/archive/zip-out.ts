// Writes a zip piece by piece, holding one entry at a time. zip.js lays it out, with ZIP64 where it is needed.
import { promisify } from "node:util";
import { crc32, deflateRaw } from "node:zlib";
import { maxArchiveUnpackedBytes } from "@maskbench/rules/internal";
import { Uint8ArrayReader, ZipWriter } from "@zip.js/zip.js/lib/zip-core-custom.js";

const deflated = promisify(deflateRaw);
const [STORED, DEFLATED] = [0, 8];
/** 1980-01-01, so that the same records make the same zip. */
const FIXED_DATE = { rawLastModDate: 0x21 << 16, extendedTimestamp: false };
const SAMPLE_BYTES = 65_536;

/** Photographs and reports are compressed already, and a sample shows it. */
async function shrunk(bytes: Uint8Array): Promise<Uint8Array> {
  if (bytes.length > 2 * SAMPLE_BYTES) {
    const sample = bytes.subarray(bytes.length >> 1).subarray(0, SAMPLE_BYTES);
    if ((await deflated(sample)).length > 0.95 * SAMPLE_BYTES) return bytes;
  }
  const packed = await deflated(bytes);
  return packed.length < bytes.length ? packed : bytes;
}

export interface ZipOptions {
  /** Where in its file the zip begins. */
  offset?: number;
  mostUnpacked?(zipBytes: number): number;
}

/** Entries are packed here and passed through zip.js, since whether one stays packed depends on how well it packs. */
export async function* zipPieces(
  entries: Iterable<[path: string, load: () => Uint8Array]>,
  { offset, mostUnpacked = maxArchiveUnpackedBytes }: ZipOptions = {},
): AsyncGenerator<Uint8Array> {
  const pieces: Uint8Array[] = [];
  const output = new WritableStream<Uint8Array>({ write: (piece) => void pieces.push(piece) });
  const zip = new ZipWriter(output, { ...FIXED_DATE, offset, passThrough: true, useWebWorkers: false });
  let [packedBytes, unpackedBytes] = [0, 0];
  for (const [path, load] of entries) {
    const bytes = load();
    unpackedBytes += bytes.length;
    let packed = await shrunk(bytes);
    // What packs so well that the reader would take it for an inflated archive is left unpacked.
    if (unpackedBytes > mostUnpacked(packedBytes + packed.length)) packed = bytes;
    packedBytes += packed.length;
    await zip.add(path, new Uint8ArrayReader(packed), {
      compressionMethod: packed === bytes ? STORED : DEFLATED,
      uncompressedSize: bytes.length,
      crc32: crc32(bytes),
    });
    yield* pieces.splice(0);
  }
  await zip.close();
  yield* pieces;
}
