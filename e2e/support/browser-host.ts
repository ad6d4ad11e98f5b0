import { readFile } from "node:fs/promises";
import { type CDPSession, chromium, expect, type Page } from "@playwright/test";
import { startServe } from "../../main/cli/testing/bin.ts";
import { chromiumLaunchOptions } from "../../scripts/chromium.ts";
import { type Host, VIEWPORT } from "./host.ts";

/**
 * A Chromium with one tab, in which one launch follows another. A new browser context for each would open a window,
 * start a renderer process and compile the whole bundle again, which costs more than most tests do.
 */
export class BrowserTab {
  readonly #headless: boolean;
  #opened: Promise<{ page: Page; devTools: CDPSession }> | undefined;
  /** Chromium keeps compiled code by its address, so each launch asks for the port of the last. */
  #port = "0";

  constructor(headless: boolean) {
    this.#headless = headless;
  }

  /** On first use, so that the Electron project needs no Chromium. */
  #open(): Promise<{ page: Page; devTools: CDPSession }> {
    const options = { ...chromiumLaunchOptions(), headless: this.#headless, viewport: VIEWPORT, locale: "en-CA" };
    this.#opened ??= chromium.launchPersistentContext("", options).then(async (context) => {
      const page = context.pages()[0] ?? (await context.newPage());
      return { page, devTools: await context.newCDPSession(page) };
    });
    return this.#opened;
  }

  /** Undoes whatever a launch or its test can leave in the tab, but for the cached files of the bundle. */
  async #clear(origin: string): Promise<void> {
    const { page, devTools } = await this.#open();
    await page.unrouteAll({ behavior: "ignoreErrors" });
    await page.goto("about:blank");
    await Promise.all([
      devTools.send("Storage.clearDataForOrigin", { origin, storageTypes: "all" }),
      devTools.send("Page.resetNavigationHistory"),
      page.emulateMedia({ colorScheme: "light" }),
      page.setViewportSize(VIEWPORT),
      page.mouse.move(0, 0),
    ]);
  }

  /** The built `maskbench serve`, in a tab that remembers nothing of an earlier one. */
  async launch(dataDir: string): Promise<Host> {
    const { page } = await this.#open();
    const serve = (port: string) => startServe(["--data", dataDir, "--port", port], process.execPath);
    const server = await serve(this.#port).catch((error: Error) => {
      if (!/Port \d+ is/.test(error.message)) throw error;
      return serve("0");
    });
    const { origin, port } = new URL(server.address);
    this.#port = port;
    return {
      page,
      address: server.address,
      async download(action) {
        const [download] = await Promise.all([page.waitForEvent("download"), action()]);
        return { name: download.suggestedFilename(), bytes: await readFile(await download.path()) };
      },
      stop: async () => {
        try {
          await this.#clear(origin);
        } finally {
          const { status, stderr } = await server.stop();
          expect(status, `maskbench serve should stop cleanly\n${stderr}`).toBe(0);
        }
      },
    };
  }

  /** A page that shares nothing with the tab, not even its cache. */
  async newPrivatePage(): Promise<Page> {
    const browser = (await this.#open()).page.context().browser();
    if (!browser) throw new Error("Chromium is not running.");
    return browser.newPage({ viewport: VIEWPORT });
  }

  async close(): Promise<void> {
    await (await this.#opened)?.page.context().close();
  }
}
