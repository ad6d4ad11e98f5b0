import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { unzipSync } from "fflate";
import { expect, test } from "vitest";
import { openBench, scratchDir } from "../api/testing/bench.ts";
import { runBin } from "../cli/testing/bin.ts";
import { issuedRun } from "./testing/records.ts";
import { exportRun, FIXTURE, FIXTURE_FILE, sha256, withIssuedRun } from "./testing/transfer.ts";

const powerMargin = ({ stdout }) => JSON.parse(stdout).checks.find(({ check }) => check === "power").margin;

test("report writes an issued run's PDF byte for byte from its archive, whatever the archive is called", async () => {
  const bench = openBench();
  const { id } = await issuedRun(bench, "tête: 1.csv");
  const [archive, output] = ["archive.json", "report.pdf"].map((name) => join(bench.dataDir, name));
  writeFileSync(archive, await exportRun(bench, id));
  expect(await runBin("report", archive, "-o", output)).toMatchObject({ status: 0, stderr: "" });
  expect(sha256(readFileSync(output))).toBe(sha256(await bench.bytes("GET", `/runs/${id}/reports/1`)));
});

test("check lists the runs of an archive, and --run chooses one", async () => {
  const listed = await runBin("check", FIXTURE_FILE);
  expect(listed.status).toBe(2);
  expect(listed.stderr).toMatch(
    /holds 2 runs\. Choose one with --run.*\n {2}run-1\.json {2}Issued\n {2}run-2\.json {2}Draft/,
  );
  expect((await runBin("check", FIXTURE_FILE, "--run", "Other")).stderr).toContain('holds no runs named "Other"');
  // Table 1 allows 33 dBm in 20 MHz.
  expect(powerMargin(await runBin("check", FIXTURE_FILE, "--json", "--run", "Issued"))).toBeCloseTo(-1, 9);
  expect(powerMargin(await runBin("check", FIXTURE_FILE, "--json", "--run", "run-2.json"))).toBeCloseTo(3, 9);
});

test("an unzipped run file is judged as the archive is", async () => {
  const dir = scratchDir();
  for (const [path, bytes] of Object.entries(unzipSync(FIXTURE))) {
    mkdirSync(dirname(join(dir, path)), { recursive: true });
    writeFileSync(join(dir, path), bytes);
  }
  const unzipped = await runBin("check", join(dir, "run-1.json"), "--json");
  expect(unzipped.status).toBe(1);
  expect(unzipped).toEqual(await runBin("check", FIXTURE_FILE, "--json", "--run", "Issued"));
  expect((await runBin("check", join(dir, "run-1.json"), "--run", "Issued")).stderr).toContain("is not one");
});

test("report gives the PDF that the released archive holds", async () => {
  const output = join(scratchDir(), "report.pdf");
  expect((await runBin("report", FIXTURE_FILE, "--run", "Issued", "-o", output)).stdout).toContain("as issued on");
  expect(sha256(readFileSync(output))).toBe(sha256(unzipSync(FIXTURE)["reports/run-1-revision-1.pdf"]));
  const { stdout } = await runBin("check", FIXTURE_FILE, "--run", "Issued");
  expect(stdout).toMatch(/Issued verdict: FAIL \(revision 1, .*rules revision 1\)/);
  expect((await runBin("check", FIXTURE_FILE, "--run", "Draft")).stdout).not.toContain("Issued verdict");
});

test("once today's rules differ, check says how and report gives only what was stored", async () => {
  const { bench, id } = await withIssuedRun();
  const [archive, copy, refused] = ["a.zip", "copy.xlsx", "refused.xlsx"].map((name) => join(bench.dataDir, name));
  bench.sql("DROP TRIGGER reports_stay");
  bench.sql(`UPDATE reports SET results = replace(results, '"limit":33,', '"limit":35,')`);
  writeFileSync(archive, await exportRun(bench, id));
  expect((await runBin("check", archive)).stdout).toContain("Limit: 35.00 dBm as issued, 33.00 dBm today");
  expect((await runBin("report", archive, "-o", copy)).stdout).toContain("as issued on");
  expect([sha256(readFileSync(copy))]).toEqual(bench.sql("SELECT xlsx_sha256 FROM reports"));

  bench.sql("UPDATE reports SET docx_sha256 = NULL, xlsx_sha256 = NULL");
  writeFileSync(archive, await exportRun(bench, id));
  const { status, stderr } = await runBin("report", archive, "-o", refused);
  expect([status, existsSync(refused)]).toEqual([2, false]);
  expect(stderr).toContain("judges the run differently");
});
