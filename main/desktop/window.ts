import { join } from "node:path";
import { app, BrowserWindow, dialog, screen } from "electron";
import { APP_URL } from "./app-url.ts";
import { LEAST_SIZE, recallSize, rememberSize } from "./window-size.ts";

/** Whether the user chose `action` over `otherwise`. */
function confirm(window: BrowserWindow, message: string, action: string, otherwise: string): boolean {
  const buttons = [otherwise, action];
  return dialog.showMessageBoxSync(window, { type: "warning", message, buttons, defaultId: 0, cancelId: 0 }) === 1;
}

export async function openWindow(): Promise<void> {
  const sizeFile = join(app.getPath("userData"), "window.json");
  const { maximized, ...size } = recallSize(sizeFile, screen.getPrimaryDisplay().workAreaSize);
  const window = new BrowserWindow({
    ...size,
    minWidth: Math.min(LEAST_SIZE.width, size.width),
    minHeight: Math.min(LEAST_SIZE.height, size.height),
    title: "Maskbench",
    webPreferences: { sandbox: true, contextIsolation: true, nodeIntegration: false, spellcheck: false },
  });
  if (maximized) window.maximize();

  window.on("close", () => {
    const { width, height } = window.getNormalBounds();
    rememberSize(sizeFile, { width, height, maximized: window.isMaximized() });
  });
  // A browser asks when a page objects to closing. Electron would just stay open.
  window.webContents.on("will-prevent-unload", (event) => {
    if (confirm(window, "Some changes are not saved yet.", "Discard them", "Stay")) event.preventDefault();
  });
  window.webContents.on("render-process-gone", (_event, { reason }) => {
    if (reason === "clean-exit") return;
    if (confirm(window, "The window stopped working. Saved work is safe.", "Close", "Reload")) window.close();
    else window.reload();
  });

  try {
    await window.loadURL(APP_URL);
  } catch (error) {
    // Closing or reloading the window while it loads is no failure.
    if (!window.isDestroyed() && (error as NodeJS.ErrnoException).code !== "ERR_ABORTED") throw error;
  }
}
