// Never import the electron package from Node: that starts the download of its runtime.
import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";

export const electronPackageDir: string = resolve(import.meta.dirname, "../node_modules/electron");

/** Why there is no window, and what the user can do to get one. */
export interface NoWindow {
  reason: string;
  remedy?: string;
}
/** The status to exit with, or why the browser has to stand in. */
export type Outcome = number | NoWindow;

/** The statuses after SIGHUP, SIGINT and SIGTERM, and after Ctrl+C on Windows. */
export const STOPPED_BY_USER: readonly number[] = [129, 130, 143, 0xc000013a];

export function hasDisplay(): boolean {
  const { DISPLAY, WAYLAND_DISPLAY, SSH_CONNECTION } = process.env;
  if (process.platform === "win32" || process.platform === "darwin") return !SSH_CONNECTION;
  return Boolean(DISPLAY || WAYLAND_DISPLAY);
}

const EXECUTABLES: Partial<Record<NodeJS.Platform, string>> = {
  darwin: "Electron.app/Contents/MacOS/Electron",
  win32: "electron.exe",
};

function textOf(...path: string[]): string {
  const file = join(...path);
  return existsSync(file) ? readFileSync(file, "utf8").trim() : "";
}

/** The installer writes path.txt last, so a runtime without it may be half unpacked. */
function isWhole(packageDir: string, executable: string): boolean {
  if (textOf(packageDir, "path.txt") !== executable) return false;
  const { version } = JSON.parse(textOf(packageDir, "package.json"));
  return textOf(packageDir, "dist", "version").replace(/^v/, "") === version;
}

/** Electron's executable, where the whole runtime is already on this computer. */
export function findElectron(
  packageDir: string = electronPackageDir,
  env: NodeJS.ProcessEnv = process.env,
): string | undefined {
  const name = EXECUTABLES[process.platform] ?? "electron";
  const ownDir = env.ELECTRON_OVERRIDE_DIST_PATH;
  if (!ownDir && !isWhole(packageDir, name)) return undefined;
  const executable = join(ownDir || join(packageDir, "dist"), name);
  return existsSync(executable) ? executable : undefined;
}

/** Some editors' terminals set ELECTRON_RUN_AS_NODE, with which Electron opens no window. */
export function electronEnvironment(): Record<string, string> {
  const { ELECTRON_RUN_AS_NODE: _dropped, ...rest } = process.env;
  return rest as Record<string, string>;
}
