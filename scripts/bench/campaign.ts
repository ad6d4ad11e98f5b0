import { execFileSync } from "node:child_process";
import { join } from "node:path";
import type { Run } from "@maskbench/rules";
import { type Example, keysightCsv, simulateEmission } from "@maskbench/rules/example";
import type { Page } from "@playwright/test";
import { openPlace } from "../../e2e/support/steps.ts";
import { loadRun } from "../../main/cli/load-run.ts";
import { runBin } from "../../main/cli/testing/bin.ts";
import { inBrowser } from "../browser.ts";
import { buildCampaign, writeCampaign, writeFiles } from "./campaign-run.ts";
import { STORED, seedStore } from "./campaign-store.ts";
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
import {
  editMs,
  inputToPaintMs,
  loadToPaintMs,
  longestStallsMs,
  openingMs,
  PAUSE_MS,
  PLOT_LABELS,
  shown,
} from "./page-timing.ts";

const SLOW_RUNS = 5;
const EXPORTS = 100;
const IMPORTED = `${EXPORTS + 1} traces imported`;
const LONG_TRACE_POINTS = 1_000_001;
const AFTERMATH_MS = 1200;

function row(what: string, timesMs: number[], targetMs?: number): string[] {
  const typicalMs = median(timesMs);
  const target = targetMs === undefined ? "" : `${targetMs} ms, ${typicalMs < targetMs ? "met" : "missed"}`;
  return [what, milliseconds(typicalMs), timesMs.length > 1 ? milliseconds(Math.max(...timesMs)) : "", target];
}

async function checkMs(runFile: string): Promise<number> {
  return elapsedMs(async () => {
    const { status, stdout, stderr } = await runBin("check", runFile);
    if (status !== 0) throw new Error(`The campaign should pass.\n${stdout}${stderr}`);
  });
}

/** Successive turns are on different channels. */
const configurationAt = ({ configurations }: Run, turn: number): string =>
  configurations[(5 * turn + 1) % configurations.length]?.id ?? "";

async function plotMs(page: Page, id: string): Promise<number> {
  const cell = page.locator(`button[aria-label^="Emission mask, ${id}, Tx"]`).last();
  await cell.scrollIntoViewIfNeeded();
  await page.waitForTimeout(PAUSE_MS);
  return inputToPaintMs(page, "click", PLOT_LABELS, () => cell.click());
}

/** Files that the store has not seen: the first 100 mask traces anew, and a very long one for the last configuration. */
function writeExports(dir: string, { run, files }: Example, turn: number): void {
  const masks = [...files].filter(([name]) => name.endsWith("_mask.csv"));
  const [longName] = masks.at(-1) ?? [];
  const channel = run.configurations.at(-1);
  if (!longName || !channel) throw new Error("The campaign has no mask trace.");
  const { trace } = simulateEmission({ ...channel, powerDbm: 3, points: LONG_TRACE_POINTS });
  const ending = Buffer.from("\r\n".repeat(turn + 1));
  const exports: [string, Uint8Array][] = [...masks.slice(0, EXPORTS), [longName, keysightCsv(trace)]];
  writeFiles(
    dir,
    exports.map(([name, bytes]) => [name, Buffer.concat([bytes, ending])]),
  );
}

interface ImportTimes {
  wholeMs: number;
  pageMs: number;
  handlerMs: number;
}

async function importTimes(page: Page, planId: string, exportsDir: string): Promise<ImportTimes> {
  await page.goto(new URL(`/#/runs/${planId}`, page.url()).href);
  await page.getByRole("button", { name: "Import", exact: true }).click();
  // Found beforehand, since Playwright's first search puts its own script in the page.
  const folderItem = await shown(page, "[role=menuitem]", "folder");
  await page.waitForTimeout(PAUSE_MS);
  let wholeMs = 0;
  const stalls = await longestStallsMs(page, async () => {
    const chooser = page.waitForEvent("filechooser");
    await folderItem.evaluate((item) => item?.click());
    wholeMs = await elapsedMs(async () => {
      await (await chooser).setFiles(exportsDir);
      await shown(page, `.import-table tbody tr:nth-child(${EXPORTS + 1})`);
      await (await shown(page, "[role=dialog] button", `Import ${EXPORTS + 1} files`)).evaluate((button) =>
        button?.click(),
      );
      await shown(page, "[role=alert], [role=status]", IMPORTED);
      await shown(page, PLOT_LABELS);
    });
    // The store folds a save into the database within a second.
    await page.waitForTimeout(AFTERMATH_MS);
  });
  return { wholeMs, ...stalls };
}

function importRows(imports: ImportTimes[]): string[][] {
  const all = (key: keyof ImportTimes): number[] => imports.map((times) => times[key]);
  return [
    row(`Import ${EXPORTS} exports and one of ${LONG_TRACE_POINTS.toLocaleString("en-CA")} points`, all("wholeMs")),
    row("Longest stall of the page meanwhile", all("pageMs"), 250),
    row("Longest stall of the handler meanwhile", all("handlerMs"), 250),
  ];
}

async function measure(dir: string): Promise<void> {
  execFileSync(process.execPath, [join(import.meta.dirname, "../build.ts")], { stdio: "inherit" });
  const dataDir = join(dir, "data");
  const exportsDir = (turn: number): string => join(dir, `exports-${turn}`);
  const example = buildCampaign();
  const { run } = example;
  const runFile = writeCampaign(join(dir, "campaign"), example);
  const rows = [row("`maskbench check`, whole process", await repeated(SLOW_RUNS, () => checkMs(runFile)), 2000)];
  const { runId, planIds } = seedStore(dataDir, { ...example, evidence: loadRun(runFile).evidence }, SLOW_RUNS);
  for (const turn of planIds.keys()) writeExports(exportsDir(turn), example, turn);

  await inBrowser(dataDir, async (page, address) => {
    const recentRun = `main a[href$="${runId}"]`;
    rows.push(
      row("First screen", await repeated(SLOW_RUNS, () => loadToPaintMs(page, address, recentRun)), 1000),
      row("Open the run, with its plot", await repeated(SLOW_RUNS, () => openingMs(page, address, runId)), 500),
      row("Another cell's plot", await repeated(RUNS, (turn) => plotMs(page, configurationAt(run, turn))), 200),
    );
    await openPlace(page, "Readings");
    rows.push(row("An edit reflected", await repeated(RUNS, (turn) => editMs(page, run, turn)), 100));
    const imports: ImportTimes[] = [];
    for (const [turn, planId] of planIds.entries()) {
      imports.push(await importTimes(page, planId, exportsDir(turn)));
      // Or the next import would be taken as done at once.
      await page.getByText(IMPORTED).waitFor({ state: "hidden" });
    }
    rows.push(...importRows(imports));
  });
  printTable([["What", "Median", "Slowest", "Target"], ...rows]);
}

export const campaign: Benchmark = {
  name: "campaign",
  title: `a 120-trace run in Chromium, beside ${STORED.runs} runs and ${STORED.traces} traces`,
  run: () => inScratchFolder(measure),
};
