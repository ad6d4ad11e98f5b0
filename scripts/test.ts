// npm test: every check in turn, then one line of totals.
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { rootDir } from "../main/cli/launch.cjs";
import { findChromium, installChromium } from "./chromium.ts";
import { playwrightTally, stepTally, type Tally, tallyLine, vitestTally } from "./tally.ts";

const reportsDir = mkdtempSync(join(tmpdir(), "maskbench-reports-"));
process.on("exit", () => rmSync(reportsDir, { recursive: true, force: true }));
const vitestReport = join(reportsDir, "vitest.json");
const playwrightReport = join(reportsDir, "playwright.json");
const results = new Map<string, Tally>();

/** Runs one of package.json's scripts. `count` reads its tests' outcomes afterwards. */
function step(script: string, args = "", count?: () => Tally | undefined): boolean {
  console.log(`\n== ${script}`);
  const env = { ...process.env, PLAYWRIGHT_JSON_OUTPUT_FILE: playwrightReport };
  const options = { cwd: rootDir, env, shell: true, stdio: "inherit" } as const;
  const { status, signal } = spawnSync(`npm run --silent ${script} -- ${args}`, options);
  if (signal === "SIGINT") process.exit(130);
  results.set(script, stepTally(status === 0, count?.()));
  return status === 0;
}

function fromReport<Report>(file: string, tallyOf: (report: Report) => Tally): () => Tally | undefined {
  return () => (existsSync(file) ? tallyOf(JSON.parse(readFileSync(file, "utf8"))) : undefined);
}

step("lint");
step("typecheck");
const built = step("build");
const vitestArgs = `--reporter=default --reporter=json --outputFile.json="${vitestReport}"`;
step("test:unit", vitestArgs, fromReport(vitestReport, vitestTally));
if (built) {
  if (!findChromium()) installChromium();
  step("test:e2e", "--reporter=list,json", fromReport(playwrightReport, playwrightTally));
}

const failedSteps = [...results].filter(([, tally]) => tally.failed > 0).map(([script]) => script);
console.log(failedSteps.length > 0 ? `\nFailed: ${failedSteps.join(", ")}` : "");
console.log(tallyLine([...results.values()]));
process.exitCode = failedSteps.length > 0 ? 1 : 0;
