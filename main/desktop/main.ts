// Electron's entry. It has no top-level await: Electron is not ready until this module has finished loading.
import { parseArgs } from "node:util";
import { app, dialog, Menu, protocol, session, shell } from "electron";
import { openWorkbench, type Workbench } from "../api/workbench.ts";
import { defaultDataDir, userPath } from "../paths.ts";
import { APP_SCHEME, isAppUrl } from "./app-url.ts";
import { applicationDir, otherFolderNotice, refuseDataInside } from "./data-folder.ts";
import { askWhereToSave } from "./downloads.ts";
import { confineContents, confineSession } from "./lockdown.ts";
import { contextMenuTemplate, type MenuActions, menuTemplate } from "./menu.ts";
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

function chosenDataDir(): string {
  // Not strict, since Chromium's own switches are among the arguments.
  const { data } = parseArgs({
    args: process.argv.slice(1),
    options: { data: { type: "string" } },
    strict: false,
  }).values;
  return typeof data === "string" && data !== "" ? userPath(data) : defaultDataDir();
}

async function start(): Promise<void> {
  const dataDir = chosenDataDir();
  refuseDataInside(applicationDir(process.execPath), dataDir);
  const workbench = openWorkbench({ dataDir });
  app.once("will-quit", (event) => {
    event.preventDefault();
    void workbench.close().finally(() => {
      for (const warning of workbench.analyzerWarnings()) dialog.showErrorBox("Check the analyzer", warning);
      app.exit();
    });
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

  app.on("second-instance", (_event, _argv, _workingDir, request) => {
    void showWindow().catch(fail);
    const detail = otherFolderNotice(dataDir, request);
    if (detail) void dialog.showMessageBox({ type: "warning", message: "Maskbench is already open.", detail });
  });
  app.on("activate", () => void showWindow().catch(fail));
  await showWindow();
}

// The window asks for its own sandbox. app.enableSandbox() would strip a launcher's --no-sandbox after Chromium has acted on it.
function prepare(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: APP_SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true, stream: true } },
  ]);
  app.on("web-contents-created", (_event, contents) => {
    confineContents(contents);
    contents.on("context-menu", (_menuEvent, clicked) => {
      const items = contextMenuTemplate(clicked);
      if (items.length > 0) Menu.buildFromTemplate(items).popup();
    });
  });
}

const selfTest = process.argv.map((argument) => /^--self-test(?:=(.*))?$/.exec(argument)).find(Boolean);
if (selfTest) {
  prepare();
  startSelfTest(selfTest[1] ?? "", serve);
} else if (app.requestSingleInstanceLock({ dataDir: chosenDataDir() })) {
  prepare();
  app.on("window-all-closed", () => {
    if (process.platform !== "darwin") app.quit();
  });
  app.whenReady().then(start).catch(fail);
} else app.quit();
