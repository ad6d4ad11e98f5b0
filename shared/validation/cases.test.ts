import { readdirSync, readFileSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { ALLOWANCES } from "../rules/allowances/table.ts";
import { THRESHOLDS } from "../rules/cross-checks/thresholds.ts";
import { runCase } from "./known-answer.ts";
import { searchOf } from "./testing/search.ts";
import { GROUPS } from "./validate.ts";

const read = (path) => readFileSync(new URL(path, import.meta.url), "utf8");
const anyOnThresholdsDisagrees = searchOf(GROUPS.slice(-4));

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
