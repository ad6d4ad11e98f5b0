// Electron's entry. It has no top-level await: Electron is not ready until this module has finished loading.
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { app, dialog, Menu, protocol, session, shell } from "electron";
import { openWorkbench, type Workbench } from "../api/workbench.ts";
import { defaultDataDir } from "../paths.ts";
import { APP_SCHEME, isAppUrl } from "./app-url.ts";
import { askWhereToSave } from "./downloads.ts";
import { confineContents, confineSession } from "./lockdown.ts";
import { type MenuActions, menuTemplate } from "./menu.ts";
import { startSelfTest } from "./self-test.ts";
import { pressWithControl, reloadWindow, showWindow } from "./window.ts";

function fail(error: unknown): void {
  dialog.showErrorBox("Maskbench could not start", error instanceof Error ? error.message : String(error));
  app.exit(2);
}

function serve(handler: Workbench["fetch"]): void {
  confineSession(session.defaultSession);
  askWhereToSave(session.defaultSession);
  protocol.handle(APP_SCHEME, (request) =>
    isAppUrl(request.url) ? handler(request) : new Response(null, { status: 404 }),
  );
}

async function start(): Promise<void> {
  // Not strict, since Chromium's own switches are among the arguments.
  const { data } = parseArgs({
    args: process.argv.slice(1),
    options: { data: { type: "string" } },
    strict: false,
  }).values;
  const dataDir = typeof data === "string" && data !== "" ? resolve(data) : defaultDataDir();
  const workbench = openWorkbench({ dataDir });
  app.once("will-quit", (event) => {
    event.preventDefault();
    void workbench.close().finally(() => app.exit());
  });

  serve(workbench.fetch);
  const actions: MenuActions = {
    openPage: (route) => void showWindow(route).catch(fail),
    openDataFolder: () => void shell.openPath(dataDir),
    reload: reloadWindow,
    pressWithControl,
  };
  const template = menuTemplate(actions, { onMac: process.platform === "darwin", packaged: app.isPackaged });
  Menu.setApplicationMenu(Menu.buildFromTemplate(template));

  app.on("second-instance", () => void showWindow().catch(fail));
  app.on("activate", () => void showWindow().catch(fail));
  await showWindow();
}

function prepare(): void {
  app.enableSandbox();
  protocol.registerSchemesAsPrivileged([
    { scheme: APP_SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true, stream: true } },
  ]);
  app.on("web-contents-created", (_event, contents) => confineContents(contents));
}

const selfTest = process.argv.map((argument) => /^--self-test(?:=(.*))?$/.exec(argument)).find(Boolean);
if (selfTest) {
  prepare();
  startSelfTest(selfTest[1] ?? "", serve);
} else if (app.requestSingleInstanceLock()) {
  prepare();
  app.on("window-all-closed", () => {
    if (process.platform !== "darwin") app.quit();
  });
  app.whenReady().then(start).catch(fail);
} else app.quit();
