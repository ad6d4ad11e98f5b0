import { afterEnding, CR, LF } from "./lines.ts";

const [TAB, SPACE, QUOTE, PLUS, MINUS, ZERO, LOWER_E] = [0x09, 0x20, 0x22, 0x2b, 0x2d, 0x30, 0x65];
/** The powers of ten that a double holds exactly. */
const POWERS = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
/** Below this, one more digit still makes an exact integer. */
const EXACT_BELOW = 9e14;

export interface ByteLayout {
  separator: number;
  mark: number;
  /** For each cell of a full row, its place in the output, or −1 to skip it. */
  slots: Int32Array;
  leastCells: number;
}

/**
 * Reads a row of bare numbers into `row` without making a string, and returns the offset of the next line.
 * Returns −1 for anything else, which is left to the slower and more lenient reading of cells.
 */
export function scanBareRow(bytes: Uint8Array, start: number, layout: ByteLayout, row: Float64Array): number {
  const { separator, mark, slots, leastCells } = layout;
  const end = bytes.length;
  const spaced = separator === SPACE;
  const otherBlank = separator === TAB ? SPACE : TAB;
  let at = start;
  let byte = at < end ? (bytes[at] as number) : LF;
  for (let cell = 0; ; cell++) {
    while (byte === SPACE || byte === otherBlank) byte = ++at < end ? (bytes[at] as number) : LF;
    const slot = cell < slots.length ? (slots[cell] as number) : -2;
    const isQuoted = byte === QUOTE;
    if (isQuoted) byte = ++at < end ? (bytes[at] as number) : LF;

    if (slot >= 0) {
      const negative = byte === MINUS;
      if (negative || byte === PLUS) byte = ++at < end ? (bytes[at] as number) : LF;
      let digits = 0;
      let mantissa = 0;
      let exponent = 0;
      while ((byte - ZERO) >>> 0 < 10) {
        mantissa = mantissa * 10 + (byte - ZERO);
        digits++;
        byte = ++at < end ? (bytes[at] as number) : LF;
      }
      if (digits > 15) return -1;
      if (byte === mark) {
        byte = ++at < end ? (bytes[at] as number) : LF;
        while ((byte - ZERO) >>> 0 < 10 && mantissa < EXACT_BELOW) {
          mantissa = mantissa * 10 + (byte - ZERO);
          digits++;
          exponent--;
          byte = ++at < end ? (bytes[at] as number) : LF;
        }
        let tail = 0;
        for (let weight = 0.1; (byte - ZERO) >>> 0 < 10; weight /= 10) {
          tail += (byte - ZERO) * weight;
          byte = ++at < end ? (bytes[at] as number) : LF;
        }
        mantissa += tail;
      }
      if (digits === 0) return -1;
      if ((byte | 0x20) === LOWER_E) {
        byte = ++at < end ? (bytes[at] as number) : LF;
        const sign = byte === MINUS ? -1 : 1;
        if (byte === MINUS || byte === PLUS) byte = ++at < end ? (bytes[at] as number) : LF;
        const first = at;
        let power = 0;
        while ((byte - ZERO) >>> 0 < 10 && power < 1000) {
          power = power * 10 + (byte - ZERO);
          byte = ++at < end ? (bytes[at] as number) : LF;
        }
        if (at === first) return -1;
        exponent += sign * power;
      }
      if (exponent < -22 || exponent > 22) return -1;
      const size = exponent < 0 ? mantissa / (POWERS[-exponent] as number) : mantissa * (POWERS[exponent] as number);
      row[slot] = negative ? -size : size;
    } else if (slot === -1) {
      // Between spaces, a word may be the unit of the number before it.
      if (spaced && byte > ZERO + 9) return -1;
      while (byte !== QUOTE && byte !== LF && byte !== CR) {
        if (!isQuoted && (byte === separator || (spaced && byte === TAB))) break;
        byte = ++at < end ? (bytes[at] as number) : LF;
      }
    }

    if (isQuoted) {
      if (byte !== QUOTE) return -1;
      byte = ++at < end ? (bytes[at] as number) : LF;
    }
    const cellEnd = at;
    while (byte === SPACE || byte === otherBlank) byte = ++at < end ? (bytes[at] as number) : LF;
    if (byte === LF || byte === CR) return cell + 1 < leastCells ? -1 : afterEnding(bytes, at);
    if (byte === separator) byte = ++at < end ? (bytes[at] as number) : LF;
    else if (!spaced || at === cellEnd) return -1;
  }
}
