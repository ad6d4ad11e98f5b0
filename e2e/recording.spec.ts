import { createHash } from "node:crypto";
import { mkdirSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { runOf } from "./support/samples.ts";
import { button, choose, enter, openRun } from "./support/steps.ts";
import { expect, test } from "./support/workbench.ts";

// Two equal tones: the peak power is twice the mean, 3.01 dB. They fill several of the reader's blocks.
const TONES = new Uint8Array(
  new Float32Array(2 * 700_001).map((_, index) => {
    const part = index % 2 === 0 ? Math.cos : Math.sin;
    return 0.2 * (part(0.7 * (index >> 1)) + part(-0.913 * (index >> 1)));
  }).buffer,
);
const hex = (algorithm, bytes) => createHash(algorithm).update(bytes).digest("hex");

function sigmfPair(sha512) {
  const global = {
    "core:datatype": "cf32_le",
    "core:sample_rate": 25e6,
    "core:version": "1.0.0",
    "core:sha512": sha512,
  };
  return [
    { name: "tones.sigmf-meta", contents: JSON.stringify({ global, captures: [], annotations: [] }) },
    { name: "tones.sigmf-data", contents: TONES },
  ];
}

async function addRecording(page, files) {
  await openRun(page, runOf([{}]));
  await button(page, "PAPR, 20-mid, Tx 1: not measured here").click();
  await choose(button(page, "Add an IQ recording"), files);
}

async function analyseRaw(page) {
  await page.getByLabel("Sample type").selectOption("cf32");
  await enter(page, { "Sample rate": "25 MHz" });
  await button(page, "Analyse").click();
}

function onDisk(name, bytes = TONES) {
  mkdirSync(test.info().outputDir, { recursive: true });
  const file = test.info().outputPath(name);
  writeFileSync(file, bytes);
  return file;
}

async function expectStoredHash(page, bytes) {
  const stored = () => page.evaluate(async () => (await fetch(`/api/runs/${location.hash.split("/")[2]}`)).text());
  await expect.poll(stored).toContain(`"sha256":"${hex("sha256", bytes)}"`);
}

const workerCount = (page) => page.workers().filter((worker) => /(hash|analysis)\.worker/.test(worker.url())).length;

test("a SigMF pair is stored with the SHA-256 of its samples' file", async ({ workbench: { page } }) => {
  await addRecording(page, sigmfPair(hex("sha512", TONES)));
  await expectStoredHash(page, TONES);
});

test("a long raw file, whose hash is begun during the question, is stored with its SHA-256", async ({
  workbench: { page },
}) => {
  const bytes = Buffer.concat(Array(30).fill(TONES));
  const file = onDisk("long.cf32", bytes);
  try {
    await addRecording(page, file);
    await analyseRaw(page);
    await expectStoredHash(page, bytes);
    await expect(page.getByRole("img", { name: "3.01 dB at 0.1 %" })).toBeVisible();
  } finally {
    rmSync(file, { force: true });
  }
});

test("giving up on the question ends the workers", async ({ workbench: { page } }) => {
  await addRecording(page, onDisk("unwanted.cf32"));
  await page.getByLabel("Sample type").waitFor();
  expect(workerCount(page)).toBeGreaterThan(0);
  await button(page.getByRole("dialog"), "Cancel").click();
  await expect.poll(() => workerCount(page)).toBe(0);
});

test("samples that do not match their stated hash are refused", async ({ workbench: { page } }) => {
  await addRecording(page, sigmfPair(hex("sha512", "other")));
  await expect(page.getByText("does not match the core:sha512")).toBeVisible();
});

test("a file that changes after it is chosen is refused", async ({ workbench: { page } }) => {
  const file = onDisk("changing.cf32");
  await addRecording(page, file);
  await page.getByLabel("Sample type").waitFor();
  truncateSync(file, 8000);
  await analyseRaw(page);
  await expect(page.getByText("changed or moved while it was read")).toBeVisible();
});

test("a long analysis shows its progress, and cancelling ends its workers", async ({ workbench: { page } }) => {
  const file = onDisk("long.cf32");
  // Sparse on most disks.
  truncateSync(file, 2e9);
  try {
    await addRecording(page, file);
    await analyseRaw(page);
    const bar = page.getByRole("progressbar", { name: "Samples analysed" });
    await expect.poll(async () => Number(await bar.getAttribute("aria-valuenow"))).toBeGreaterThan(0);
    await button(page.getByRole("dialog"), "Cancel").click();
    await expect(bar).toBeHidden();
    await expect.poll(() => workerCount(page)).toBe(0);
    await expect(button(page, "Add an IQ recording")).toBeVisible();
  } finally {
    rmSync(file, { force: true });
  }
});
