// JSON for values that hold Float64Arrays, with the arrays carried after it as raw bytes.
import { joinBytes } from "./bytes.ts";

const ALIGNMENT = Float64Array.BYTES_PER_ELEMENT;
const ARRAY_KEY = "$float64";
const SPACE = 0x20;

export function floatBytes(values: Float64Array): Uint8Array {
  return new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
}

/** A copy, since the bytes may lie at any offset of a shared buffer. */
export function floatsFrom(bytes: Uint8Array): Float64Array {
  return new Float64Array(new Uint8Array(bytes).buffer);
}

/** What `pack` joins. The arrays are not copied. */
export function packedParts(value: unknown): Uint8Array[] {
  const arrays: Float64Array[] = [];
  let arrayBytes = 0;
  const header = new TextEncoder().encode(
    JSON.stringify(value, (_key, item: unknown) => {
      if (!(item instanceof Float64Array)) return item;
      arrays.push(item);
      arrayBytes += item.byteLength;
      return { [ARRAY_KEY]: [arrayBytes - item.byteLength, item.byteLength] };
    }),
  );
  // Spaces after the JSON align the arrays.
  const head = new Uint8Array(ALIGNMENT * (1 + Math.ceil(header.length / ALIGNMENT))).fill(SPACE, ALIGNMENT);
  new DataView(head.buffer).setUint32(0, head.length - ALIGNMENT, true);
  head.set(header, ALIGNMENT);
  return [head, ...arrays.map(floatBytes)];
}

export function pack(value: unknown): Uint8Array<ArrayBuffer> {
  return joinBytes(packedParts(value));
}

function unpackWith<T>(packed: Uint8Array, floatsOf: (bytes: Uint8Array) => Float64Array): T {
  const start = ALIGNMENT + new DataView(packed.buffer, packed.byteOffset).getUint32(0, true);
  return JSON.parse(new TextDecoder().decode(packed.subarray(ALIGNMENT, start)), (_key, item) => {
    const place: [number, number] | undefined = item?.[ARRAY_KEY];
    return place ? floatsOf(packed.subarray(start + place[0], start + place[0] + place[1])) : item;
  });
}

export function unpack<T>(packed: Uint8Array): T {
  return unpackWith(packed, floatsFrom);
}

/** As `unpack`, with no copy: the arrays lie in `packed`, which must start its buffer and never change. */
export function unpackInPlace<T>(packed: Uint8Array): T {
  return unpackWith(
    packed,
    ({ buffer, byteOffset, length }) => new Float64Array(buffer, byteOffset, length / ALIGNMENT),
  );
}
