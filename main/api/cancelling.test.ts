// Requests as Electron's protocol.handle makes them: no abort signal, and a null body for an empty file.
import { expect, test } from "vitest";
import { FIXTURE } from "../archive/testing/transfer.ts";
import { openBench, runWith, scratchDir } from "./testing/bench.ts";

const TRACE = new TextEncoder().encode("Frequency (MHz),Level (dBm)\n4960,-10\n4965,-10\n4970,-10\n");
const UPLOAD = `/files/upload?ref=${encodeURIComponent(JSON.stringify({ kind: "trace", file: "a.csv" }))}`;
const CANCELLED = { status: 422, error: "This was cancelled, and nothing was stored." };

/** On threads of its own: one that has to start cannot finish a small task before the cancel. */
async function withRun() {
  const bench = openBench(scratchDir(), { ownThreads: true });
  return { bench, id: (await bench.call("POST", "/runs", { run: runWith({ powerDbm: 20 }) })).id };
}

test.each([
  ["a file", () => [`${UPLOAD}&job=j`, TRACE]],
  ["an archive", () => ["/archives/upload?name=a.zip&job=j", FIXTURE]],
  ["a report", (id) => [`/runs/${id}/report`, { format: "pdf", job: "j" }]],
])("the jobs route cancels %s under way", async (_, request) => {
  const { bench, id } = await withRun();
  const answer = bench.call("POST", ...request(id));
  while ((await bench.get("/jobs/j")).fraction === null) await new Promise(setImmediate);
  await bench.call("DELETE", "/jobs/j");
  expect(await answer).toEqual(CANCELLED);
  expect(bench.sql("SELECT count(*) FROM runs")).toEqual([1]);
});

test("a cancel that overtakes its request still stops it, and only it", async () => {
  const bench = openBench();
  await bench.call("DELETE", "/jobs/j");
  expect((await bench.call("POST", `${UPLOAD}&job=other`, TRACE)).status).toBe(200);
  expect(await bench.call("POST", `${UPLOAD}&job=j`, TRACE)).toEqual(CANCELLED);
});

test("a cancelled export breaks off, rather than ending as a short zip", async () => {
  const { bench, id } = await withRun();
  const reader = (await bench.send("GET", `/runs/${id}/export?job=j`)).body.getReader();
  await reader.read();
  await bench.call("DELETE", "/jobs/j");
  await expect(reader.read()).rejects.toThrow("cancelled");
  expect(await bench.get("/jobs/j")).toEqual({ fraction: null });
});

test.each([
  [UPLOAD, /a\.csv.*empty/],
  ["/archives/upload?name=a.zip", /a\.zip/],
  ["/backups/restore", /backup|database/],
])("%s refuses a null body with a reason", async (path, reason) => {
  expect(await openBench().call("POST", path)).toEqual({ status: 422, error: expect.stringMatching(reason) });
});
