import { createHash, randomBytes } from "node:crypto";
import { expect, it, vi } from "vitest";
import { hashedAsRead } from "./hashes.ts";
import { sourceOf } from "./testing/files.ts";

const MB = 2 ** 20;
const bytes = randomBytes(12 * MB + 5);
const expected = createHash("sha256").update(bytes).digest("hex");

async function afterReading(stretches) {
  const file = sourceOf("a.bin", bytes);
  const read = vi.spyOn(file, "read");
  const { source, digest } = hashedAsRead(file, createHash("sha256"));
  for (const [from, to] of stretches) {
    const into = new Uint8Array(to - from);
    await source.read(from, into);
    expect(bytes.subarray(from, to).equals(into)).toBe(true);
    // As a reader does that swaps bytes in place.
    into.fill(0);
  }
  return { sha256: await digest(), extraReads: read.mock.calls.length - stretches.length };
}

it("needs no read of its own where the reads overlap in order, whatever was glanced at first", async () => {
  const inOrder = [0, 3, 6, 9].map((mb) => [Math.max(0, mb * MB - 99), Math.min(bytes.length, (mb + 3) * MB + 99)]);
  expect(await afterReading([[8 * MB, 9 * MB], ...inOrder, [5, 50]])).toEqual({ sha256: expected, extraReads: 0 });
});

it("takes in a header that was skipped, and an end that was not read", async () => {
  expect(await afterReading([[512, 12 * MB]])).toEqual({ sha256: expected, extraReads: 2 });
});

it("is right for reads that run backwards", async () => {
  expect((await afterReading([11, 7, 3, 0].map((mb) => [mb * MB, (mb + 1) * MB]))).sha256).toBe(expected);
});

it("goes on from where an earlier reader stopped", async () => {
  const hash = createHash("sha256");
  const hasher = {
    takenBytes: 0,
    update(piece) {
      hash.update(piece);
      this.takenBytes += piece.length;
    },
    digest: () => hash.digest("hex"),
  };
  await hashedAsRead(sourceOf("a.bin", bytes), hasher).hashWhile(() => hasher.takenBytes < 3 * MB);
  expect(hasher.takenBytes).toBe(3 * MB);
  expect(await hashedAsRead(sourceOf("a.bin", bytes), hasher).digest()).toBe(expected);
});
