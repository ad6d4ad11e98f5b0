import { createHash } from "node:crypto";
import { appendFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, it } from "vitest";
import { analysedRaw, sigmfMeta } from "../../../shared/iq/testing/files.ts";
import { inBursts, tones } from "../../../shared/iq/testing/signals.ts";
import { buildRun, lone } from "../../../shared/testing/runs.ts";
import { loadRunOrArchive } from "../load-run.ts";
import { runBin } from "../testing/bin.ts";

const dir = mkdtempSync(join(tmpdir(), "maskbench-iq-"));
afterAll(() => rmSync(dir, { recursive: true }));

function saved(name: string, content: string | Float32Array): string {
  writeFileSync(join(dir, name), content);
  return join(dir, name);
}

const { whole } = inBursts(tones(50_000, -0.1, 0.1), { on: 5000, off: 15_000, idleDb: -40 });
const metaFile = saved("tones.sigmf-meta", sigmfMeta("cf32_le"));
const dataFile = saved("tones.sigmf-data", whole);
const RAW = ["--sample-type", "cf32", "--sample-rate", "1MS/s"];

it.each([metaFile, dataFile])("analyses a SigMF pair from either file (%#)", async (file) => {
  expect(JSON.parse((await runBin("iq", file, "--json")).stdout)).toMatchObject({
    samples: 200_000,
    sampleRateHz: 1e6,
    dutyCycle: expect.closeTo(0.25, 3),
    paprDb: expect.closeTo(3.01, 2),
    obwMHz: expect.closeTo(0.2, 2),
  });
});

it("asks for the type and rate of raw samples, then prints a table", async () => {
  const file = saved("raw.bin", whole);
  expect(await runBin("iq", file)).toMatchObject({ status: 2, stderr: expect.stringContaining("--sample-type") });
  expect((await runBin("iq", file, ...RAW)).stdout).toMatch(/PAPR at 0\.1 % +3\.01 dB/);
});

it("names a missing twin", async () => {
  const { status, stderr } = await runBin("iq", saved("lone.sigmf-meta", sigmfMeta("cf32_le")));
  expect([status, stderr]).toEqual([2, expect.stringContaining("lone.sigmf-data: there is no such file")]);
});

it("gives the same figures and refusals from several threads as from one", async () => {
  const long = new Float32Array(45 * whole.length).map((_, index) => whole[index % whole.length] as number);
  const file = saved("long.bin", long);
  const { burstSamples, paprDb, ccdf } = await analysedRaw(long);
  expect(JSON.parse((await runBin("iq", file, "--json", ...RAW)).stdout)).toMatchObject({ burstSamples, paprDb, ccdf });
  appendFileSync(file, new Float32Array([0, Number.NaN]));
  expect(await runBin("iq", file, ...RAW)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("sample 9000001"),
  });
});

it("analyses a run's recording when the run is loaded", async () => {
  const { run } = buildRun(lone({ iq: { file: "tones.sigmf-meta" } }));
  const loaded = await loadRunOrArchive(saved("run.json", JSON.stringify(run)));
  expect(loaded.run.configurations[0]?.transmitters[0]?.iq?.analysis).toMatchObject({
    paprDb: expect.closeTo(3.01, 2),
    sha256: createHash("sha256").update(readFileSync(dataFile)).digest("hex"),
  });
});
