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
import { seededRandom } from "../shared/example/random.ts";
import { audit } from "./soak/audit.ts";
import { type Call, type Ledger, WORKLOADS } from "./soak/workloads.ts";

/** Grows with the workload, so that the kill can fall anywhere in its next pass. */
const MOST_DELAY_MS = [60, 120, 600];

class ServerGone extends Error {}

/** On this Node the bin serves in its own process, so the signal reaches the process that holds the database. */
async function startServer(dataDir: string): Promise<{ call: Call; kill(): Promise<unknown> }> {
  const child = spawn(process.execPath, [binFile, "serve", "--data", dataDir], {
    stdio: ["ignore", "pipe", "inherit", "ipc"],
  });
  const ended = once(child, "exit");
  const address = await new Promise<string>((found, failed) => {
    child.stdout?.on("data", (text) => /http:\S+/.exec(String(text))?.map(found));
    ended.then(() => failed(new Error("The server did not start.")), failed);
  });
  const cookie = (await fetch(address, { redirect: "manual" })).headers.getSetCookie()[0]?.split(";")[0] ?? "";
  return {
    async call(method, path, body) {
      const headers = { cookie, "content-type": typeof body === "string" ? "text/csv" : "application/json" };
      const init = { method, headers, body: typeof body === "string" ? body : JSON.stringify(body) };
      try {
        const response = await fetch(new URL(`/api${path}`, address), init);
        const text = await response.text();
        if (!response.ok) throw new Error(`${method} ${path} was refused: ${text}`);
        return JSON.parse(text);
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

/** The workloads up to a chosen one run at once. The kill comes a random time after its first acknowledged pass. */
async function workUntilKilled(
  server: Awaited<ReturnType<typeof startServer>>,
  ledger: Ledger,
  random: () => number,
): Promise<void> {
  const chosen = Math.floor(random() * WORKLOADS.length);
  const delayMs = random() * (MOST_DELAY_MS[chosen] ?? 0);
  const passed = Promise.withResolvers<void>();
  const working = Promise.all(
    WORKLOADS.slice(0, chosen + 1).map(async (workload, index) => {
      try {
        for (;;) {
          await workload(server.call, ledger);
          if (index === chosen) passed.resolve();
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

const { values } = parseArgs({
  options: { rounds: { type: "string", default: "200" }, seed: { type: "string", default: "1" } },
});
const [rounds, seed] = [Number(values.rounds), Number(values.seed)];
if (!Number.isInteger(rounds) || rounds < 1 || !Number.isInteger(seed))
  throw new Error("--rounds and --seed take whole numbers.");

const dataDir = mkdtempSync(join(tmpdir(), "maskbench-soak-"));
const random = seededRandom(seed);
const ledger: Ledger = { serial: 0, edits: [], imports: [], issues: [] };
console.log(`Seed ${seed}. A failure leaves its data in ${dataDir}.`);
for (let kills = 0; kills <= rounds; kills++) {
  const server = await startServer(dataDir);
  try {
    await server.call("GET", "/devices");
    audit(dataDir, ledger);
    const { edits, imports, issues } = ledger;
    if (kills === rounds || (kills > 0 && kills % 10 === 0))
      console.log(
        `${kills} kills: ${edits.length} edits, ${imports.length} imports and ${issues.length} issued reports, all whole.`,
      );
    if (kills < rounds) await workUntilKilled(server, ledger, random);
  } finally {
    await server.kill();
  }
}
rmSync(dataDir, { recursive: true });
