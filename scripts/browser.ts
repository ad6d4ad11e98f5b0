import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { chromium, type Page } from "@playwright/test";
import { startServe } from "../main/cli/testing/bin.ts";
import { chromiumLaunchOptions } from "./chromium.ts";

export async function inScratchDir<Result>(work: (dir: string) => Promise<Result>): Promise<Result> {
  const dir = mkdtempSync(join(tmpdir(), "maskbench-"));
  try {
    return await work(dir);
  } finally {
    rmSync(dir, { recursive: true, force: true });
  }
}

/** Runs `work` with a blank page in Chromium and the address of the built browser host. */
export async function inBrowser<Result>(
  dataDir: string,
  work: (page: Page, address: string) => Promise<Result>,
): Promise<Result> {
  const browser = await chromium.launch(chromiumLaunchOptions());
  const server = await startServe(["--data", dataDir]);
  try {
    return await work(await browser.newPage({ viewport: { width: 1366, height: 768 } }), server.address);
  } finally {
    await browser.close();
    await server.stop();
  }
}
