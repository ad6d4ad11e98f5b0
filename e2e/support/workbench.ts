import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test as base, type Page, type TestInfo, type WorkerFixture } from "@playwright/test";
import { findElectron, hasDisplay } from "../../scripts/electron-runtime.ts";
import { BrowserTab } from "./browser-host.ts";
import { launchInElectron } from "./electron-host.ts";
import { expect } from "./expect.ts";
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

type WorkerFixtures = { tab: BrowserTab; otherTab: BrowserTab };

const provideTab: WorkerFixture<BrowserTab, { headless: boolean }> = async ({ headless }, use) => {
  const tab = new BrowserTab(headless);
  await use(tab);
  await tab.close();
};

async function provideWorkbench(
  electronPath: string | undefined,
  tab: BrowserTab,
  use: (workbench: Workbench) => Promise<void>,
  testInfo: TestInfo,
): Promise<void> {
  const scratchDir = mkdtempSync(join(tmpdir(), "maskbench-e2e-"));
  const dataDir = join(scratchDir, "data");
  const faults: string[] = [];
  let running: Host | undefined;
  let stopWatching: (() => Promise<void>) | undefined;

  const current = (): Host => {
    if (!running) throw new Error("The application is not running.");
    return running;
  };
  const stop = async (): Promise<void> => {
    const host = running;
    running = undefined;
    try {
      if (host) await stopWatching?.();
    } finally {
      await host?.stop();
    }
  };
  const restart = async (): Promise<Page> => {
    await stop();
    running = electronPath ? await launchInElectron(electronPath, dataDir, scratchDir) : await tab.launch(dataDir);
    running.page.setDefaultTimeout(ACTION_TIMEOUT_MS);
    stopWatching = await watchForFaults(running, faults);
    await running.page.emulateMedia({ reducedMotion: "reduce" });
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
}

export const test = base.extend<Fixtures, WorkerFixtures>({
  host: ["browser", { option: true }],

  tab: [provideTab, { scope: "worker" }],
  otherTab: [provideTab, { scope: "worker" }],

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

  workbench: ({ electronPath, tab }, use, testInfo) => provideWorkbench(electronPath, tab, use, testInfo),
  otherWorkbench: ({ electronPath, otherTab }, use, testInfo) =>
    provideWorkbench(electronPath, otherTab, use, testInfo),
});

export { expect };
