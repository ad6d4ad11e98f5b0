import { readRunFile } from "@maskbench/rules/formats";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { FIXTURE, importZip, rowCounts, sha256 } from "../archive/testing/transfer.ts";
import { openDatabase } from "../store/database/database.ts";
import { adoptRun } from "../store/records/runs.ts";
import { openBench, runWith, scratchDir } from "./testing/bench.ts";

const ENTRIES = unzipSync(FIXTURE);
const many = (count, item = {}) => Array(count).fill(item);
const configurations = (count, transmitters = [{}]) =>
  many(count).map((_, index) => ({ id: `c${index}`, bandwidthMHz: 20, centreMHz: 4965, transmitters }));
const post = async (bench, body) => {
  const headers = { "content-type": "application/json" };
  return (await bench.fetch(new Request("http://localhost/api/runs", { method: "POST", headers, body }))).json();
};

function archiveWith(path, change) {
  const bytes = strToU8(JSON.stringify(change(JSON.parse(strFromU8(ENTRIES[path])))));
  const manifest = strFromU8(ENTRIES["manifest.json"]).replace(sha256(ENTRIES[path]), sha256(bytes));
  return zipSync({ ...ENTRIES, [path]: bytes, "manifest.json": strToU8(manifest) });
}

test.each([
  ["5,000 configurations", { configurations: many(300_000) }],
  ["10,000 transmitters in all", { configurations: configurations(157, many(64)) }],
  ["20,000 traces", { configurations: configurations(3, [{ traces: many(6667) }]) }],
  ["10,000 stability rows", { stability: many(10_001) }],
])("a run of over %s is refused at every edge, and nothing is stored", async (limit, excess) => {
  const [bench, run, over] = [openBench(), runWith({}, excess), ` is over the limit of ${limit}.`];
  const { id } = await bench.call("POST", "/runs", { run: runWith() });
  const before = rowCounts(bench);
  expect(await bench.call("POST", "/runs", { run })).toEqual({ status: 422, error: `The run${over}` });
  expect((await bench.call("PUT", `/runs/${id}`, { version: 1, document: run })).error).toBe(`The run${over}`);
  expect(() => readRunFile(strToU8(JSON.stringify(run)), "run.json")).toThrow(`run.json${over}`);
  const zip = archiveWith("records/run-1.json", (record) => ({ ...record, document: run }));
  expect((await importZip(bench, zip)).error).toBe(`a.zip: records/run-1.json${over}`);
  expect(rowCounts(bench)).toEqual(before);
});

test("JSON that is too deep or has too many values is refused unparsed", async () => {
  const bench = openBench();
  const manifest = async (text) => (await importZip(bench, zipSync({ "manifest.json": strToU8(text) }))).error;
  // Neither is whole, so a parser would have refused them in other words.
  const [deep, wide] = ["[".repeat(1e6), `[${"0,".repeat(4.2e6)}`];
  expect(await manifest(deep)).toBe("a.zip: manifest.json is over the limit of 32 levels of nesting.");
  expect(await manifest(wide)).toMatch(/^a\.zip is over the limit of 4,[01]\d\d,\d+ values for an archive of its size/);
  expect((await post(bench, deep)).error).toBe("The request is over the limit of 32 levels of nesting.");
  expect((await post(bench, wide)).error).toBe("The request is over the limit of 4,000,000 values.");
  expect(() => readRunFile(new Uint8Array(64e6 + 1), "run.json")).toThrow("over the limit of 64 MB");
});

test("brackets and quotes in a user's text are not nesting", async () => {
  const run = runWith({}, { name: "\\", notes: `"${"[{".repeat(100)}` });
  expect((await openBench().call("POST", "/runs", { run })).status).toBe(200);
});

test("a large document is refused at its first fault, and a small one with all of them", async () => {
  const bench = openBench();
  const refusal = async (count) =>
    (await bench.call("POST", "/runs", { run: runWith({ retest: many(count, null) }) })).error;
  expect(await refusal(7)).toMatch(/retest\[4\][^;]*; and 2 more\.$/);
  expect(await refusal(300_000)).toMatch(/^[^;]*retest\[0\][^;]*$/);
});

test("a run at the limit, with 5,000 traces, is stored and travels in an archive", async () => {
  const [bench, other] = [openBench(), openBench()];
  const { file } = await bench.upload(
    "a.csv",
    "Frequency (Hz),Level (dBm)\n4960000000,-10\n4965000000,-11\n4970000000,-12\n",
  );
  const run = runWith({}, { configurations: configurations(5000, [{ traces: [{ role: "mask", file }] }]) });
  const { id } = await bench.call("POST", "/runs", { run });
  await importZip(other, await bench.bytes("GET", `/runs/${id}/export`));
  expect((await other.get(`/runs/${id}`)).document).toEqual(run);
});

test("a run that was stored past a limit opens whole and can be edited, but cannot grow", async () => {
  const [dataDir, run] = [scratchDir(), runWith({}, { configurations: configurations(5001) })];
  const db = openDatabase(dataDir);
  const id = adoptRun(db, run);
  db.close();
  const bench = openBench(dataDir);
  const save = (version, change) => bench.call("PUT", `/runs/${id}`, { version, document: { ...run, ...change } });
  expect((await bench.get(`/runs/${id}`)).document).toEqual(run);
  expect(await save(1, { name: "Renamed" })).toMatchObject({ version: 2 });
  expect((await save(2, { configurations: configurations(5002) })).error).toMatch(/limit of 5,000 configurations/);
});
