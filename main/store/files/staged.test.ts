import { atOnce, PIECE_BYTES } from "@maskbench/rules";
import { expect, onTestFinished, test } from "vitest";
import { scratchDir } from "../../api/testing/bench.ts";
import { openDatabase } from "../database/database.ts";
import { inTurns, originalKey, readingStaged, stagedBytes, staging, unstaging } from "./staged.ts";
import { restage, stagedRows } from "./staged-rows.ts";

const KEY = originalKey("a");
/** Three pieces, each unlike the others. */
const long = (seed = 0) => Uint8Array.from({ length: 2 * PIECE_BYTES + 5 }, (_, index) => (index + seed) % 251);
const holds = (db, bytes) => Buffer.from(bytes).equals(stagedBytes(db, KEY));
const pieces = (db) => db.prepare("SELECT count(*) FROM staged_pieces").pluck().get();

function open() {
  const db = openDatabase(scratchDir());
  onTestFinished(() => db.close());
  return db;
}

test("bytes cannot be read until their last piece is staged, and then come back whole", () => {
  const db = open();
  const steps = staging(() => db, KEY, long());
  steps.next();
  expect([pieces(db), stagedBytes(db, KEY)]).toEqual([1, undefined]);
  atOnce(steps);
  expect([pieces(db), holds(db, long())]).toEqual([3, true]);
});

test("of two stagings under one key at the same time, the first stays unmixed and the other leaves nothing", async () => {
  const db = open();
  await Promise.all([0, 1].map((seed) => inTurns(staging(() => db, KEY, long(seed)))));
  expect([pieces(db), holds(db, long(0))]).toEqual([3, true]);
});

test.each([
  ["a reopening, which carries the pieces over", true],
  ["a restore, which does not", false],
])("staging across %s gives all or nothing", (_, carried) => {
  const [first, second] = [open(), open()];
  let db = first;
  const steps = staging(() => db, KEY, long());
  steps.next();
  if (carried) restage(second, stagedRows(first));
  db = second;
  atOnce(steps);
  if (!carried) {
    expect([pieces(db), stagedBytes(db, KEY)]).toEqual([0, undefined]);
    atOnce(staging(() => db, KEY, long()));
  }
  expect(holds(db, long())).toBe(true);
});

test("a full disk leaves no piece behind", () => {
  const db = open();
  db.pragma("temp.max_page_count = 50");
  expect(() => atOnce(staging(() => db, KEY, long()))).toThrow(/full/);
  expect([pieces(db), stagedBytes(db, KEY)]).toEqual([0, undefined]);
});

test("a reading that a save overtakes gives nothing, never a part", () => {
  const db = open();
  atOnce(staging(() => db, KEY, long()));
  const reading = readingStaged(() => db, KEY);
  reading.next();
  atOnce(unstaging(() => db, KEY));
  expect([pieces(db), atOnce(reading)]).toEqual([0, undefined]);
});
