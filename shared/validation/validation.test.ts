import { readdirSync, readFileSync } from "node:fs";
import { stripTypeScriptTypes } from "node:module";
import { extractText } from "unpdf";
import { afterEach, expect, onTestFinished, test, vi } from "vitest";
import { ALLOWANCES } from "../rules/allowances/table.ts";
import { THRESHOLDS } from "../rules/cross-checks/thresholds.ts";
import { validate, writeValidationRecord } from "./index.ts";
import { runCase } from "./known-answer.ts";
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

/** Neighbouring figures have neighbouring cases, so each search works outwards from the case that ended the last. */
function searchOf(groups) {
  const cases = groups.flatMap((group) => group.cases);
  let last = 0;
  return () => {
    const nearestFirst = [...cases.keys()].sort((a, b) => Math.abs(a - last) - Math.abs(b - last));
    const found = nearestFirst.find((index) => !runCase(cases[index]).agrees);
    last = found ?? last;
    return found !== undefined;
  };
}
const anyDisagrees = searchOf(GROUPS);
const anyOnThresholdsDisagrees = searchOf(GROUPS.slice(-4));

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

test.each([THRESHOLDS, ALLOWANCES].flatMap((table) => Object.keys(table).map((name) => [name, table])))(
  "the threshold %s, changed by a fiftieth either way, makes a case disagree",
  (name, table) => {
    const figure = table[name];
    onTestFinished(() => void Object.assign(table, { [name]: figure }));
    for (const factor of [0.98, 1.02]) {
      Object.assign(table, { [name]: figure * factor });
      expect(anyOnThresholdsDisagrees(), `× ${factor}`).toBe(true);
    }
  },
);

test("a changed limit fails the validation, and its record says so", async () => {
  await install(SOURCE.replace("high: 31.8", "high: 31.9"));
  const validation = validate(INSTALLATION);
  expect(validation.passed).toBe(false);
  const { text } = await extractText((await writeValidationRecord(validation)).bytes, { mergePages: true });
  expect(text.replace(/\s+/g, " ")).toMatch(/Rules Revision \d+ /);
  expect(text.replace(/\s+/g, " ")).toMatch(/1 of \d+ cases did not give the expected answer: 12\..*Limit 31\.9 dBm/);
});

test.each([
  ["throws", () => JSON.parse("{")],
  ["gives no figure", () => ({ figure: null })],
  ["gives NaN", () => ({ figure: Number.NaN })],
  ["is just outside the tolerance", () => ({ figure: 0.000002 })],
])("a case that %s disagrees", (_, obtain) => {
  const known = { clause: "", input: "", working: "", quantity: ["Limit", "dB"], expected: { figure: 0 }, obtain };
  expect(runCase(known).agrees).toBe(false);
});

test("the cases take nothing from the code under test but evaluate", () => {
  const files = ["bench.ts", ...readdirSync(new URL("cases", import.meta.url)).map((name) => `cases/${name}`)];
  const imports = files.flatMap(
    (file) => read(file).match(/(rules|signal)\/[\w/-]+\.ts|\.\.\/index\.ts|@maskbench/g) ?? [],
  );
  expect(imports).toEqual(["rules/evaluate.ts"]);
});
