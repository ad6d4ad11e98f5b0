import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { recallSize, rememberSize } from "./window-size.ts";

const dir = mkdtempSync(join(tmpdir(), "maskbench-window-"));
const file = join(dir, "window.json");
const MONITOR = { width: 2560, height: 1400 };
afterAll(() => rmSync(dir, { recursive: true }));

test("the size comes back, and shrinks to a smaller screen", () => {
  rememberSize(file, { width: 2000, height: 700, maximized: true });
  expect(recallSize(file, MONITOR)).toEqual({ width: 2000, height: 700, maximized: true });
  expect(recallSize(file, { width: 1366, height: 728 })).toEqual({ width: 1366, height: 700, maximized: true });
});

test.each(["", "null", '{"width":"wide"'])("a damaged record (%j) acts like a first start", (content) => {
  writeFileSync(file, content);
  expect(recallSize(file, MONITOR)).toEqual(recallSize(join(dir, "absent.json"), MONITOR));
});
