import { readFile } from "node:fs/promises";
import { type Browser, expect } from "@playwright/test";
import { startServe } from "../../main/cli/testing/bin.ts";
import { type Host, VIEWPORT } from "./host.ts";

/** The built `maskbench serve`, and a browser profile that has never seen it. */
export async function launchInBrowser(browser: Browser, dataDir: string): Promise<Host> {
  const context = await browser.newContext({ viewport: VIEWPORT, locale: "en-CA" });
  const page = await context.newPage();
  const server = await startServe(["--data", dataDir]);
  return {
    page,
    address: server.address,
    async download(action) {
      const [download] = await Promise.all([page.waitForEvent("download"), action()]);
      return { name: download.suggestedFilename(), bytes: await readFile(await download.path()) };
    },
    async stop() {
      await context.close();
      const { status, stderr } = await server.stop();
      expect(status, `maskbench serve should stop cleanly\n${stderr}`).toBe(0);
    },
  };
}
