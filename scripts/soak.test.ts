import { execFile } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { openBench } from "../main/api/testing/bench.ts";
import { audit } from "./soak/audit.ts";
import { WORKLOADS } from "./soak/workloads.ts";

test("a killed server keeps every acknowledged change", async () => {
  const { stdout } = await promisify(execFile)(process.execPath, [
    join(import.meta.dirname, "soak.ts"),
    "--rounds",
    "5",
  ]);
  expect(stdout).toMatch(
    /5 kills: [1-9]\d* edits, [1-9]\d* imports and [1-9]\d* issued reports, all whole \([1-9]\d* archives/,
  );
});

test("the audit notices a lost change and a half-made one", async () => {
  const bench = openBench();
  const ledger = { serial: 0, edits: [], imports: [], issues: [] };
  await WORKLOADS[0](bench.call, ledger);
  const [edit] = ledger.edits;
  audit(bench.dataDir, ledger);
  expect(() => audit(bench.dataDir, { ...ledger, edits: [{ ...edit, version: 3 }] })).toThrow(/is lost/);
  expect(() => audit(bench.dataDir, { ...ledger, imports: [{ id: edit.id, sha256: "0" }] })).toThrow(/is lost/);
  expect(() => audit(bench.dataDir, { ...ledger, issues: [edit.id] })).toThrow(/is lost/);
  bench.sql("UPDATE runs SET version = version + 1");
  expect(() => audit(bench.dataDir, ledger)).toThrow(/saves and history differ/);
});
