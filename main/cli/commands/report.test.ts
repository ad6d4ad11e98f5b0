import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buildExample } from "@maskbench/rules/example";
import { strFromU8, unzipSync } from "fflate";
import { afterAll, beforeAll, expect, test } from "vitest";
import { runBin } from "../testing/bin.ts";

const dir = mkdtempSync(join(tmpdir(), "maskbench-report-"));
const runFile = join(dir, "run.json");
const { run, files } = buildExample();

beforeAll(() => {
  for (const [name, bytes] of files) writeFileSync(join(dir, name), bytes);
  writeFileSync(runFile, JSON.stringify(run));
});
afterAll(() => rmSync(dir, { recursive: true }));

test.each([
  ["report.docx", "word/document.xml"],
  ["report.XLSX", "xl/sharedStrings.xml"],
])("the built command writes %s", async (name, part) => {
  const output = join(dir, name);
  expect(await runBin("report", runFile, "-o", output)).toEqual({ status: 0, stdout: `Wrote ${output}\n`, stderr: "" });
  expect(strFromU8(unzipSync(readFileSync(output))[part] ?? new Uint8Array())).toContain(run.device.model);
});
