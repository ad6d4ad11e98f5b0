// Lists a tar file from its headers alone, so that gigabytes of samples can be read where they lie.
// tar-stream and node-tar stream through every byte, and nanotar needs them all in memory; none seeks in a File.
import { type ByteSource, readBytes, readDescription, refusal } from "../recording.ts";

const BLOCK = 512;
const MOST_HEADERS = 1000;

export interface Member {
  name: string;
  offset: number;
  size: number;
}

function field(header: Uint8Array, from: number, length: number): string {
  return new TextDecoder().decode(header.subarray(from, from + length)).split("\0")[0] ?? "";
}

export function isTarHeader(header: Uint8Array): boolean {
  if (header.length < BLOCK) return false;
  const sum = header.subarray(0, BLOCK).reduce((total, byte, at) => total + (at >= 148 && at < 156 ? 32 : byte), 0);
  const written = field(header, 148, 8).trim();
  return /^[0-7]+$/.test(written) && Number.parseInt(written, 8) === sum;
}

/** Octal, or binary from 8 GiB up. */
function sizeOf(header: Uint8Array): number {
  if (header[124] === 0x80) return header.subarray(125, 136).reduce((size, byte) => size * 256 + byte, 0);
  return Number.parseInt(field(header, 124, 12), 8) || 0;
}

export async function tarMembers(source: ByteSource): Promise<Member[]> {
  const members: Member[] = [];
  let extended: { name?: string; size?: number } = {};
  for (let position = 0, count = 0; position < source.size; count++) {
    const header = await readBytes(source, position, BLOCK);
    if (header.every((byte) => byte === 0)) break;
    if (!isTarHeader(header)) throw refusal(source, "the archive is damaged or cut short");
    if (count === MOST_HEADERS) throw refusal(source, "the archive holds too many files to be one recording");
    const { name = field(header, 0, 100), size = sizeOf(header) } = extended;
    const offset = position + BLOCK;
    if (size < 0 || offset + size > source.size) throw refusal(source, "the archive is cut short");
    const type = field(header, 156, 1);
    extended = {};
    if (type === "L") extended.name = (await readDescription(source, offset, size)).split("\0")[0];
    else if (type === "x") {
      const records = await readDescription(source, offset, size);
      const longSize = /^\d+ size=(\d+)$/m.exec(records)?.[1];
      extended = { name: /^\d+ path=(.*)$/m.exec(records)?.[1], size: longSize ? Number(longSize) : undefined };
    } else if (type === "0" || type === "") members.push({ name: name.replace(/^.*[\\/]/, ""), offset, size });
    position = offset + Math.ceil(size / BLOCK) * BLOCK;
  }
  // macOS adds a "._" file beside each real one.
  return members.filter(({ name }) => !name.startsWith("._"));
}
