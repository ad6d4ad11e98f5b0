// JSON for values that hold Float64Arrays, with the arrays carried after it as raw bytes.
const ALIGNMENT = Float64Array.BYTES_PER_ELEMENT;
const ARRAY_KEY = "$float64";

export function floatBytes(values: Float64Array): Uint8Array {
  return new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
}

/** A copy, since the bytes may lie at any offset of a shared buffer. */
export function floatsFrom(bytes: Uint8Array): Float64Array {
  return new Float64Array(new Uint8Array(bytes).buffer);
}

export function pack(value: unknown): Uint8Array<ArrayBuffer> {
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
  const packed = new Uint8Array(ALIGNMENT + header.length + arrayBytes);
  new DataView(packed.buffer).setUint32(0, header.length, true);
  packed.set(header, ALIGNMENT);
  let offset = ALIGNMENT + header.length;
  for (const array of arrays) {
    packed.set(floatBytes(array), offset);
    offset += array.byteLength;
  }
  return packed;
}

export function unpack<T>(packed: Uint8Array): T {
  const start = ALIGNMENT + new DataView(packed.buffer, packed.byteOffset).getUint32(0, true);
  return JSON.parse(new TextDecoder().decode(packed.subarray(ALIGNMENT, start)), (_key, item) => {
    const place: [number, number] | undefined = item?.[ARRAY_KEY];
    return place ? floatsFrom(packed.subarray(start + place[0], start + place[0] + place[1])) : item;
  });
}
