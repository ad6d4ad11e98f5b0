import { resolve } from "node:path";
import { InputError } from "@maskbench/rules";
import { openWorkbench } from "../../api/workbench.ts";
import { defaultDataDir } from "../../paths.ts";
import { startBrowserHost } from "../browser-host.ts";
import { EXIT } from "../exit-status.ts";
import { printLines } from "../output.ts";

/** The listeners stay: Ctrl+C arrives twice, from the terminal and from the parent, and must not cut the stop short. */
function stopSignal(): Promise<void> {
  return new Promise((stop) => {
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => stop());
  });
}

export async function serve({ data, port = 0 }: { data?: string; port?: number }): Promise<number> {
  if (data === "") throw new InputError("--data needs the name of a folder.");
  const dataDir = data === undefined ? defaultDataDir() : resolve(data);
  const stopped = stopSignal();
  const workbench = openWorkbench({ dataDir });
  try {
    const host = await startBrowserHost((request) => workbench.fetch(request), port);
    printLines([`Maskbench is running at ${host.address}`, `Its data is in ${dataDir}. Press Ctrl+C to stop.`]);
    if (workbench.folderRisk) console.error(`Warning: ${workbench.folderRisk}`);
    await stopped;
    await host.close();
  } finally {
    await workbench.close();
    for (const warning of workbench.analyzerWarnings()) console.error(`Warning: ${warning}`);
  }
  return EXIT.done;
}
