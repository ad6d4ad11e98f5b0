import { expect, test, vi } from "vitest";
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

test("overlapping reads in two parts of a file stay right as the buffers are reused, on one stream each", async () => {
  const bytes = Uint8Array.from({ length: 2000 }, (_, index) => index % 251);
  const file = new File([bytes], "a.cf32");
  const stream = vi.spyOn(Blob.prototype, "stream");
  const source = fileSource(file, 16);
  for (let from = 0; from < 900; from += 30) {
    for (const offset of [from, 1000 + from]) {
      const into = new Uint8Array(40);
      await source.read(offset, into);
      expect(into).toEqual(bytes.subarray(offset, offset + 40));
    }
  }
  expect(stream).toHaveBeenCalledTimes(2);
});

test("a file that is shorter than when it was chosen is refused", async () => {
  const file = Object.defineProperty(new File([new Uint8Array(40)], "a.cf32"), "size", { value: 100 });
  await expect(fileSource(file, 16).read(0, new Uint8Array(100))).rejects.toThrow("a.cf32 ended early");
  const streamed = fileSource(file, 16);
  await streamed.read(0, new Uint8Array(8));
  await expect(streamed.read(8, new Uint8Array(92))).rejects.toThrow("a.cf32 ended early");
});
