import { randomBytes } from "node:crypto";
import { closeSync, openSync, writeSync } from "node:fs";
import { join } from "node:path";
import { listZip } from "@maskbench/rules/formats";
import { unzipSync } from "fflate";
import { expect, onTestFinished, test, vi } from "vitest";
import { scratchDir } from "../api/testing/bench.ts";
import { sha256 } from "./testing/transfer.ts";
import { zipFile } from "./zip-file.ts";
import { zipPieces } from "./zip-out.ts";

const lazy = (files) => Object.entries(files).map(([path, bytes]) => [path, () => bytes]);
const zipped = async (files, limits?) => Buffer.concat(await Array.fromAsync(zipPieces(lazy(files), limits)));
const hashes = (files) => Object.entries(files).map(([path, bytes]) => [path, sha256(bytes)]);
const readBack = (zip, maxBytes = 1e9) =>
  listZip(zip, "a.zip", "archive", maxBytes).map(({ path, read }) => [path, sha256(read())]);

const FILES = { "a.csv": Buffer.from("4965,-10\n".repeat(30_000)), "b.jpg": randomBytes(2.5e6), c: Buffer.alloc(0) };

test.each([0, 2 ** 32 - 1000, 5e9])("a zip that begins at offset %s of a sparse file is read", async (offset) => {
  const zip = await zipped(FILES, { offset });
  const file = join(scratchDir(), "a.zip");
  const descriptor = openSync(file, "w");
  writeSync(descriptor, zip, 0, zip.length, offset);
  closeSync(descriptor);
  expect(zip.subarray(-98, -94).toString("latin1") === "PK\x06\x06").toBe(offset > 0);
  expect(zip.length).toBeLessThan(2.51e6);
  expect(readBack(zipFile(file))).toEqual(hashes(FILES));
});

test("another reader opens it", async () => {
  expect(hashes(unzipSync(await zipped(FILES)))).toEqual(hashes(FILES));
});

test("the same files make the same zip on another day", async () => {
  const first = sha256(await zipped(FILES));
  vi.setSystemTime("2031-05-06T07:08:09Z");
  onTestFinished(() => vi.useRealTimers());
  expect(sha256(await zipped(FILES))).toBe(first);
});

test("what is written never looks inflated to the reader", async () => {
  const mostUnpacked = (zipBytes) => 1e5 + 3 * zipBytes;
  const blanks = Object.fromEntries(Array.from({ length: 20 }, (_, index) => [index, Buffer.alloc(4e4)]));
  const zip = await zipped(blanks, { mostUnpacked });
  expect(zip.length).toBeLessThan(4e5);
  expect(readBack(zip, mostUnpacked(zip.length))).toEqual(hashes(blanks));
  const tight = await zipped(blanks);
  expect(() => readBack(tight, mostUnpacked(tight.length))).toThrow(/over the limit/);
});

test("a file is not loaded until the one before it has been taken", async () => {
  const loaded = [];
  const load = (path) => () => Uint8Array.of(loaded.push(path));
  await zipPieces(["a", "b"].map((path) => [path, load(path)])).next();
  expect(loaded).toEqual(["a"]);
});
