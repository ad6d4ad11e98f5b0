import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type Browser, test as base, chromium, expect, type Page, type TestFixture } from "@playwright/test";
import { chromiumLaunchOptions } from "../../scripts/chromium.ts";
import { findElectron, hasDisplay } from "../../scripts/electron-runtime.ts";
import { launchInBrowser } from "./browser-host.ts";
import { launchInElectron } from "./electron-host.ts";
import { watchForFaults } from "./faults.ts";
import { ACTION_TIMEOUT_MS, type Host, type SavedFile } from "./host.ts";

export interface Workbench {
  /** The page of the current launch. */
  readonly page: Page;
  dataDir: string;
  /** Stops the application and starts it again on the same data. */
  restart(): Promise<Page>;
  /** The file that `action` makes the application save. */
  download(action: () => Promise<void>): Promise<SavedFile>;
}

export interface HostOptions {
  host: "browser" | "electron";
}

interface Fixtures extends HostOptions {
  /** Undefined in the browser project. */
  electronPath: string | undefined;
  workbench: Workbench;
  /** A second workstation, with a data folder of its own. */
  otherWorkbench: Workbench;
}

type WorkerFixtures = { sharedBrowser: () => Promise<Browser> };

const launchWorkbench: TestFixture<Workbench, Pick<Fixtures, "electronPath"> & WorkerFixtures> = async (
  { electronPath, sharedBrowser },
  use,
  testInfo,
) => {
  const scratchDir = mkdtempSync(join(tmpdir(), "maskbench-e2e-"));
  const dataDir = join(scratchDir, "data");
  const faults: string[] = [];
  let running: Host | undefined;

  const current = (): Host => {
    if (!running) throw new Error("The application is not running.");
    return running;
  };
  const stop = async (): Promise<void> => {
    const host = running;
    running = undefined;
    await host?.stop();
  };
  const restart = async (): Promise<Page> => {
    await stop();
    running = electronPath
      ? await launchInElectron(electronPath, dataDir, scratchDir)
      : await launchInBrowser(await sharedBrowser(), dataDir);
    running.page.setDefaultTimeout(ACTION_TIMEOUT_MS);
    await watchForFaults(running, faults);
    await running.page.goto(running.address);
    return running.page;
  };

  try {
    await restart();
    await use({
      get page() {
        return current().page;
      },
      dataDir,
      restart,
      download: (action) => current().download(action),
    });
    if (faults.length > 0 || testInfo.status !== testInfo.expectedStatus) {
      const path = testInfo.outputPath("screen.png");
      // A crashed page has no picture to give.
      await running?.page.screenshot({ path }).then(
        () => testInfo.attach("screen", { path }),
        () => undefined,
      );
    }
  } finally {
    await stop();
    rmSync(scratchDir, { recursive: true, force: true });
  }
  expect(faults, "page errors, policy violations and outside requests").toEqual([]);
};

export const test = base.extend<Fixtures, WorkerFixtures>({
  host: ["browser", { option: true }],

  // Launched on first use, so that the Electron project needs no Chromium.
  sharedBrowser: [
    async ({ headless }, use) => {
      let browser: Browser | undefined;
      await use(async () => (browser ??= await chromium.launch({ ...chromiumLaunchOptions(), headless })));
      await browser?.close();
    },
    { scope: "worker" },
  ],

  electronPath: [
    async ({ host }, use, testInfo) => {
      if (host === "browser") return use(undefined);
      const path = findElectron();
      testInfo.skip(!path, "Electron's runtime is not on this computer.");
      testInfo.skip(!hasDisplay(), "Electron needs a display.");
      await use(path);
    },
    { auto: true },
  ],

  workbench: launchWorkbench,
  otherWorkbench: launchWorkbench,
});

export { expect };
