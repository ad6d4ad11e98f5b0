// The desktop's --self-test, with Chromium in place of Electron's window, on a copy of the build that can be broken.
import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Page } from "@playwright/test";
import { type BrowserHost, startBrowserHost } from "../main/cli/browser-host.ts";
import { test as base, expect } from "./support/workbench.ts";

interface Outcome {
  status: number;
  text: string;
  failures: string[];
}

interface Installed {
  page: Page;
  /** Deletes the files of a folder of dist whose name, or else content, matches. */
  remove(folder: string, pattern: RegExp): void;
  selfTest(stepLimitMs?: number): Promise<Outcome>;
}

const test = base.extend<{ installed: Installed }>({
  installed: async ({ host, tab }, use, testInfo) => {
    testInfo.skip(host !== "browser", "On Electron, the workflow runs --self-test on each package.");
    const scratchDir = mkdtempSync(join(tmpdir(), "maskbench-e2e-"));
    // Playwright compiles whatever is imported from outside a node_modules.
    const root = join(scratchDir, "node_modules", "maskbench");
    for (const part of ["dist/main", "dist/renderer", "dist/sqlite", "migrations", "package.json"])
      cpSync(resolve(import.meta.dirname, "..", part), join(root, part), { recursive: true });
    const page = await tab.newPrivatePage();
    let server: BrowserHost | undefined;

    await use({
      page,
      remove(folder, pattern) {
        const dir = join(root, "dist", folder);
        const matches = (name: string): boolean =>
          pattern.test(name) || pattern.test(readFileSync(join(dir, name), "latin1"));
        const names = readdirSync(dir).filter(matches);
        expect(names).not.toEqual([]);
        for (const name of names) rmSync(join(dir, name));
      },
      async selfTest(stepLimitMs) {
        const { runSelfTest }: typeof import("../main/self-test/run.ts") = await import(
          pathToFileURL(join(root, "dist/main/self-test.js")).href
        );
        const file = join(scratchDir, "findings.txt");
        let dataDir = "";
        const status = await runSelfTest(
          file,
          {
            async open(handler, hash) {
              ({ dataDir } = await (await handler(new Request("http://localhost/api/help/about"))).json());
              expect(existsSync(dataDir)).toBe(true);
              server = await startBrowserHost(handler, 0);
              await page.goto(server.address + hash);
            },
            lost: new Promise((lose) => page.once("close", () => lose("The window was closed."))),
          },
          stepLimitMs,
        );
        expect(existsSync(dataDir), "the scratch data should be gone").toBe(false);
        const text = readFileSync(file, "utf8");
        return { status, text, failures: text.match(/^FAILED.*/gm) ?? [] };
      },
    });
    await page.close();
    await server?.close();
    rmSync(scratchDir, { recursive: true, force: true });
  },
});

test("a sound installation passes every step", async ({ installed }) => {
  const { status, text } = await installed.selfTest();
  expect(text).toMatch(/^Maskbench \d\S+ self-test: PASSED\nStarted: .+\nSystem: .+\n\n(ok .+ \(\d+ ms\)\n){13}$/);
  expect(status).toBe(0);
});

test("missing WebAssembly and page workers are each named, and the other steps still run", async ({ installed }) => {
  installed.remove("main", /jpegDecoder: "AGFzb/);
  // The hash's worker is started by the analysis's, so its failure must be passed up through that one.
  installed.remove("renderer/assets", /^hash\.worker|^pdf\.worker.*\.mjs$/);
  const { status, text, failures } = await installed.selfTest();
  expect(failures).toEqual([
    expect.stringMatching(/picture WebAssembly.*Cannot find module/),
    expect.stringMatching(/Analyse IQ.*could not be started/),
    expect.stringMatching(/Write the PDF.*worker could not be started/),
    expect.stringMatching(/Word report.*Cannot find module/),
  ]);
  expect(text).toMatch(/^ok +Back up and restore/m);
  expect(status).toBe(1);
});

test("a missing worker of the main process is named", async ({ installed }) => {
  installed.remove("main", /^worker\.js$/);
  const { status, text } = await installed.selfTest();
  expect(text).toMatch(/^FAILED +Run the known-answer cases.*worker\.js/m);
  expect(status).toBe(1);
});

test("a page that never starts fails in time", async ({ installed }) => {
  installed.remove("renderer/assets", /^index-.*\.js$/);
  const { status, text } = await installed.selfTest(15_000);
  expect(text).toMatch(/^FAILED +Open the window: No answer within 15 s\.\nnot run/m);
  expect(status).toBe(1);
});

test("a window that is lost fails the step under way", async ({ installed }) => {
  await installed.page.route("**/api/help/validation", () => installed.page.close());
  const { status, failures } = await installed.selfTest();
  expect(failures).toEqual(["FAILED   Run the known-answer cases in a worker: The window was closed."]);
  expect(status).toBe(1);
});

test("on real records its address does nothing", async ({ workbench: { page } }) => {
  await page.evaluate(() => location.replace("#/self-test"));
  const [refusal] = await Promise.all([page.waitForResponse("**/self-test/first"), page.reload()]);
  expect(refusal.status()).toBe(404);
  await expect(page.getByRole("main").getByRole("button").first()).toBeVisible();
  expect(await page.evaluate(async () => (await fetch("/api/devices")).json())).toEqual([]);
});
