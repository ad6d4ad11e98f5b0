import { createHash } from "node:crypto";
import { unpack } from "@maskbench/rules";
import { unzipSync } from "fflate";
import { expect, test } from "vitest";
import { DEVICE, openBench, runWith } from "./testing/bench.ts";

const TRACE = "Frequency (MHz),Level (dBm)\n4960,-30.5\n4965,-10.25\n4970,-31\n";
const masked = (file, use = {}) => runWith({ traces: [{ role: "mask", file, ...use }] });

test("a run, its original file and its points are there after a restart", async () => {
  const bench = openBench();
  const { file } = await bench.upload("mid.csv", TRACE);
  expect(file).toBe(`${createHash("sha256").update(TRACE).digest("hex")}/mid.csv`);
  const { id } = await bench.call("POST", "/runs", { run: masked(file) });
  await bench.restart();

  expect((await bench.get(`/runs/${id}`)).document).toEqual(masked(file));
  expect(Buffer.from(await bench.bytes("GET", `/files/original?file=${file}`)).toString()).toBe(TRACE);
  const [{ traces }] = unpack(await bench.bytes("POST", "/files/sources", [{ kind: "trace", file }]));
  expect([...traces[0].frequenciesHz]).toEqual([4960e6, 4965e6, 4970e6]);
  expect([...traces[0].levelsDbm]).toEqual([-30.5, -10.25, -31]);
  expect(bench.sql("PRAGMA journal_mode")).toEqual(["wal"]);
});

test("a refused file, and one that no run takes up, store nothing", async () => {
  const bench = openBench();
  expect(await bench.upload("bad.csv", TRACE.replace("-10.25", "NaN"))).toMatchObject({
    status: 422,
    error: expect.stringContaining("bad.csv, line 3"),
  });
  expect((await bench.upload("mid.csv", TRACE)).status).toBe(200);
  expect(bench.sql("SELECT count(*) FROM files")).toEqual([0]);
});

test("a save that names an absent file or trace changes nothing", async () => {
  const bench = openBench();
  const { id } = await bench.call("POST", "/runs", { run: runWith() });
  const { file } = await bench.upload("mid.csv", TRACE);
  const save = (document) => bench.call("PUT", `/runs/${id}`, { version: 1, document });
  expect((await save(masked("../../etc/hostname"))).error).toMatch(/hostname is not in the workbench/);
  expect((await save(masked(file, { trace: 2 }))).error).toBe("mid.csv has no trace 2.");
  expect(await bench.get(`/runs/${id}`)).toMatchObject({ version: 1, document: runWith() });
  expect(bench.sql("SELECT count(*) FROM files")).toEqual([0]);
  expect(await save(masked(file))).toMatchObject({ version: 2 });
});

test("a bad value is refused by its place", async () => {
  const { status, error } = await openBench().call("POST", "/runs", { run: runWith({ dutyCycle: 50 }) });
  expect(status).toBe(422);
  expect(error).toContain("configurations[0].transmitters[0].dutyCycle");
});

test("a save from an older copy is refused, and a repeated one is not", async () => {
  const bench = openBench();
  const { id } = await bench.call("POST", "/runs", { run: runWith() });
  const save = (powerDbm) => bench.call("PUT", `/runs/${id}`, { version: 1, document: runWith({ powerDbm }) });
  expect(await save(10)).toMatchObject({ status: 200, version: 2 });
  expect(await save(10)).toMatchObject({ status: 200, version: 2 });
  expect((await save(11)).status).toBe(409);
  expect((await bench.get(`/runs/${id}`)).document).toEqual(runWith({ powerDbm: 10 }));
});

test("a run keeps its own device facts when the device changes, and goes out of sight with it", async () => {
  const bench = openBench();
  const model = "x'); DROP TABLE runs; --";
  const { id: deviceId } = await bench.call("POST", "/devices", DEVICE);
  const { id } = await bench.call("POST", "/runs", { deviceId, run: runWith() });
  await bench.call("PUT", `/devices/${deviceId}`, { version: 1, document: { ...DEVICE, model, antennaGainDbi: 20 } });
  expect((await bench.get(`/runs/${id}`)).document.device).toEqual(DEVICE);
  expect(await bench.get("/devices")).toMatchObject([{ model, runs: [{ id }] }]);

  await bench.call("DELETE", `/devices/${deviceId}`);
  expect(await bench.get("/devices")).toEqual([]);
  expect((await bench.call("GET", `/runs/${id}`)).status).toBe(404);
});

test("an export holds the run file and the files that it names", async () => {
  const bench = openBench();
  const { id } = await bench.call("POST", "/runs", { run: masked((await bench.upload("mid.csv", TRACE)).file) });
  const entries = unzipSync(await bench.bytes("GET", `/runs/${id}/export`));
  const run = JSON.parse(Buffer.from(entries["run.json"]).toString());
  expect(Object.keys(entries).sort()).toEqual([
    "files/1/mid.csv",
    "manifest.json",
    "records/device.json",
    "records/run.json",
    "run.json",
  ]);
  expect(Buffer.from(entries[run.configurations[0].transmitters[0].traces[0].file]).toString()).toBe(TRACE);
});

test("a save is refused when the stored record has its version but another history, as after a restore", async () => {
  const bench = openBench();
  const { id } = await bench.call("POST", "/runs", { run: runWith() });
  const { version, updatedAt } = await bench.call("PUT", `/runs/${id}`, {
    version: 1,
    document: runWith({ powerDbm: 11 }),
  });
  bench.sql(
    "UPDATE runs SET updated_at = '2026-01-01T00:00:00.000Z', document = ?",
    JSON.stringify(runWith({ powerDbm: 40 })),
  );
  expect(
    (await bench.call("PUT", `/runs/${id}`, { version, updatedAt, document: runWith({ powerDbm: 11, obwMHz: 16 }) }))
      .status,
  ).toBe(409);
});
