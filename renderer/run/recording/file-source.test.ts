import { expect, test } from "vitest";
import { fileSource } from "./file-source.ts";

test("any stretch reads as the file has it, across blocks and in any order, and none past its end", async () => {
  const bytes = Uint8Array.from({ length: 100 }, (_, index) => index);
  const source = fileSource(new File([bytes], "a.cf32"), 16);
  for (const [offset, length] of [
    [0, 16],
    [10, 40],
    [95, 5],
    [3, 1],
    [0, 100],
  ]) {
    const into = new Uint8Array(length);
    await source.read(offset, into);
    expect(into).toEqual(bytes.subarray(offset, offset + length));
  }
  await expect(source.read(98, new Uint8Array(4))).rejects.toThrow("ended early");
});
