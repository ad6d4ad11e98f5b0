// Writes a zip piece by piece, holding one entry at a time. fflate's writer has no ZIP64. Layouts: PKWARE APPNOTE 4.3, 4.5.3.
import { promisify } from "node:util";
import { crc32, deflateRaw } from "node:zlib";
import { maxArchiveUnpackedBytes } from "@maskbench/rules/internal";

const deflated = promisify(deflateRaw);
const [STORED, DEFLATED] = [0, 8];
const [VERSION, ZIP64_VERSION] = [20, 45];
const [FULL_16, FULL_32] = [0xffff, 0xffffffff];
/** 1980-01-01, so that the same records make the same zip. */
const DOS_DATE = 0x21;
const SAMPLE_BYTES = 65_536;
const PIECE_BYTES = 2 ** 20;

type Field = [widthBytes: 2 | 4 | 8, value: number];

function record(...fields: Field[]): Buffer {
  return Buffer.concat(
    fields.map(([widthBytes, value]) => {
      const bytes = Buffer.alloc(8);
      bytes.writeBigUInt64LE(BigInt(value));
      return bytes.subarray(0, widthBytes);
    }),
  );
}

/** Photographs and reports are compressed already, and a sample shows it. */
async function shrunk(bytes: Uint8Array): Promise<Uint8Array> {
  if (bytes.length > 2 * SAMPLE_BYTES) {
    const sample = bytes.subarray(bytes.length >> 1).subarray(0, SAMPLE_BYTES);
    if ((await deflated(sample)).length > 0.95 * SAMPLE_BYTES) return bytes;
  }
  const packed = await deflated(bytes);
  return packed.length < bytes.length ? packed : bytes;
}

function directoryEnd(count: number, sizeBytes: number, start: number, zip64: boolean): Buffer {
  const [shortCount, shortStart] = zip64 ? [FULL_16, FULL_32] : [count, start];
  const end = record(
    [4, 0x06054b50],
    [4, 0],
    [2, shortCount],
    [2, shortCount],
    [4, sizeBytes],
    [4, shortStart],
    [2, 0],
  );
  if (!zip64) return end;
  return Buffer.concat([
    record([4, 0x06064b50], [8, 44], [2, ZIP64_VERSION], [2, ZIP64_VERSION], [8, 0]),
    record([8, count], [8, count], [8, sizeBytes], [8, start]),
    record([4, 0x07064b50], [4, 0], [8, start + sizeBytes], [4, 1]),
    end,
  ]);
}

export interface ZipLimits {
  /** The first offset that needs ZIP64. */
  zip64FromBytes?: number;
  mostUnpacked?(zipBytes: number): number;
}

/** Paths are ASCII, and each entry is under 4 GB. */
export async function* zipPieces(
  entries: Iterable<[path: string, load: () => Uint8Array]>,
  { zip64FromBytes = FULL_32, mostUnpacked = maxArchiveUnpackedBytes }: ZipLimits = {},
): AsyncGenerator<Uint8Array> {
  const directory: Buffer[] = [];
  let [offset, unpackedBytes] = [0, 0];
  for (const [path, load] of entries) {
    const bytes = load();
    unpackedBytes += bytes.length;
    let packed = await shrunk(bytes);
    // What packs so well that the reader would take it for an inflated archive is left unpacked.
    if (unpackedBytes > mostUnpacked(offset + packed.length)) packed = bytes;

    const name = Buffer.from(path);
    const far = offset >= zip64FromBytes;
    const facts = Buffer.concat([
      record([2, far ? ZIP64_VERSION : VERSION], [2, 0], [2, packed === bytes ? STORED : DEFLATED], [2, 0]),
      record([2, DOS_DATE], [4, crc32(bytes)], [4, packed.length], [4, bytes.length], [2, name.length]),
    ]);
    const extra = far ? record([2, 1], [2, 8], [8, offset]) : Buffer.alloc(0);
    const place = record([2, extra.length], [2, 0], [2, 0], [2, 0], [4, 0], [4, far ? FULL_32 : offset]);
    directory.push(Buffer.concat([record([4, 0x02014b50], [2, ZIP64_VERSION]), facts, place, name, extra]));

    const header = Buffer.concat([record([4, 0x04034b50]), facts, record([2, 0]), name]);
    offset += header.length + packed.length;
    yield header;
    for (let at = 0; at < packed.length; at += PIECE_BYTES) yield packed.subarray(at, at + PIECE_BYTES);
  }
  const listing = Buffer.concat(directory);
  yield listing;
  yield directoryEnd(directory.length, listing.length, offset, offset >= zip64FromBytes || directory.length >= FULL_16);
}
