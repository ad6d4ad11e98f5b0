// Never import the electron package from Node: that starts the download of its runtime.
import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";

export const electronPackageDir: string = resolve(import.meta.dirname, "../node_modules/electron");

export function hasDisplay(): boolean {
  const { DISPLAY, WAYLAND_DISPLAY, SSH_CONNECTION } = process.env;
  if (process.platform === "win32" || process.platform === "darwin") return !SSH_CONNECTION;
  return Boolean(DISPLAY || WAYLAND_DISPLAY);
}

/** Electron's executable, where it is already on this computer. */
export function findElectron(): string | undefined {
  const pathFile = join(electronPackageDir, "path.txt");
  const name = existsSync(pathFile) ? readFileSync(pathFile, "utf8") : "electron";
  const executable = join(process.env.ELECTRON_OVERRIDE_DIST_PATH || join(electronPackageDir, "dist"), name);
  return existsSync(executable) ? executable : undefined;
}

/** Some editors' terminals set ELECTRON_RUN_AS_NODE, with which Electron opens no window. */
export function electronEnvironment(): Record<string, string> {
  const { ELECTRON_RUN_AS_NODE: _dropped, ...rest } = process.env;
  return rest as Record<string, string>;
}
