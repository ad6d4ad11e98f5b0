import { Refusal } from "../errors.ts";
import { pictureFormat } from "../image.ts";
import { refuseOversize } from "../limits.ts";

const SNIFFED_BYTES = 4096;
/** Bytes 0x80 to 0x9F of Windows-1252, which some runtimes decode as the control codes of Latin-1. */
const WINDOWS_1252 = "€�‚ƒ„…†‡ˆ‰Š‹Œ�Ž��‘’“”•–—˜™š›œ�žŸ";
const latin1 = new TextDecoder("latin1");

function utf16Encoding(bytes: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  // Without a mark, ASCII in UTF-16 shows as a zero in every other byte.
  const head = bytes.subarray(0, SNIFFED_BYTES);
  if (!head.includes(0)) return undefined;
  const zeroShare = (parity: number): number =>
    head.filter((byte, index) => byte === 0 && index % 2 === parity).length / (head.length / 2);
  const [even, odd] = [zeroShare(0), zeroShare(1)];
  if (odd > 0.7 && even < 0.1) return "utf-16le";
  return even > 0.7 && odd < 0.1 ? "utf-16be" : undefined;
}

function asUtf8(bytes: Uint8Array): Uint8Array {
  const encoding = utf16Encoding(bytes);
  const utf8 = encoding ? new TextEncoder().encode(new TextDecoder(encoding).decode(bytes)) : bytes;
  let start = 0;
  while (utf8[start] === 0xef && utf8[start + 1] === 0xbb && utf8[start + 2] === 0xbf) start += 3;
  // Instruments pad with NUL, and DOS ends a file with Ctrl-Z.
  let end = utf8.length;
  while (end > start && (utf8[end - 1] === 0 || utf8[end - 1] === 0x1a)) end--;
  return new Uint8Array(utf8.buffer, utf8.byteOffset + start, end - start);
}

/** Some instruments end each cell with NULs, as C ends a string. Those are no sign of a binary file. */
function isBinary(head: Uint8Array): boolean {
  const text = latin1.decode(head).replace(/\0{1,64}(?=[,;\t\r\n"])/g, "");
  const controlCodes = text.match(/[^\t-\r -\uffff]/g) ?? [];
  return controlCodes.length > text.length * 0.05;
}

/** The file's text as bytes in which ASCII stands for itself, with no byte-order mark. `textOf` decodes any part. */
export function textBytes(bytes: Uint8Array, name: string): Uint8Array {
  refuseOversize(bytes, name);
  if (pictureFormat(bytes))
    throw new Refusal(name, "this is a picture, which holds no readings; add it as a screenshot");
  const text = asUtf8(bytes);
  let first = 0;
  while (first < text.length && (text[first] as number) <= 0x20) first++;
  if (first === text.length) throw new Refusal(name, "the file is empty");
  const head = text.subarray(0, SNIFFED_BYTES);
  if (isBinary(head)) throw new Refusal(name, "this is a binary file, not text");
  return text;
}

const utf8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

/** UTF-8 where the bytes are valid as such, else Windows-1252. */
export function textOf(bytes: Uint8Array): string {
  try {
    return utf8.decode(bytes);
  } catch {
    return latin1.decode(bytes).replace(/[\x80-\x9f]/g, (code) => WINDOWS_1252.charAt(code.charCodeAt(0) - 0x80));
  }
}
