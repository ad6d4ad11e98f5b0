import { createHash } from "node:crypto";
import { RULES_REVISION } from "@maskbench/rules";
import { strFromU8, unzipSync } from "fflate";
import { extractText } from "unpdf";
import { expect, test } from "vitest";
import { keptDatabase } from "../store/testing/kept.ts";
import { openBench, runWith } from "./testing/bench.ts";
import { preparedOnce } from "./testing/prepared.ts";

const textOf = async (bytes) => (await extractText(new Uint8Array(bytes), { mergePages: true })).text;
const numbered = (powerDbm, report = {}) => runWith({ powerDbm }, { report: { number: "R-1", ...report } });

const issued = preparedOnce(async (bench) => {
  const { id } = await bench.call("POST", "/runs", { run: numbered(34) });
  expect(await bench.call("POST", `/runs/${id}/issue`, { version: 1 })).toMatchObject({ status: 200, warnings: [] });
  return { id };
});

test("issuing stores the PDF, its hash and its results, even for a failing run", async () => {
  const { bench, id } = await issued();
  const pdf = await bench.bytes("GET", `/runs/${id}/reports/1`);
  const { issuing } = await bench.get(`/runs/${id}`);
  expect(issuing).toMatchObject({
    locked: true,
    reports: [{ revision: 1, verdict: "fail", sha256: createHash("sha256").update(pdf).digest("hex") }],
  });
  expect(await textOf(pdf)).not.toContain("DRAFT");
  expect(JSON.parse(bench.sql("SELECT results FROM reports")[0])).toContainEqual(
    expect.objectContaining({ check: "power", margin: -1 }),
  );
});

test("the lock is the database's own", async () => {
  const { bench, id } = await issued();
  const { deviceId } = await bench.get(`/runs/${id}`);
  expect((await bench.call("PUT", `/runs/${id}`, { version: 1, document: numbered(30) })).status).toBe(423);
  expect((await bench.call("DELETE", `/runs/${id}`)).error).toMatch(/cannot be deleted/);
  expect((await bench.call("DELETE", `/devices/${deviceId}`)).error).toMatch(/cannot be deleted/);
  expect((await bench.call("POST", `/runs/${id}/issue`, { version: 1 })).error).toMatch(/already been issued/);
  for (const sql of [
    "UPDATE runs SET document = '{}'",
    "UPDATE reports SET verdict = 'pass'",
    "DELETE FROM reports",
    "UPDATE files SET bytes = x'00'",
  ]) {
    expect(() => bench.sql(sql), sql).toThrow(/locked|cannot be/);
  }
});

test("a new revision needs a reason, is a draft until issued, and leaves the first as it was", async () => {
  const { bench, id } = await issued();
  const first = await bench.bytes("GET", `/runs/${id}/reports/1`);
  expect((await bench.call("POST", `/runs/${id}/revise`, { reason: " " })).status).toBe(422);
  await bench.call("POST", `/runs/${id}/revise`, { reason: "Power was turned down." });
  await bench.call("PUT", `/runs/${id}`, { version: 1, document: numbered(30) });
  expect(await textOf(await bench.bytes("POST", `/runs/${id}/report`, { format: "pdf" }))).toContain("DRAFT");

  expect((await bench.call("POST", `/runs/${id}/issue`, { version: 1 })).status).toBe(409);
  await bench.call("POST", `/runs/${id}/issue`, { version: 2 });
  await bench.restart();
  expect(await textOf(await bench.bytes("GET", `/runs/${id}/reports/2`))).toContain("Power was turned down.");
  expect(await bench.bytes("GET", `/runs/${id}/reports/1`)).toEqual(first);
});

test("a date typed into a run cannot make its report look issued", async () => {
  const bench = openBench();
  const { id } = await bench.call("POST", "/runs", { run: numbered(10, { revisions: [{ issuedOn: "2026-01-01" }] }) });
  expect(await textOf(await bench.bytes("POST", `/runs/${id}/report`, { format: "pdf" }))).toContain("DRAFT");
});

test("a glyph that cannot be printed holds the issue back until it is accepted", async () => {
  const bench = openBench();
  const { id } = await bench.call("POST", "/runs", { run: numbered(10, { setup: "測定" }) });
  expect((await bench.call("POST", `/runs/${id}/issue`, { version: 1 })).warnings).toHaveLength(1);
  expect(bench.sql("SELECT count(*) FROM reports")).toEqual([0]);
  await bench.call("POST", `/runs/${id}/issue`, { version: 1, despiteWarnings: true });
  expect(bench.sql("SELECT count(*) FROM reports")).toEqual([1]);
});

test.each([
  ["docx", "word/document.xml"],
  ["xlsx", "xl/sharedStrings.xml"],
])("the issued %s is given whatever later rules say, and after a new revision", async (format, part) => {
  const { bench, id } = await issued();
  bench.sql("DROP TRIGGER reports_stay");
  bench.sql(`UPDATE reports SET results = replace(results, '"margin":-1,', '"margin":-2,')`);
  const bytes = await bench.bytes("POST", `/runs/${id}/report`, { format });
  expect(strFromU8(unzipSync(bytes)[part])).toContain("R-1");
  expect(strFromU8(unzipSync(bytes)[part])).not.toContain("DRAFT");
  const [report] = (await bench.get(`/runs/${id}`)).issuing.reports;
  expect(report[`${format}Sha256`]).toBe(createHash("sha256").update(bytes).digest("hex"));
  await bench.call("POST", `/runs/${id}/revise`, { reason: "Retest." });
  expect(await bench.bytes("GET", `/runs/${id}/reports/1?format=${format}`)).toEqual(bytes);
});

test("a report issued as a PDF alone is copied afresh, until the rules judge its run differently", async () => {
  const { bench, id } = await issued();
  bench.sql("DROP TRIGGER reports_stay");
  bench.sql("UPDATE reports SET docx_sha256 = NULL, xlsx_sha256 = NULL");
  expect((await bench.call("GET", `/runs/${id}/reports/1?format=docx`)).error).toMatch(/as a PDF alone/);
  expect((await bench.send("POST", `/runs/${id}/report`, { format: "xlsx" })).status).toBe(200);
  bench.sql(`UPDATE reports SET results = replace(results, '"margin":-1,', '"margin":-2,')`);
  expect((await bench.call("POST", `/runs/${id}/report`, { format: "xlsx" })).error).toMatch(
    /judges the run differently/,
  );
});

test("a list shows the issued verdict of a released database, and today's once a revision is opened", async () => {
  // As if the released rules had passed the 34 dBm, which is 1 dB over Table 1.
  const bench = openBench(keptDatabase(4));
  bench.sql("DROP TRIGGER reports_stay");
  bench.sql(`UPDATE reports SET verdict = 'pass', results = replace(results, '"status":"fail"', '"status":"pass"')`);
  const [id] = bench.sql("SELECT run_id FROM reports");
  expect(await bench.get(`/runs/${id}/verdict`)).toMatchObject({ verdict: "pass", today: { verdict: "fail" } });
  expect((await bench.get(`/runs/${id}`)).issued).toMatchObject({ verdict: "pass", rulesRevision: 1 });

  await bench.call("POST", `/runs/${id}/revise`, { reason: "The rules changed." });
  const draft = await bench.get(`/runs/${id}/verdict`);
  expect(draft).toMatchObject({ verdict: "fail", locked: false, lastIssued: { revision: 1, verdict: "pass" } });
  expect(draft).not.toHaveProperty("today");
});

test("a report issued under today's rules records their revision, and nothing differs", async () => {
  const { bench, id } = await issued();
  const standing = await bench.get(`/runs/${id}/verdict`);
  expect(standing.lastIssued.rulesRevision).toBe(RULES_REVISION);
  expect(standing).not.toHaveProperty("today");
});
