// What people wait for, in this tree and in the last release, measured in turn so that both meet the same machine.
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { type Run, runSchema } from "@maskbench/rules";
import { chromium, type Page } from "@playwright/test";
import type * as Bin from "../../main/cli/testing/bin.ts";
import { chromiumLaunchOptions } from "../chromium.ts";
import { buildCampaign, writeCampaign } from "./campaign-run.ts";
import {
  type Benchmark,
  elapsedMs,
  inScratchFolder,
  median,
  milliseconds,
  printTable,
  RUNS,
  repeated,
} from "./measure.ts";
import { editMs, openingMs } from "./page-timing.ts";

const RELEASE = "08f80f2";
const TURNS = 3;
const ROOT = resolve(import.meta.dirname, "../..");
const PATIENCE_MS = 120_000;
const WAITS = [
  { key: "firstOpenMs", what: "Open the run for the first time after the upgrade", targetMs: undefined },
  { key: "openMs", what: "Open the run, with its plot", targetMs: 500 },
  { key: "editedMs", what: "An edit reflected", targetMs: 100 },
  { key: "previewMs", what: "First preview page", targetMs: 1000 },
  { key: "issueMs", what: "Issue the report", targetMs: 5000 },
] as const;

type Waits = Record<(typeof WAITS)[number]["key"], number>;

/** It borrows this tree's packages, all but the rules, which must be its own. */
function checkOutRelease(tree: string): void {
  const packages = join(tree, "node_modules");
  mkdirSync(join(packages, "@maskbench"), { recursive: true });
  execFileSync("git", ["archive", "--output", join(tree, "release.tar"), RELEASE], { cwd: ROOT });
  execFileSync("tar", ["-xf", "release.tar"], { cwd: tree });
  symlinkSync(join(tree, "shared"), join(packages, "@maskbench", "rules"), "junction");
  for (const name of readdirSync(join(ROOT, "node_modules"))) {
    if (name.startsWith(".") || existsSync(join(packages, name))) continue;
    symlinkSync(join(ROOT, "node_modules", name), join(packages, name), "junction");
  }
}

function build(tree: string): void {
  for (const target of ["main", "renderer"]) {
    execFileSync(process.execPath, [join(tree, "scripts/build.ts"), target], { cwd: tree, stdio: "inherit" });
  }
}

/** The release stores the run, and each turn gets a copy of that folder. Returns the run's id. */
function storeInRelease(tree: string, runFile: string, dataDir: string): string {
  const script = `
    import { readFileSync } from "node:fs";
    import { dirname, join } from "node:path";
    import { loadRun } from "./main/cli/load-run.ts";
    import { inTransaction, openDatabase } from "./main/store/database.ts";
    import { adoptRun } from "./main/store/runs.ts";
    import { staged } from "./scripts/bench/campaign-store.ts";
    const [runFile, dataDir] = process.argv.slice(1);
    const files = { get: (name) => readFileSync(join(dirname(runFile), name)) };
    const db = openDatabase(dataDir);
    console.log(adoptRun(db, inTransaction(db, () => staged(db, { ...loadRun(runFile), files }))));
    db.close();`;
  const args = ["--input-type=module", "--eval", script, runFile, dataDir];
  return execFileSync(process.execPath, args, { cwd: tree, encoding: "utf8" }).trim();
}

type FirstWaits = Pick<Waits, "firstOpenMs" | "editedMs">;

async function firstWaitsIn(page: Page, address: string, runId: string, run: Run): Promise<FirstWaits> {
  const firstOpenMs = await openingMs(page, address, runId);
  await page.goto(new URL(`/#/runs/${runId}/readings`, address).href);
  return { firstOpenMs, editedMs: median(await repeated(RUNS, (turn) => editMs(page, run, turn))) };
}

async function waitsIn(page: Page, address: string, runId: string): Promise<Omit<Waits, keyof FirstWaits>> {
  const openMs = await openingMs(page, address, runId);

  const tab = page.getByRole("tab", { name: "Report", exact: true });
  await tab.hover();
  const drawn = (selector: string) =>
    page.waitForFunction((wanted) => document.querySelector(wanted), selector, { polling: 20, timeout: PATIENCE_MS });
  const element = await tab.elementHandle();
  const previewMs = await elapsedMs(async () => {
    await element?.evaluate((one: HTMLElement) => one.click());
    await drawn(".pdf-page canvas[data-drawn]");
  });
  await drawn(".pdf-pages:not([data-stale]) canvas[data-drawn]");

  const path = new URL(`/api/runs/${runId}`, address).href;
  const { version } = await (await page.request.get(path)).json();
  const issueMs = await elapsedMs(() =>
    page.evaluate(
      async ({ url, body }) => {
        const response = await fetch(url, { method: "POST", headers: { "content-type": "application/json" }, body });
        if (!response.ok) throw new Error(await response.text());
      },
      { url: `${path}/issue`, body: JSON.stringify({ version, despiteWarnings: true }) },
    ),
  );
  return { openMs, previewMs, issueMs };
}

/** With a new host and a new browser, so that nothing is cached. */
async function inLaunch<Result>(
  tree: string,
  dataDir: string,
  work: (page: Page, address: string) => Promise<Result>,
): Promise<Result> {
  const { startServe }: typeof Bin = await import(pathToFileURL(join(tree, "main/cli/testing/bin.ts")).href);
  const browser = await chromium.launch(chromiumLaunchOptions());
  const server = await startServe(["--data", dataDir]);
  try {
    return await work(await browser.newPage({ viewport: { width: 1366, height: 768 } }), server.address);
  } finally {
    await browser.close();
    await server.stop();
  }
}

/** The first opening of what the release stored may read each file again, so the ordinary one is that of a second launch. */
async function measure(tree: string, dataDir: string, runId: string, run: Run): Promise<Waits> {
  const first = await inLaunch(tree, dataDir, (page, address) => firstWaitsIn(page, address, runId, run));
  return { ...first, ...(await inLaunch(tree, dataDir, (page, address) => waitsIn(page, address, runId))) };
}

async function compare(dir: string): Promise<void> {
  const [tree, stored] = [join(dir, "release"), join(dir, "stored")];
  checkOutRelease(tree);
  for (const each of [tree, ROOT]) build(each);
  const { run, files } = buildCampaign();
  const numbered = runSchema.parse({ ...run, report: { number: "SYNTHETIC-1" } });
  const runId = storeInRelease(tree, writeCampaign(join(dir, "run"), { run: numbered, files }), stored);
  const sides = [ROOT, tree].map((root) => ({ root, turns: [] as Waits[] }));
  for (let turn = 0; turn < TURNS; turn++) {
    for (const [index, { root, turns }] of sides.entries()) {
      const dataDir = join(dir, `data-${turn}-${index}`);
      cpSync(stored, dataDir, { recursive: true });
      turns.push(await measure(root, dataDir, runId, run));
    }
  }
  const rows = WAITS.map(({ key, what, targetMs }) => {
    const [nowMs = 0, thenMs = 0] = sides.map(({ turns }) => median(turns.map((waits) => waits[key])));
    const target = targetMs === undefined ? "" : `${targetMs} ms, ${nowMs < targetMs ? "met" : "missed"}`;
    return [what, milliseconds(nowMs), milliseconds(thenMs), (nowMs / thenMs).toFixed(2), target];
  });
  printTable([["What", "Now", "Release", "Ratio", "Target"], ...rows]);
}

export const release: Benchmark = {
  name: "release",
  title: `opening, editing, previewing and issuing a 120-trace run in Chromium, beside the release (${RELEASE})`,
  async run() {
    if (spawnSync("git", ["cat-file", "-e", `${RELEASE}^{commit}`], { cwd: ROOT }).status === 0) {
      await inScratchFolder(compare);
    } else console.log(`Skipped: this needs git, and a clone that holds commit ${RELEASE}.`);
  },
};
