import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import Sqlite from "better-sqlite3";
import { onTestFinished } from "vitest";
import { sharedPool } from "../../jobs/testing/pool.ts";
import { openWorkbench } from "../workbench.ts";

export const DEVICE = { model: "AP-49", modulation: "digital", operation: "other", antennaGainDbi: 6 };

export function scratchDir() {
  const dir = mkdtempSync(join(tmpdir(), "maskbench-"));
  onTestFinished(() => rmSync(dir, { recursive: true, force: true }));
  return dir;
}

export function runWith(transmitter = {}, rest = {}) {
  const configurations = [{ id: "20-mid", bandwidthMHz: 20, centreMHz: 4965, transmitters: [transmitter] }];
  return { format: 1, device: DEVICE, configurations, ...rest };
}

/** The handler on a real database file, closed when the test ends. */
export function openBench(dataDir = scratchDir(), { ownThreads = false } = {}) {
  const lentPool = ownThreads ? undefined : sharedPool;
  let workbench = openWorkbench({ dataDir, lentPool });
  onTestFinished(() => workbench.close());
  const send = (method, path, body?) => {
    const raw = body instanceof Uint8Array;
    const headers = body === undefined || raw ? {} : { "content-type": "application/json" };
    return workbench.fetch(
      new Request(`http://localhost/api${path}`, { method, headers, body: raw ? body : JSON.stringify(body) }),
    );
  };
  const call = async (method, path, body?) => {
    const response = await send(method, path, body);
    return { status: response.status, ...(await response.json()) };
  };
  return {
    dataDir,
    send,
    call,
    fetch: (request) => workbench.fetch(request),
    get: async (path) => (await send("GET", path)).json(),
    bytes: async (method, path, body?) => new Uint8Array(await (await send(method, path, body)).arrayBuffer()),
    upload: (file, contents, kind = "trace", read?) =>
      call(
        "POST",
        `/files/upload?ref=${encodeURIComponent(JSON.stringify({ kind, file, read }))}`,
        new Uint8Array(Buffer.from(contents)),
      ),
    /** Asks the file itself, over a connection of its own. */
    sql(query, ...values) {
      const db = new Sqlite(join(dataDir, "maskbench.sqlite"));
      try {
        const statement = db.prepare(query);
        return statement.reader ? statement.pluck().all(...values) : statement.run(...values);
      } finally {
        db.close();
      }
    },
    close: () => workbench.close(),
    async restart() {
      await workbench.close();
      workbench = openWorkbench({ dataDir, lentPool });
    },
  };
}
