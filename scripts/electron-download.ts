import { spawn } from "node:child_process";
import { lstatSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { supervise } from "../main/cli/launch.cjs";
import { findElectron, type Outcome, STOPPED_BY_USER } from "./electron-runtime.ts";

interface Watching {
  everyMs: number;
  stalledAfterMs: number;
  say(line: string): void;
}

const WATCHING: Watching = { everyMs: 3000, stalledAfterMs: 120_000, say: console.error };
const NETWORK_ERRORS = new URL("./network-errors.ts", import.meta.url).href;
const REMEDY =
  "For the desktop window, check the network and run npm start again. Behind a proxy, set HTTPS_PROXY first. " +
  "docs/installing.md has the other ways.";

/** The installer ignores a proxy unless it is told to use one, and never reads npm's. */
export function proxySettings(env: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  if (env.https_proxy || env.HTTPS_PROXY || env.http_proxy || env.HTTP_PROXY) return { ELECTRON_GET_USE_PROXY: "1" };
  const proxy = env.npm_config_https_proxy || env.npm_config_proxy;
  if (!proxy) return {};
  const exempt = env.no_proxy || env.NO_PROXY || env.npm_config_noproxy;
  return { ELECTRON_GET_USE_PROXY: "1", https_proxy: proxy, no_proxy: exempt };
}

function bytesIn(dir: string): number {
  try {
    const files = readdirSync(dir, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
    return files.reduce((sum, file) => sum + lstatSync(join(file.parentPath, file.name)).size, 0);
  } catch {
    // The installer makes and removes folders as it goes.
    return 0;
  }
}

/** Follows the files, since the installer's own bar appears only after 30 s, and only on a terminal. */
function watchProgress(downloadDir: string, distDir: string, watching: Watching, onStall: () => void): NodeJS.Timeout {
  let lastBytes = 0;
  let quietMs = 0;
  return setInterval(() => {
    const unpackedBytes = bytesIn(distDir);
    const bytes = unpackedBytes || bytesIn(downloadDir);
    quietMs = bytes === lastBytes ? quietMs + watching.everyMs : 0;
    lastBytes = bytes;
    if (quietMs >= watching.stalledAfterMs) onStall();
    if (quietMs > 0 || bytes === 0) return;
    watching.say(`  ${(bytes / 1e6).toFixed(1)} MB ${unpackedBytes ? "unpacked" : "downloaded"}`);
  }, watching.everyMs);
}

/** Runs the package's installer for as long as it makes progress. Gives the executable, if that ends well. */
export async function downloadElectron(
  packageDir: string,
  env: NodeJS.ProcessEnv,
  watching: Watching = WATCHING,
): Promise<string | Outcome> {
  if (env.ELECTRON_OVERRIDE_DIST_PATH) {
    return {
      reason: `Electron is not in ${env.ELECTRON_OVERRIDE_DIST_PATH}`,
      remedy: "Correct ELECTRON_OVERRIDE_DIST_PATH, or unset it to have the runtime downloaded.",
    };
  }
  // An earlier path.txt would vouch for this attempt, however far it got.
  for (const leftover of ["path.txt", "dist"]) rmSync(join(packageDir, leftover), { recursive: true, force: true });

  watching.say("Downloading Electron's runtime, which is needed once.");
  const downloadDir = mkdtempSync(join(tmpdir(), "maskbench-electron-"));
  const installer = spawn(process.execPath, ["--import", NETWORK_ERRORS, join(packageDir, "install.js")], {
    env: { ...env, ...proxySettings(env), TMPDIR: downloadDir, TEMP: downloadDir, ELECTRON_GET_NO_PROGRESS: "1" },
    stdio: ["ignore", "inherit", "inherit"],
  });
  let stalled = false;
  const timer = watchProgress(downloadDir, join(packageDir, "dist"), watching, () => {
    stalled = true;
    installer.kill("SIGKILL");
  });
  const status = await supervise(installer).finally(() => {
    clearInterval(timer);
    rmSync(downloadDir, { recursive: true, force: true, maxRetries: 3 });
  });

  if (STOPPED_BY_USER.includes(status)) return status;
  const reason = stalled
    ? `Nothing of Electron's runtime arrived for ${watching.stalledAfterMs / 1000} s`
    : "Electron's runtime could not be downloaded";
  return findElectron(packageDir, env) ?? { reason, remedy: REMEDY };
}
