import { homedir } from "node:os";
import { isAbsolute, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import manifest from "../package.json" with { type: "json" };

const fromSource = import.meta.url.endsWith(".ts");
/** Every bundled chunk lies directly in dist/main, in a checkout and in app.asar alike. */
const rootDir = fileURLToPath(new URL(fromSource ? ".." : "../..", import.meta.url));

export const rendererDir: string = join(rootDir, "dist", "renderer");
export const iconFile: string = join(rootDir, "dist", "icons", "256x256.png");
export const migrationsDir: string = join(rootDir, "migrations");
export const workerFile: string = join(rootDir, fromSource ? "main/jobs/worker.ts" : "dist/main/worker.js");
export const iqThreadFile: string = join(rootDir, fromSource ? "main/iq/thread.ts" : "dist/main/iq-thread.js");
export const softwareVersion: string = manifest.version;

/** A path that the user gave. The portable build runs in a temporary folder, so there it starts beside the .exe. */
export function userPath(given: string): string {
  return resolve(process.env.PORTABLE_EXECUTABLE_DIR ?? "", given);
}

/** The user's data folder, the same for the desktop window and the browser host. */
export function defaultDataDir(): string {
  const { MASKBENCH_DATA, LOCALAPPDATA, XDG_DATA_HOME } = process.env;
  if (MASKBENCH_DATA) return userPath(MASKBENCH_DATA);
  // Local, not roaming: a roaming profile may lie on a network share, where SQLite's WAL is unsafe.
  if (process.platform === "win32") return join(LOCALAPPDATA || join(homedir(), "AppData", "Local"), "Maskbench");
  if (process.platform === "darwin") return join(homedir(), "Library", "Application Support", "Maskbench", "Data");
  const shareDir = XDG_DATA_HOME && isAbsolute(XDG_DATA_HOME) ? XDG_DATA_HOME : join(homedir(), ".local", "share");
  return join(shareDir, "maskbench");
}
