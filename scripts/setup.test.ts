import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterEach, beforeEach, expect, test } from "vitest";
import { isInstalled } from "./installed.cjs";
import { buildIfStale, type Target } from "./stamp.ts";
import { playwrightTally, stepTally, tallyLine, vitestTally } from "./tally.ts";

let dir: string;
beforeEach(() => {
  dir = mkdtempSync(join(tmpdir(), "maskbench-setup-"));
});
afterEach(() => rmSync(dir, { recursive: true }));

function write(name: string, content: unknown): void {
  mkdirSync(dirname(join(dir, name)), { recursive: true });
  writeFileSync(join(dir, name), JSON.stringify(content));
}

test("packages are installed again only when the lock file asks for others", () => {
  const install = (packages: object): void => write("node_modules/.package-lock.json", { packages });
  const wanted = { "": {}, "node_modules/a": { version: "2" }, "node_modules/mac": { version: "1", optional: true } };
  write("package-lock.json", { packages: wanted });
  expect(isInstalled(dir)).toBe(false);
  install({});
  expect(isInstalled(dir)).toBe(false);
  install({ "node_modules/a": { version: "1" } });
  expect(isInstalled(dir)).toBe(false);
  install({ "node_modules/a": { version: "2" } });
  expect(isInstalled(dir)).toBe(true);
});

test("a target is built again after a changed source, a lost output or a failed build", async () => {
  const target: Target = { name: "a", inputs: ["src"], output: "dist/a.js", build: () => write("dist/a.js", 0) };
  write("src/deep/a.ts", 1);
  expect(await buildIfStale(dir, target)).toBe(true);
  write("src/a.test.ts", 1);
  expect(await buildIfStale(dir, target)).toBe(false);
  write("src/deep/a.ts", 2);
  expect(await buildIfStale(dir, target)).toBe(true);
  rmSync(join(dir, "dist/a.js"));
  expect(await buildIfStale(dir, target)).toBe(true);

  write("src/deep/a.ts", 3);
  await expect(buildIfStale(dir, { ...target, build: () => Promise.reject(new Error("no")) })).rejects.toThrow("no");
  write("src/deep/a.ts", 2);
  expect(await buildIfStale(dir, target)).toBe(true);
});

test("the totals count a failed step even where no test failed", () => {
  const unit = vitestTally({ numPassedTests: 10, numFailedTests: 0, numPendingTests: 1, numTodoTests: 1 });
  const e2e = playwrightTally({ stats: { expected: 3, unexpected: 2, flaky: 0, skipped: 5 } });
  const steps = [stepTally(true), stepTally(false), stepTally(false, unit), stepTally(false, e2e)];
  expect(tallyLine(steps)).toBe("13 passed, 4 failed, 7 skipped");
});
