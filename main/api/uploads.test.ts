import { readdirSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { FIXTURE } from "../archive/testing/transfer.ts";
import { openBench } from "./testing/bench.ts";

async function begun() {
  const bench = openBench();
  const { id } = await bench.call("POST", "/uploads");
  return {
    bench,
    id,
    put: (from, to?) => bench.call("PUT", `/uploads/${id}?offsetBytes=${from}`, FIXTURE.slice(from, to)),
    finish: () => bench.call("POST", "/archives", { upload: id, name: "a.zip" }),
    left: () => readdirSync(join(bench.dataDir, "uploads")),
  };
}

test("an archive sent in slices is imported, and its upload is gone", async () => {
  const { put, finish, left } = await begun();
  expect(await put(0, 1000)).toEqual({ status: 200, sizeBytes: 1000 });
  await put(1000);
  expect((await finish()).runs).toMatchObject([{ outcome: "added" }, { outcome: "added" }]);
  expect(left()).toEqual([]);
  expect((await finish()).status).toBe(404);
});

test.each([
  ["a slice out of place", ({ put }) => put(2000), 409],
  ["a refused import", ({ finish }) => finish(), 422],
  ["cancelling", ({ bench, id }) => bench.call("DELETE", `/uploads/${id}`), 200],
])("%s ends the upload and leaves nothing", async (_, act, status) => {
  const upload = await begun();
  await upload.put(0, 1000);
  expect((await act(upload)).status).toBe(status);
  expect(upload.left()).toEqual([]);
  expect((await upload.put(1000)).status).toBe(404);
});

test("closing removes an unfinished upload, and starting removes those abandoned long ago", async () => {
  const { bench, left } = await begun();
  for (const name of ["old", "recent"]) writeFileSync(join(bench.dataDir, "uploads", name), "x");
  utimesSync(join(bench.dataDir, "uploads", "old"), 0, 0);
  await bench.restart();
  expect(left()).toEqual(["recent"]);
});
