import { readFile } from "node:fs/promises";
import { join, resolve } from "node:path";
import { _electron } from "@playwright/test";
import { APP_URL } from "../../main/desktop/app-url.ts";
import { electronEnvironment } from "../../scripts/electron-runtime.ts";
import { type Host, VIEWPORT } from "./host.ts";

/** Naming the executable keeps Playwright from loading the electron package, which would download it. */
export async function launchInElectron(executablePath: string, dataDir: string, scratchDir: string): Promise<Host> {
  const rootDir = resolve(import.meta.dirname, "../..");
  const application = await _electron.launch({
    executablePath,
    args: [rootDir, `--data=${dataDir}`, `--user-data-dir=${join(scratchDir, "profile")}`],
    env: electronEnvironment(),
  });
  const page = await application.firstWindow();
  await page.waitForURL(`${APP_URL}**`);
  await page.setViewportSize(VIEWPORT);
  // Leaves the application, so that the test sees it load from the start.
  await application.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0]?.loadURL("about:blank"));
  return {
    page,
    address: APP_URL,
    async download(action) {
      const path = join(scratchDir, "download");
      // A save path takes the place of the native dialog, which no test can answer.
      const pending = await application.evaluateHandle(
        ({ session }, savePath) => ({
          name: new Promise<string>((saved, failed) => {
            session.defaultSession.once("will-download", (_event, item) => {
              item.setSavePath(savePath);
              item.once("done", (_done, state) =>
                state === "completed" ? saved(item.getFilename()) : failed(new Error(`The download was ${state}.`)),
              );
            });
          }),
        }),
        path,
      );
      await action();
      return { name: await pending.evaluate(({ name }) => name), bytes: await readFile(path) };
    },
    stop: () => application.close(),
  };
}
