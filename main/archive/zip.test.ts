import { randomBytes } from "node:crypto";
import { closeSync, openSync, writeFileSync, writeSync } from "node:fs";
import { join } from "node:path";
import { listZip } from "@maskbench/rules/formats";
import { unzipSync } from "fflate";
import { expect, test } from "vitest";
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

test.each([undefined, 100])("a zip with ZIP64 from offset %s is read from disk", async (zip64FromBytes) => {
  const zip = await zipped(FILES, { zip64FromBytes });
  const file = join(scratchDir(), "a.zip");
  writeFileSync(file, zip);
  expect(zip.subarray(-98, -94).toString("latin1") === "PK\x06\x06").toBe(zip64FromBytes !== undefined);
  expect(zip.length).toBeLessThan(2.51e6);
  expect(readBack(zipFile(file))).toEqual(hashes(FILES));
});

test("another reader opens it", async () => {
  expect(hashes(unzipSync(await zipped(FILES)))).toEqual(hashes(FILES));
});

test("an entry is found past 4 GB in a sparse file", async () => {
  const zip = await zipped({ c: FILES["a.csv"] }, { zip64FromBytes: 0 });
  const gapBytes = 5e9;
  // The offsets of the entry, the directory and the ZIP64 end record.
  for (const at of [-106, -50, -34].map((fromEnd) => zip.length + fromEnd))
    zip.writeBigUInt64LE(zip.readBigUInt64LE(at) + BigInt(gapBytes), at);
  const file = join(scratchDir(), "a.zip");
  const descriptor = openSync(file, "w");
  writeSync(descriptor, zip, 0, zip.length, gapBytes);
  closeSync(descriptor);
  expect(readBack(zipFile(file))).toEqual([["c", sha256(FILES["a.csv"])]]);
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
