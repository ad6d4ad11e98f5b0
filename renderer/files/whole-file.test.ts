import { expect, test, vi } from "vitest";
import { readWhole } from "./whole-file.ts";

test("a file over 256 MB is refused by name before any of it is read", async () => {
  const megabyte = new Blob([new Uint8Array(1e6)]);
  const file = new File([...Array(256).fill(megabyte), "x"], "capture.bin");
  const read = vi.spyOn(file, "arrayBuffer");
  await expect(readWhole(file)).rejects.toThrow("capture.bin is over the limit of 256 MB.");
  expect(read).not.toHaveBeenCalled();
  expect((await readWhole(new File(["abc"], "a.csv"))).byteLength).toBe(3);
});
