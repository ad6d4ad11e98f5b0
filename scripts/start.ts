// npm start [-- --data DIR] [-- --port N]
import { spawn, spawnSync } from "node:child_process";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { followParent, handOver, rootDir, supervise } from "../main/cli/launch.cjs";
import { electronEnvironment, electronPackageDir, findElectron, hasDisplay } from "./electron-runtime.ts";

const DOWNLOAD_TIMEOUT_MS = 5 * 60_000;
/** A window that fails sooner than this never opened: a library is missing, or the sandbox is refused. */
const OPENING_MS = 10_000;
/** The statuses after SIGHUP, SIGINT and SIGTERM. */
const STOPPED_BY_USER = [129, 130, 143];

function downloadElectron(): string | undefined {
  console.error("Getting Electron's runtime.");
  const installer = join(electronPackageDir, "install.js");
  spawnSync(process.execPath, [installer], { stdio: ["ignore", "inherit", "ignore"], timeout: DOWNLOAD_TIMEOUT_MS });
  return findElectron();
}

/** The window's exit status, or the reason that there is no window. */
async function runDesktop(args: string[]): Promise<number | string> {
  if (!hasDisplay()) return "There is no display";
  const electron = findElectron() ?? downloadElectron();
  if (!electron) return "Electron's runtime could not be downloaded";
  const startedMs = Date.now();
  const window = spawn(electron, [rootDir, ...args], { env: electronEnvironment(), stdio: "inherit" });
  const status = await supervise(window).catch(() => 1);
  const failed = status !== 0 && !STOPPED_BY_USER.includes(status);
  return failed && Date.now() - startedMs < OPENING_MS ? "Electron could not open a window" : status;
}

async function start(): Promise<number> {
  const { data, port } = parseArgs({ options: { data: { type: "string" }, port: { type: "string" } } }).values;
  // npm runs scripts from the project's root, wherever the user typed the command.
  const dataArgs = data ? [`--data=${resolve(process.env.INIT_CWD ?? ".", data)}`] : [];

  const built = await handOver(join(rootDir, "scripts", "build.ts"), []);
  if (built !== 0) return built;
  const outcome = await runDesktop(dataArgs);
  if (typeof outcome === "number") return outcome;
  console.log(`${outcome}, so Maskbench runs in your browser.`);
  const portArgs = port ? [`--port=${port}`] : [];
  return handOver(join(rootDir, "main", "cli", "maskbench.cjs"), ["serve", ...dataArgs, ...portArgs]);
}

followParent();
process.exitCode = await start().catch((error: Error) => {
  console.error(error.message);
  return 2;
});
