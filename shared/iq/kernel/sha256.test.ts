import { createHash, randomBytes } from "node:crypto";
import { expect, test } from "vitest";
import { createSha256 } from "./sha256.ts";
import { MESSAGE_BYTES } from "./sha256-source.ts";

async function expectAsOpenSsl(pieces) {
  const hashes = [await createSha256(), createHash("sha256")];
  for (const piece of pieces) for (const hash of hashes) hash.update(piece);
  expect(hashes[0].digest("hex")).toBe(hashes[1].digest("hex"));
}

const bytes = randomBytes(4 * MESSAGE_BYTES);

test("every length around a block, a group of four blocks and the buffer's end hashes as OpenSSL has it", {
  timeout: 120_000,
}, async () => {
  for (const from of [0, MESSAGE_BYTES - 300, 2 * MESSAGE_BYTES - 300]) {
    for (let length = from; length < from + 600; length++) await expectAsOpenSsl([bytes.subarray(0, length)]);
  }
});

test.each([1, 63, 1000, MESSAGE_BYTES + 1])("pieces of %i bytes hash as the whole does", async (size) => {
  const count = Math.ceil(bytes.length / size);
  await expectAsOpenSsl(Array.from({ length: count }, (_, index) => bytes.subarray(index * size, (index + 1) * size)));
});

test("a length of more than 2³² bits is counted in full", { timeout: 120_000 }, async () => {
  await expectAsOpenSsl(Array(2 ** 29 / bytes.length + 1).fill(bytes));
});
