// node scripts/database-fixture.ts
// Writes the synthetic database that stands for the present format version. Run it once for each new migration.
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { openWorkbench } from "../main/api/workbench.ts";
import { migrationsDir } from "../main/paths.ts";
import { readMigrations } from "../main/store/database/migrate.ts";
import { FIXTURE_PICTURE, FIXTURE_TRACE, fixtureFile } from "../main/store/testing/fixture.ts";

const target = fixtureFile(readMigrations(migrationsDir).length);
if (existsSync(target)) throw new Error(`${target} exists. A released version's fixture is never made again.`);

const dataDir = mkdtempSync(join(tmpdir(), "maskbench-fixture-"));
const workbench = openWorkbench({ dataDir });

async function send(method: string, path: string, body?: object): Promise<Response> {
  const init =
    body instanceof Uint8Array
      ? { body: new Uint8Array(body) }
      : { body: JSON.stringify(body), headers: { "content-type": "application/json" } };
  const response = await workbench.fetch(new Request(`http://localhost/api${path}`, { method, ...init }));
  if (!response.ok) throw new Error(await response.text());
  return response;
}

async function post(path: string, body?: object): Promise<Record<string, string>> {
  return (await send("POST", path, body)).json() as Promise<Record<string, string>>;
}

async function upload(kind: string, file: string, bytes: Uint8Array): Promise<string | undefined> {
  return (await post(`/files/upload?ref=${encodeURIComponent(JSON.stringify({ kind, file }))}`, bytes)).file;
}

try {
  await send("PUT", "/operator", { name: "Synthetic operator" });
  const traces = [{ role: "mask", file: await upload("trace", "synthetic.csv", FIXTURE_TRACE), rbwHz: 200_000 }];
  const photographs = [{ file: await upload("image", "synthetic.png", FIXTURE_PICTURE) }];
  const runAt = (powerDbm: number): object => ({
    format: 1,
    name: "Synthetic run",
    device: { model: "Synthetic radio", modulation: "digital", operation: "other", antennaGainDbi: 6 },
    configurations: [{ id: "20-mid", bandwidthMHz: 20, centreMHz: 4965, transmitters: [{ powerDbm, traces }] }],
    report: { number: "SYNTHETIC-1", photographs },
  });
  const { id } = await post("/runs", { run: runAt(30) });
  await send("PUT", `/runs/${id}`, { version: 1, document: runAt(34) });
  await post(`/runs/${id}/issue`, { version: 2, despiteWarnings: true });
  const backup = await send("GET", `/backups/${(await post("/backups")).name}`);
  mkdirSync(dirname(target), { recursive: true });
  writeFileSync(target, gzipSync(await backup.arrayBuffer()));
} finally {
  await workbench.close();
  rmSync(dataDir, { recursive: true });
}
