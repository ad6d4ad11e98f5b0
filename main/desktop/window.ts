import { join } from "node:path";
import { app, BrowserWindow, dialog, screen } from "electron";
import { iconFile } from "../paths.ts";
import { APP_URL } from "./app-url.ts";
import { PatientExit } from "./patient-exit.ts";
import { LEAST_SIZE, recallSize, rememberSize } from "./window-size.ts";

/** Whether the user chose `action` over `otherwise`. */
function confirm(window: BrowserWindow, message: string, action: string, otherwise: string): boolean {
  const buttons = [otherwise, action];
  return dialog.showMessageBoxSync(window, { type: "warning", message, buttons, defaultId: 0, cancelId: 0 }) === 1;
}

const exits = new WeakMap<BrowserWindow, PatientExit>();

/** A browser asks when a page objects to closing. Electron would just stay open. */
function guardExit(window: BrowserWindow): void {
  const exit = new PatientExit(() => confirm(window, "Some changes are not saved yet.", "Discard them", "Stay"));
  exits.set(window, exit);
  const quitting = (): void => exit.begun(() => app.quit());
  app.on("before-quit", quitting);
  window.on("close", () => exit.begun(() => window.close()));
  window.webContents.on("will-prevent-unload", (event) => {
    if (exit.overrules()) event.preventDefault();
  });
  window.webContents.on("did-navigate", () => exit.settled());
  window.once("closed", () => {
    exit.settled();
    app.off("before-quit", quitting);
  });
}

export function reloadWindow(): void {
  const [window] = BrowserWindow.getAllWindows();
  if (!window) return;
  exits.get(window)?.begun(() => window.reload());
  window.reload();
}

export function pressWithControl(keyCode: string): void {
  const [window] = BrowserWindow.getAllWindows();
  for (const type of ["keyDown", "keyUp"] as const) {
    window?.webContents.sendInputEvent({ type, keyCode, modifiers: ["control"] });
  }
}

/** Brings the window forward, or opens one, and turns it to the page at `route`. */
export async function showWindow(route?: string): Promise<void> {
  const [window] = BrowserWindow.getAllWindows();
  if (!window) return openWindow(route ? `${APP_URL}#${route}` : APP_URL);
  if (window.isMinimized()) window.restore();
  window.focus();
  if (!route) return;
  // A field hands over its text when it loses the focus.
  const script = `document.activeElement?.blur(); location.hash = ${JSON.stringify(route)};`;
  await window.webContents.executeJavaScript(script).catch(console.error);
}

/** Empty, and with nothing that asks the user a question. */
export function createWindow(): BrowserWindow {
  const sizeFile = join(app.getPath("userData"), "window.json");
  const { maximized, ...size } = recallSize(sizeFile, screen.getPrimaryDisplay().workAreaSize);
  const window = new BrowserWindow({
    ...size,
    minWidth: Math.min(LEAST_SIZE.width, size.width),
    minHeight: Math.min(LEAST_SIZE.height, size.height),
    title: "Maskbench",
    // Elsewhere the icon is the executable's.
    ...(process.platform === "linux" && { icon: iconFile }),
    webPreferences: { sandbox: true, contextIsolation: true, nodeIntegration: false, spellcheck: false },
  });
  if (maximized) window.maximize();

  window.on("close", () => {
    const { width, height } = window.getNormalBounds();
    rememberSize(sizeFile, { width, height, maximized: window.isMaximized() });
  });
  return window;
}

async function openWindow(url: string): Promise<void> {
  const window = createWindow();
  guardExit(window);
  window.webContents.on("render-process-gone", (_event, { reason }) => {
    if (reason === "clean-exit") return;
    if (confirm(window, "The window stopped working. Saved work is safe.", "Close", "Reload")) window.close();
    else window.reload();
  });

  try {
    await window.loadURL(url);
  } catch (error) {
    // Closing or reloading the window while it loads is no failure.
    if (!window.isDestroyed() && (error as NodeJS.ErrnoException).code !== "ERR_ABORTED") throw error;
  }
}
