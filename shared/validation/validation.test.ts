import { readFileSync } from "node:fs";
import { stripTypeScriptTypes } from "node:module";
import { extractText } from "unpdf";
import { afterEach, expect, test, vi } from "vitest";
import { validate, writeValidationRecord } from "./index.ts";
import { searchOf } from "./testing/search.ts";
import { GROUPS } from "./validate.ts";

const standard = vi.hoisted(() => ({ changed: undefined }));
vi.mock("../rules/standard.ts", async (original) => {
  const real = await original();
  const getters = Object.keys(real).map((name) => [
    name,
    { enumerable: true, get: () => (standard.changed ?? real)[name] },
  ]);
  return Object.defineProperties({}, Object.fromEntries(getters));
});
afterEach(() => {
  standard.changed = undefined;
});

const INSTALLATION = { softwareVersion: "1.2.3", computer: "bench-2", system: "Test system", date: "2026-03-04" };
const read = (path) => readFileSync(new URL(path, import.meta.url), "utf8");
const SOURCE = stripTypeScriptTypes(read("../rules/standard.ts")).replace(
  /\/\*.*?\*\/|\/\/[^\n]*|"[^"]*Issue[^"]*"/gs,
  (text) => (text.startsWith('"') ? '""' : ""),
);

async function install(source) {
  standard.changed = await import(`data:text/javascript;base64,${Buffer.from(source).toString("base64")}`);
}

const anyDisagrees = searchOf(GROUPS);

test("every case agrees with the rules as they are", async () => {
  await install(SOURCE);
  const { passed, groups } = validate(INSTALLATION);
  expect(groups.flatMap(({ cases }) => cases.filter(({ agrees }) => !agrees))).toEqual([]);
  expect(passed).toBe(true);
});

test("any figure of the standard, changed by 0.1 either way, makes a case disagree", async () => {
  const figures = [...SOURCE.matchAll(/(?<![\w.]|e-|RULES_REVISION = )\d[\d_]*(\.\d+)?(?![\w.])/g)];
  expect(figures.length).toBeGreaterThanOrEqual(55);
  const unnoticed = [];
  for (const { 0: figure, index } of figures) {
    for (const change of ["+ 0.1", "- 0.1"]) {
      const before = `${SOURCE.slice(0, index)}(${figure} ${change})`;
      await install(before + SOURCE.slice(index + figure.length));
      if (!anyDisagrees()) unnoticed.push(before.slice(-60));
    }
  }
  expect(unnoticed).toEqual([]);
});

test("a changed limit fails the validation, and its record says so", async () => {
  await install(SOURCE.replace("high: 31.8", "high: 31.9"));
  const validation = validate(INSTALLATION);
  expect(validation.passed).toBe(false);
  const { text } = await extractText((await writeValidationRecord(validation)).bytes, { mergePages: true });
  expect(text.replace(/\s+/g, " ")).toMatch(/Rules Revision \d+ /);
  expect(text.replace(/\s+/g, " ")).toMatch(/1 of \d+ cases did not give the expected answer: 12\..*Limit 31\.9 dBm/);
});
