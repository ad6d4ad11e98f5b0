// npm start [-- --data DIR] [-- --port N]
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { followParent, handOver, rootDir } from "../main/cli/launch.cjs";
import { downloadElectron } from "./electron-download.ts";
import { electronPackageDir, findElectron, hasDisplay, type Outcome } from "./electron-runtime.ts";
import { runWindow } from "./electron-window.ts";

async function runDesktop(args: string[]): Promise<Outcome> {
  if (!hasDisplay()) return { reason: "There is no display" };
  const electron = findElectron() ?? (await downloadElectron(electronPackageDir, process.env));
  return typeof electron === "string" ? runWindow(electron, [rootDir, ...args]) : electron;
}

async function start(): Promise<number> {
  const { data, port } = parseArgs({ options: { data: { type: "string" }, port: { type: "string" } } }).values;
  // npm runs scripts from the project's root, wherever the user typed the command.
  const dataArgs = data ? [`--data=${resolve(process.env.INIT_CWD ?? ".", data)}`] : [];

  const built = await handOver(join(rootDir, "scripts", "build.ts"), []);
  if (built !== 0) return built;
  const outcome = await runDesktop(dataArgs);
  if (typeof outcome === "number") return outcome;
  console.log(`${outcome.reason}, so Maskbench runs in your browser.`);
  if (outcome.remedy) console.log(`${outcome.remedy}\n`);
  const portArgs = port ? [`--port=${port}`] : [];
  return handOver(join(rootDir, "main", "cli", "maskbench.cjs"), ["serve", ...dataArgs, ...portArgs]);
}

followParent();
process.exitCode = await start().catch((error: Error) => {
  console.error(error.message);
  return 2;
});
