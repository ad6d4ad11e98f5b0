// Only the wiring of --self-test. Nothing here may open a dialog, since nobody may be there to answer it.
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { app, Menu } from "electron";
import type { Workbench } from "../api/workbench.ts";
import { userPath } from "../paths.ts";
import { runSelfTest } from "../self-test/run.ts";
import { APP_URL } from "./app-url.ts";
import { createWindow } from "./window.ts";

const DEFAULT_FILE = "maskbench-self-test.txt";

/** Call before Electron is ready. `serve` gives a handler to the window's session, as an ordinary start does. */
export function startSelfTest(named: string, serve: (handler: Workbench["fetch"]) => void): void {
  const file = userPath(named || DEFAULT_FILE);
  const { promise: lost, resolve: lose } = Promise.withResolvers<string>();
  process.on("uncaughtException", (error) => lose(`The main process failed: ${error.message}`));
  app.on("render-process-gone", (_event, _contents, { reason }) => lose(`The window stopped working: ${reason}.`));
  // Either would otherwise end the process with status 0.
  app.on("window-all-closed", () => lose("The window was closed."));
  app.on("before-quit", (event) => {
    event.preventDefault();
    lose("Maskbench was told to quit.");
  });

  async function open(handler: Workbench["fetch"], hash: string): Promise<void> {
    await app.whenReady();
    Menu.setApplicationMenu(null);
    serve(handler);
    const window = createWindow();
    // A covered window's timers would be slowed.
    window.webContents.setBackgroundThrottling(false);
    await window.loadURL(APP_URL + hash);
  }

  async function run(): Promise<number> {
    // A profile of its own, so that it shares nothing with an instance that is running.
    const profileDir = mkdtempSync(join(tmpdir(), "maskbench-profile-"));
    for (const name of ["userData", "sessionData"]) app.setPath(name, profileDir);
    process.once("exit", () => {
      try {
        rmSync(profileDir, { recursive: true, force: true });
      } catch {
        // Windows keeps the files that Chromium still has open. They hold no records.
      }
    });
    const status = await runSelfTest(file, { open, lost });
    console.log(`${readFileSync(file, "utf8")}\nWritten to ${file}`);
    return status;
  }

  run().then(
    (status) => app.exit(status),
    (error: unknown) => {
      console.error(`The self-test could not run: ${error instanceof Error ? error.message : error}`);
      app.exit(1);
    },
  );
}
