import { expect, test } from "vitest";
import { pack, unpack, unpackInPlace } from "./pack.ts";

test.each([0, 1, 2, 3, 4, 5, 6, 7])(
  "arrays are unpacked with and without a copy after a name of %i letters",
  (length) => {
    const value = { name: "x".repeat(length), arrays: [Float64Array.of(1.5, -2), Float64Array.of(0, 3e9).subarray(1)] };
    const packed = pack(value);
    expect([unpack(packed), unpackInPlace(packed)]).toEqual([value, value]);
    expect(unpackInPlace(packed).arrays[0].buffer).toBe(packed.buffer);
  },
);
