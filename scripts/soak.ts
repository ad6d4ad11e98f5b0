// npm run soak [-- --rounds N --seed N]
// Kills the built server during edits, imports and issuing, and audits the database after each restart.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { parseArgs } from "node:util";
import { binFile } from "../main/cli/testing/bin.ts";
import { databaseFile } from "../main/store/database/database.ts";
import { seededRandom } from "../shared/example/random.ts";
import { audit, auditBackups } from "./soak/audit.ts";
import { type Call, type Ledger, WORKLOADS } from "./soak/workloads.ts";

/** Grows with the workload, so that the kill can fall anywhere in its next pass. */
const MOST_DELAY_MS = [60, 120, 200, 900];
/** Longer than the second between two checkpoints. */
const IDLE_MS = 1200;

interface Server {
  call: Call;
  kill(): Promise<unknown>;
}

class ServerGone extends Error {}

/** On this Node the bin serves in its own process, so the signal reaches the process that holds the database. */
async function startServer(dataDir: string): Promise<Server> {
  const child = spawn(process.execPath, [binFile, "serve", "--data", dataDir], {
    stdio: ["ignore", "pipe", "inherit", "ipc"],
    env: { ...process.env, NODE_COMPILE_CACHE: join(scratch, "compiled") },
  });
  const ended = once(child, "exit");
  const address = await new Promise<string>((found, failed) => {
    child.stdout?.on("data", (text) => /http:\S+/.exec(String(text))?.map(found));
    ended.then(() => failed(new Error("The server did not start.")), failed);
  });
  const cookie = (await fetch(address, { redirect: "manual" })).headers.getSetCookie()[0]?.split(";")[0] ?? "";
  return {
    async call(method, path, body) {
      const raw = typeof body === "string" || body instanceof Uint8Array;
      const headers = { cookie, "content-type": raw ? "application/octet-stream" : "application/json" };
      const init = { method, headers, body: raw ? (body as string | Uint8Array<ArrayBuffer>) : JSON.stringify(body) };
      try {
        const response = await fetch(new URL(`/api${path}`, address), init);
        const bytes = Buffer.from(await response.arrayBuffer());
        if (!response.ok) throw new Error(`${method} ${path} was refused: ${bytes}`);
        return response.headers.get("content-type")?.includes("json") ? JSON.parse(String(bytes)) : bytes;
      } catch (error) {
        throw child.killed && error instanceof TypeError ? new ServerGone() : error;
      }
    },
    kill() {
      child.kill("SIGKILL");
      return ended;
    },
  };
}

/** The chosen workload runs beside the edits. The kill comes a random time after its first acknowledged pass. */
async function workUntilKilled(server: Server, ledger: Ledger, chosen: number, random: () => number): Promise<void> {
  const delayMs = random() * (MOST_DELAY_MS[chosen] ?? 0);
  const passed = Promise.withResolvers<void>();
  const working = Promise.all(
    WORKLOADS.filter((_, index) => index === 0 || index === chosen).map(async (workload) => {
      try {
        for (;;) {
          await workload(server.call, ledger, elsewhere.call);
          if (workload === WORKLOADS[chosen]) passed.resolve();
        }
      } catch (error) {
        if (!(error instanceof ServerGone)) throw error;
      }
    }),
  );
  await Promise.race([working, passed.promise.then(() => sleep(delayMs))]);
  await server.kill();
  await working;
}

/** The kill comes after an idle moment, and the -wal file goes with it. */
async function loseWal(server: Server, ledger: Ledger): Promise<void> {
  for (const workload of WORKLOADS.slice(0, 2)) await workload(server.call, ledger, elsewhere.call);
  // A backup that is reading holds the checkpoint back, and this request waits its turn behind it.
  await server.call("GET", "/backups/offer");
  await sleep(IDLE_MS);
  await server.call("GET", "/backups/state");
  await server.kill();
  for (const ending of ["-wal", "-shm"]) rmSync(databaseFile(dataDir) + ending);
}

const { values } = parseArgs({
  options: { rounds: { type: "string", default: "200" }, seed: { type: "string", default: "1" } },
});
const [rounds, seed] = [Number(values.rounds), Number(values.seed)];
if (!Number.isInteger(rounds) || rounds < 1 || !Number.isInteger(seed))
  throw new Error("--rounds and --seed take whole numbers.");

const scratch = mkdtempSync(join(tmpdir(), "maskbench-soak-"));
const dataDir = join(scratch, "data");
const random = seededRandom(seed);
const ledger: Ledger = { serial: 0, archives: 0, edits: [], imports: [], issues: [] };
const backups = new Set<string>();
console.log(`Seed ${seed}. A failure leaves its data in ${dataDir}.`);
const elsewhere = await startServer(join(scratch, "elsewhere"));
const startedMs = performance.now();
try {
  for (let kills = 0; kills <= rounds; kills++) {
    auditBackups(dataDir, backups);
    const server = await startServer(dataDir);
    try {
      await server.call("GET", "/devices");
      audit(dataDir, ledger);
      const { edits, imports, issues, archives } = ledger;
      if (kills === rounds || (kills > 0 && kills % 10 === 0)) {
        const eachS = ((performance.now() - startedMs) / 1000 / kills).toFixed(1);
        console.log(
          `${kills} kills: ${edits.length} edits, ${imports.length} imports and ${issues.length} issued reports, all whole (${archives} archives, ${backups.size} backups, ${eachS} s a kill).`,
        );
      }
      if (kills < rounds)
        await (kills % 20 === 4
          ? loseWal(server, ledger)
          : workUntilKilled(server, ledger, kills % WORKLOADS.length, random));
    } finally {
      await server.kill();
    }
  }
} finally {
  await elsewhere.kill();
}
rmSync(scratch, { recursive: true });
