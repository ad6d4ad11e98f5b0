import { readFileSync } from "node:fs";
import { unzipSync } from "fflate";
import { expect, test } from "vitest";
import { openBench } from "../api/testing/bench.ts";
import { DEVICE, PHOTOGRAPH, runOf, traceAt } from "./testing/records.ts";
import { exportRun, FIXTURE, importZip, rowCounts, sha256, withIssuedRun } from "./testing/transfer.ts";

async function setPower(bench, id, powerDbm) {
  const { version, document } = await bench.get(`/runs/${id}`);
  document.configurations[0].transmitters[0].powerDbm = powerDbm;
  expect((await bench.call("PUT", `/runs/${id}`, { version, document })).status).toBe(200);
}
const powerOf = async (bench, id) =>
  (await bench.get(`/runs/${id}`)).document.configurations[0].transmitters[0].powerDbm;
const carry = async (from, to, id) => importZip(to, await exportRun(from, id));

/** Two workstations that hold the same run. */
async function shared() {
  const [here, there] = [openBench(), openBench()];
  const { id } = await there.call("POST", "/runs", { run: runOf("Bench", { powerDbm: 10 }) });
  const first = await exportRun(there, id);
  const { device, message } = await importZip(here, first);
  expect(message).toBe("Imported the run “Bench”.");
  return { here, there, id, first, deviceId: device.id };
}

test("an issued run arrives with its files, history, report and lock", async () => {
  const [here, { bench: there, id, takenOut }] = [openBench(), await withIssuedRun()];
  expect(await carry(there, here, id)).toMatchObject({ status: 200, page: `/runs/${id}` });
  await here.restart();

  expect(await here.get(`/runs/${id}`)).toEqual({ ...(await there.get(`/runs/${id}`)), version: 1 });
  expect(await here.get(`/runs/${id}/verdict`)).toMatchObject({ verdict: "fail", locked: true });
  expect(await here.get(`/history/${id}`)).toEqual([
    ...(await there.get(`/history/${id}`)),
    expect.objectContaining({ action: "imported" }),
  ]);
  expect(await here.bytes("GET", `/runs/${id}/reports/1`)).toEqual(await there.bytes("GET", `/runs/${id}/reports/1`));
  for (const query of ["SELECT results FROM reports", "SELECT run FROM reports"])
    expect(JSON.parse(here.sql(query)[0])).toEqual(JSON.parse(there.sql(query)[0]));
  expect(Buffer.from(await here.bytes("GET", `/files/original?file=${takenOut}`)).toString()).toBe(traceAt(-12));
  // A copy is written only if the run is judged here as it was when issued.
  expect((await here.send("POST", `/runs/${id}/report`, { format: "xlsx" })).status).toBe(200);
  expect((await here.call("PUT", `/runs/${id}`, { version: 1, document: runOf("Other") })).status).toBe(423);

  await there.call("POST", `/runs/${id}/revise`, { reason: "Turned down." });
  await setPower(there, id, 20);
  await there.call("POST", `/runs/${id}/issue`, { version: 3 });
  expect((await carry(there, here, id)).runs).toMatchObject([{ id, outcome: "updated" }]);
  expect(await powerOf(here, id)).toBe(20);
  expect((await here.get(`/runs/${id}`)).issuing).toMatchObject({
    locked: true,
    reports: [{}, { reason: "Turned down." }],
  });
});

test("a second import makes no duplicate, and brings a run back from the bin", async () => {
  const { here, id, first, deviceId } = await shared();
  const before = rowCounts(here);
  expect((await importZip(here, first)).message).toBe("You already have the run “Bench”, so no duplicate was made.");
  expect(rowCounts(here)).toEqual(before);

  await here.call("DELETE", `/runs/${id}`);
  await here.call("DELETE", `/devices/${deviceId}`);
  expect((await importZip(here, first)).message).toContain("Restored the run “Bench” from the bin.");
  expect(await here.get("/devices")).toMatchObject([{ id: deviceId, runs: [{ id }] }]);
});

test("a later export updates the run, in either direction, and an older one changes nothing", async () => {
  const { here, there, id, first } = await shared();
  await setPower(there, id, 11);
  expect((await carry(there, here, id)).message).toMatch(/^Updated the run/);
  expect((await here.call("PUT", `/runs/${id}`, { version: 1, document: runOf("Stale") })).status).toBe(409);
  const before = rowCounts(here);
  expect((await importZip(here, first)).message).toMatch(/already have a later version/);
  expect([await powerOf(here, id), rowCounts(here)]).toEqual([11, before]);

  await setPower(here, id, 12);
  await carry(here, there, id);
  expect([await powerOf(there, id), rowCounts(there).runs]).toEqual([12, 1]);
});

test("a run changed on both workstations comes in once as a copy, which later exports continue", async () => {
  const { here, there, id } = await shared();
  await setPower(here, id, 11);
  await setPower(there, id, 12);
  const [copy] = (await carry(there, here, id)).runs;
  expect(copy).toMatchObject({ name: "Bench (imported copy)", outcome: "copied" });
  expect((await here.get(`/history/${copy.id}`)).map(({ action }) => action)).toEqual([
    "created",
    "changed",
    "imported",
  ]);
  expect((await carry(there, here, id)).runs).toMatchObject([{ id: copy.id, outcome: "same" }]);

  await setPower(there, id, 13);
  await carry(there, here, id);
  expect([await powerOf(here, id), await powerOf(here, copy.id), rowCounts(here).runs]).toEqual([11, 13, 2]);

  await setPower(here, copy.id, 14);
  await setPower(there, id, 15);
  expect((await carry(there, here, id)).runs).toMatchObject([{ name: "Bench (imported copy 2)" }]);
  expect(await powerOf(here, copy.id)).toBe(14);
});

test("a device's facts are updated, kept or copied in the same way", async () => {
  const { here, there, id, first, deviceId } = await shared();
  const setGain = (bench, version, antennaGainDbi) =>
    bench.call("PUT", `/devices/${deviceId}`, { version, document: { ...DEVICE, antennaGainDbi } });
  const gains = () => here.sql("SELECT name || ' ' || (document ->> 'antennaGainDbi') FROM devices ORDER BY name");
  await setGain(there, 1, 7);
  await carry(there, here, id);
  await importZip(here, first);
  expect(gains()).toEqual(["Synthetic AP-49 7"]);

  await setGain(there, 2, 8);
  await setGain(here, 2, 9);
  expect((await carry(there, here, id)).message).toContain("Both workstations changed the device");
  await carry(there, here, id);
  expect(gains()).toEqual(["Synthetic AP-49 9", "Synthetic AP-49 (imported copy) 8"]);
  expect((await here.get(`/runs/${id}`)).deviceId).toBe(deviceId);
});

test("a failure at the last step stores nothing", async () => {
  const here = openBench();
  const before = rowCounts(here);
  here.sql(
    "CREATE TRIGGER no_room BEFORE INSERT ON runs WHEN NEW.name = 'Draft' BEGIN SELECT raise(ABORT, 'No room.'); END",
  );
  expect((await importZip(here, FIXTURE)).error).toBe("No room.");
  expect(rowCounts(here)).toEqual(before);
});

test("every path is short and unzips on Windows", async () => {
  const bench = openBench();
  const names = ["CON.csv", 'a:b*"?.csv', `${"x".repeat(200)}.csv`, "tête.csv", "TÊTE.csv", "end. "];
  const traces = [];
  for (const name of names) traces.push({ role: "spurious", file: (await bench.upload(name, traceAt(-10))).file });
  const { id } = await bench.call("POST", "/runs", { run: runOf("Names", { traces }) });
  const zip = await exportRun(bench, id);
  expect(Object.keys(unzipSync(zip)).filter((path) => path.startsWith("files/"))).toEqual(
    ["_CON.csv", "a_b___.csv", `${"x".repeat(56)}.csv`, "tete.csv", "end"].map((name) => `files/1/${name}`),
  );
  const here = openBench();
  await importZip(here, zip);
  expect((await here.get(`/runs/${id}`)).document).toEqual(runOf("Names", { traces }));
});

test("the kept format-1 archive opens whole", async () => {
  const here = openBench();
  const { runs, message, page, device } = await importZip(here, FIXTURE);
  expect([message, page]).toEqual(["Imported the device “Synthetic AP-49”. Imported 2 runs.", `/devices/${device.id}`]);
  expect(runs.map(({ name }) => name)).toEqual(["Issued", "Draft"]);
  const [{ id }] = runs;
  expect(await here.get(`/runs/${id}/verdict`)).toMatchObject({ verdict: "fail", locked: true });
  expect((await here.get(`/history/${id}`)).map(({ action }) => action)).toEqual([
    "created",
    "changed",
    "issued",
    "imported",
  ]);
  const entries = unzipSync(FIXTURE);
  const originals = Object.keys(entries).filter((path) => /^(files|reports)\//.test(path));
  expect(originals).toHaveLength(5);
  expect(here.sql("SELECT sha256 FROM files ORDER BY 1")).toEqual(
    originals.map((path) => sha256(entries[path])).sort(),
  );
  expect(entries["files/1/set-up.png"]).toEqual(new Uint8Array(PHOTOGRAPH));
  expect(Buffer.from(entries["files/4/first try.csv"]).toString()).toBe(traceAt(-12));
  expect(await here.bytes("GET", `/runs/${id}/reports/1`)).toEqual(entries["reports/run-1-revision-1.pdf"]);
});

test("the kept format-2 archive brings the issued report in every format, and they travel on", async () => {
  const zip = new Uint8Array(readFileSync(new URL("testing/format-2.zip", import.meta.url)));
  const [here, there] = [openBench(), openBench()];
  const [{ id }] = (await importZip(here, zip)).runs;
  await importZip(there, await exportRun(here, id));
  for (const format of ["pdf", "docx", "xlsx"])
    expect(sha256(await there.bytes("GET", `/runs/${id}/reports/1?format=${format}`))).toBe(
      sha256(unzipSync(zip)[`reports/run-1-revision-1.${format}`]),
    );
});

test("a damaged stored file is refused by name before any of the zip is sent", async () => {
  const { bench, id } = await withIssuedRun();
  bench.sql("DROP TRIGGER files_stay");
  bench.sql("UPDATE files SET bytes = x'00' WHERE sha256 = (SELECT docx_sha256 FROM reports)");
  expect((await bench.call("GET", `/runs/${id}/export`)).error).toMatch(/run-revision-1.docx is damaged/);
});
