import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import { extractText } from "unpdf";
import { afterAll, beforeAll, expect, test } from "vitest";
import { copyOfExample } from "../../../shared/testing/example.ts";
import { openBench } from "../../api/testing/bench.ts";
import { approvedRun } from "../../archive/testing/records.ts";
import { exportRun } from "../../archive/testing/transfer.ts";
import { runBin } from "../testing/bin.ts";

const dir = mkdtempSync(join(tmpdir(), "maskbench-report-"));
const runFile = join(dir, "run.json");
const { run, files } = copyOfExample();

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

test("the report of an approved run's archive prints the approval and the changes", async () => {
  const bench = openBench();
  const { id } = await approvedRun(bench);
  const path = `/runs/${id}`;
  const post = async (route, body) => {
    const { version } = await bench.get(path);
    expect((await bench.call("POST", `${path}/${route}`, { version, ...body })).error).toBeUndefined();
  };
  await post("issue", { despiteWarnings: true });
  await bench.call("POST", `${path}/revise`, { reason: "The power was lowered." });
  const { version, document } = await bench.get(path);
  document.configurations[0].transmitters[0].powerDbm = 17;
  await bench.call("PUT", path, { version, document });
  await bench.call("PUT", "/operator", { name: "Reviewer B" });
  await post("review", { action: "approved" });

  const [archive, output] = [join(dir, "approved.zip"), join(dir, "approved.pdf")];
  writeFileSync(archive, await exportRun(bench, id));
  expect(await runBin("report", archive, "-o", output)).toMatchObject({ status: 0, stdout: `Wrote ${output}\n` });
  const text = (await extractText(new Uint8Array(readFileSync(output)), { mergePages: true })).text.replace(
    /\s+/g,
    " ",
  );
  expect(text).toMatch(/Approval recorded by Reviewer B.*[0-9a-f]{64}/);
  expect(text).toMatch(/Changes since revision 1.*20-mid, Tx 1 typed power typed power/);
});
