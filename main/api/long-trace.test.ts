import { readdirSync } from "node:fs";
import { unpack } from "@maskbench/rules";
import { expect, test } from "vitest";
import { stagedDir } from "../store/files/staged.ts";
import { openBench, runWith } from "./testing/bench.ts";

const POINTS = 100_001;
const rows = Array.from({ length: POINTS }, (_, index) => `${4_960_000_000 + 100 * index},${-10 - (index % 7)}\n`);
const LONG = `Frequency (Hz),Level (dBm)\n${rows.join("")}`;
const masked = (file, use = {}, rest = {}) => runWith({ traces: [{ role: "mask", file, ...use }] }, rest);

async function withLongTrace() {
  const bench = openBench();
  const { id } = await bench.call("POST", "/runs", { run: runWith() });
  const { file } = await bench.upload("long.csv", LONG);
  const save = (document, version = 1) => bench.call("PUT", `/runs/${id}`, { version, document });
  return { bench, id, file, save };
}

test("a long trace is saved whole, with its checksums and history, and is then no longer staged", async () => {
  const { bench, id, file, save } = await withLongTrace();
  expect(await save(masked(file))).toMatchObject({ status: 200, version: 2 });
  expect(await save(masked(file, {}, { name: "Renamed" }), 2)).toMatchObject({ version: 3 });
  expect(readdirSync(stagedDir(bench.dataDir))).toEqual([]);
  await bench.restart();

  expect(Buffer.from(await bench.bytes("GET", `/files/original?file=${file}`)).toString() === LONG).toBe(true);
  const [{ traces }] = unpack(await bench.bytes("POST", "/files/sources", [{ kind: "trace", file }]));
  expect(traces[0].frequenciesHz.at(-1)).toBe(4970e6);
  expect(bench.sql("SELECT action FROM history WHERE record_id = ?", id)).toEqual(["created", "changed", "changed"]);
  expect(bench.sql("SELECT uid FROM history EXCEPT SELECT of_row FROM checksums")).toEqual([]);
});

test("a large save that is refused stores nothing, says why, and can be made again", async () => {
  const { bench, id, file, save } = await withLongTrace();
  expect(await save(masked(file, { trace: 2 }))).toEqual({ status: 422, error: "long.csv has no trace 2." });
  expect((await save(masked(file), 7)).status).toBe(409);
  expect(bench.sql("SELECT count(*) FROM files")).toEqual([0]);
  expect(await bench.get(`/runs/${id}`)).toMatchObject({ version: 1 });
  expect(await save(masked(file))).toMatchObject({ version: 2 });
});

test("every point of a trace that is sent in pieces arrives, before and after its save", async () => {
  const { bench, save } = await withLongTrace();
  const levelsDbm = Float64Array.from({ length: 300_001 }, (_, index) => -10 - (index % 11));
  const text = [...levelsDbm].map((dbm, index) => `${4_950_000_000 + 100 * index},${dbm}\n`).join("");
  const { file } = await bench.upload("longer.csv", `Frequency (Hz),Level (dBm)\n${text}`);
  const arrives = async () => {
    const [{ traces }] = unpack(await bench.bytes("POST", "/files/sources", [{ kind: "trace", file }]));
    const { frequenciesHz, levelsDbm: sentDbm } = traces[0];
    return levelsDbm.every((dbm, index) => sentDbm[index] === dbm && frequenciesHz[index] === 4950e6 + 100 * index);
  };
  expect(await arrives()).toBe(true);
  const [meanwhile, saved] = await Promise.all([arrives(), save(masked(file))]);
  expect([meanwhile, saved.version, await arrives()]).toEqual([true, 2, true]);
});
