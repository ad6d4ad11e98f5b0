// npm run dev [-- FOLDER]: the pages from Vite, with hot reload, and the API from `maskbench serve`.
// Without a folder, the data is removed on stopping. A change to what the main process runs needs a restart.
import { resolve } from "node:path";
import { createServer, type ProxyOptions } from "vite";
import { startServe } from "../main/cli/testing/bin.ts";
import { inScratchDir } from "./browser.ts";

/** Not the modules of renderer/api, which Vite serves under the same prefix. */
const API = "^/api/(?![\\w-]+\\.tsx?(\\?|$))";

/**
 * The host's guards all stay in force: the browser must still bring this launch's secret, and only
 * the origin of Vite's own pages is changed to the host's.
 */
function forwardTo(target: string): ProxyOptions {
  return {
    target,
    changeOrigin: true,
    bypass({ headers, socket }) {
      if (headers.origin === `http://127.0.0.1:${socket.localPort}`) headers.origin = target;
    },
  };
}

async function develop(dataDir: string): Promise<void> {
  const stopped = new Promise((stop) => {
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, stop);
  });
  const host = await startServe(["--data", dataDir]);
  try {
    const { origin, search } = new URL(host.address);
    const vite = await createServer({
      configFile: resolve(import.meta.dirname, "../renderer/vite.config.ts"),
      server: { host: "127.0.0.1", cors: false, proxy: { "^/\\?key=": forwardTo(origin), [API]: forwardTo(origin) } },
    });
    await vite.listen();
    console.log(`Open ${vite.resolvedUrls?.local[0]}${search}\nIts data is in ${dataDir}. Press Ctrl+C to stop.`);
    await stopped;
    await vite.close();
  } finally {
    await host.stop();
  }
}

const folder = process.argv[2];
await (folder ? develop(resolve(folder)) : inScratchDir(develop));
