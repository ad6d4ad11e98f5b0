import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { extractText } from "unpdf";
import { expect, onTestFinished, test, vi } from "vitest";
import { TABLE_1 } from "../../../shared/rules/standard.ts";
import { scratchDir } from "../../api/testing/bench.ts";
import { runBin } from "../testing/bin.ts";
import { validate } from "./validate.ts";

test("the built command prints JSON and writes the record", async () => {
  const output = join(scratchDir(), "record.pdf");
  const { status, stdout, stderr } = await runBin("validate", "--json", "-o", output);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  const { summary, date, system } = JSON.parse(stdout);
  const { text } = await extractText(new Uint8Array(readFileSync(output)), { mergePages: true });
  for (const words of [summary, date, system]) expect(text.replace(/\s+/g, " ")).toContain(words);
});

test("a record that is not named .pdf is refused", async () => {
  const output = join(scratchDir(), "record.docx");
  expect(await runBin("validate", "-o", output)).toMatchObject({ status: 2, stderr: expect.stringContaining(".pdf") });
  expect(existsSync(output)).toBe(false);
});

test("a changed limit exits 1 and names the case", async () => {
  const write = vi.spyOn(process.stdout, "write").mockReturnValue(true);
  const before = { ...TABLE_1[0] };
  onTestFinished(() => {
    Object.assign(TABLE_1[0], before);
    write.mockRestore();
  });
  TABLE_1[0].high = 21;
  expect(await validate({})).toBe(1);
  expect(write.mock.calls.join("")).toMatch(/20 dBm in a 1 MHz channel\n.*Limit 20 dBm.*\n.*Limit 21 dBm/);
});
