import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { extractText } from "unpdf";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { binFile, type Outcome, runBin, startBin, startServe } from "./testing/bin.ts";

const dir = mkdtempSync(join(tmpdir(), "maskbench-cli-"));

function write(name: string, content: string): string {
  const path = join(dir, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
  return path;
}

/** A low-power 20 MHz radio, whose limit in Table 1 is 20 dBm. */
function writeRun(name: string, transmitter: object, id = "20-mid"): string {
  const device = { model: "AP-49", modulation: "digital", operation: "other", antennaGainDbi: 6, declaredClass: "low" };
  const configurations = [{ id, bandwidthMHz: 20, centreMHz: 4965, transmitters: [transmitter] }];
  return write(name, JSON.stringify({ format: 1, device, configurations }));
}

async function checkOf(name: string, runFile: string): Promise<Record<string, unknown>> {
  const { checks } = JSON.parse((await runBin("check", runFile, "--json")).stdout);
  return checks.find(({ check }: { check: string }) => check === name);
}

function expectRefusal({ status, stdout, stderr }: Outcome, message: RegExp): void {
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect([status, stdout]).toEqual([2, ""]);
}

beforeAll(() => void execFileSync(process.execPath, [resolve(import.meta.dirname, "../../scripts/build.ts")]));
afterAll(() => rmSync(dir, { recursive: true, force: true }));

describe("loss", () => {
  const cable = write("cable.csv", "Frequency (MHz),Loss (dB)\n4000,2\n6000.1,4.0001\n");

  test.each([
    ["5000", 3],
    ["4,5 GHz", 2.5],
    ["6000.1", 4.0001],
  ])("interpolates at %s", async (at, lossDb) => {
    expect(JSON.parse((await runBin("loss", cable, "--at", at, "--json")).stdout).lossDb).toBeCloseTo(lossDb, 9);
  });

  test("never extrapolates", async () =>
    expectRefusal(await runBin("loss", cable, "--at", "3999"), /never extrapolated/));
});

describe("check", () => {
  test("exits 1 on a failure and 3 on missing evidence", async () => {
    const over = await runBin("check", writeRun("over.json", { powerDbm: 21, lossDb: 0 }));
    expect(over.status).toBe(1);
    expect(over.stdout).toMatch(/Transmit power +20-mid +21\.00 dBm +20\.00 dBm +−1\.00 dB +FAIL/);
    const partial = await runBin("check", writeRun("partial.json", { powerDbm: 19, lossDb: 0 }));
    expect(partial.status).toBe(3);
    expect(partial.stdout).toMatch(/^Findings\n[\s\S]* missing: [\s\S]*^Verdict: INCOMPLETE/m);
  });

  test("tells people that a pass rests on a deviation, and keeps the JSON status", async () => {
    const run = JSON.parse(readFileSync(writeRun("faint.json", { powerDbm: -25, lossDb: 0 }), "utf8"));
    const deviations = [{ code: "implausible", check: "power", reason: "Lowest setting." }];
    const runFile = write("excused.json", JSON.stringify({ ...run, deviations }));
    expect((await runBin("check", runFile)).stdout).toMatch(/Transmit power +20-mid .* Pass with deviation 1$/m);
    expect((await checkOf("power", runFile)).status).toBe("pass");
  });

  test("gives null for a field that does not apply", async () => {
    const power = await checkOf("power", writeRun("json.json", { powerDbm: 7, lossDb: 10 }));
    expect(power).toMatchObject({ clause: "5.3", configuration: "20-mid", transmitter: null, atMHz: null, limit: 20 });
    expect(power.margin).toBeCloseTo(3, 9);
  });

  test("finds files beside the run, by a name with backslashes too", async () => {
    write("lab/cables/a.csv", "Frequency (MHz),Loss (dB)\n4900,10\n5000,10\n");
    const runFile = writeRun("lab/run.json", { powerDbm: 7, lossFile: "cables\\a.csv" });
    expect((await checkOf("power", runFile)).measured).toBeCloseTo(17, 9);
  });

  test("keeps a name's control characters off the terminal", async () => {
    const { stdout } = await runBin("check", writeRun("escape.json", {}, "a\u001b[2J\nVerdict: PASS"));
    expect(stdout).not.toContain("\u001b");
    expect(stdout.match(/^Verdict: \w+/gm)).toEqual(["Verdict: INCOMPLETE"]);
  });
});

describe("trace", () => {
  const POINTS = 50_001;
  const rows = Array.from({ length: POINTS }, (_, index) => `${4.9e9 + index * 1000},${index === 7 ? -3 : -60}`);
  const longTrace = write("long.csv", `Frequency (Hz),Level (dBm)\n${rows.join("\n")}\n`);

  test("sends a long trace down a pipe whole", async () => {
    const [trace] = JSON.parse((await runBin("trace", longTrace, "--json", "--points")).stdout).traces;
    expect(trace).toMatchObject({ points: POINTS, stopHz: 4.95e9, peakDbm: -3, peakHz: 4_900_007_000, rbwHz: null });
    expect([trace.frequenciesHz.length, trace.levelsDbm.length]).toEqual([POINTS, POINTS]);
  });

  test("does not mind a reader that stops early", async () => {
    const { child, ended } = startBin(["trace", longTrace, "--points"]);
    child.stdout?.once("data", () => child.stdout?.destroy());
    expect(await ended).toMatchObject({ status: 0, stderr: "" });
  });

  test("takes the user's word on units and columns", async () => {
    const file = write("bare.csv", "1;4960,5;-40,5\n2;4961,5;-30,5\n3;4962,5;-50,5\n");
    const options = "--frequency-unit MHz --level-unit dBW --decimal comma --frequency-column 2 --level-column 3";
    const { stdout } = await runBin("trace", file, ...options.split(" "));
    expect(stdout).toMatch(/Peak +−0\.50 dBm at 4\.9615 GHz\n +RBW +not stated/);
  });
});

describe("report", () => {
  const runFile = writeRun("failing.json", { powerDbm: 21, lossDb: 0 });

  test("exits 0 once the file is written, whatever the verdict", async () => {
    const output = write("out/report.PDF", "an earlier report");
    expect((await runBin("report", runFile, "-o", output)).status).toBe(0);
    const { text } = await extractText(new Uint8Array(readFileSync(output)), { mergePages: true });
    expect(text).toContain("AP-49");
    expect(readdirSync(dirname(output))).toEqual(["report.PDF"]);
  });

  test("leaves nothing behind when it cannot write", async () => {
    const output = dirname(write("blocked/report.pdf/kept", ""));
    expectRefusal(await runBin("report", runFile, "-o", output), /^Cannot write .*report\.pdf: /);
    expect(readdirSync(dirname(output))).toEqual(["report.pdf"]);
  });
});

describe("serve", () => {
  test("opens the database, answers at the printed address and stops cleanly", async () => {
    const dataDir = join(dir, "data");
    const server = await startServe(["--data", dataDir]);
    const exchange = await fetch(server.address, { redirect: "manual" });
    const Cookie = exchange.headers.getSetCookie()[0]?.split(";")[0] ?? "";
    const page = await (await fetch(new URL("/", server.address), { headers: { Cookie } })).text();
    expect(await server.stop()).toMatchObject({ status: 0, stderr: "" });
    expect(page).toContain("<title>Maskbench");
    expect(readdirSync(dataDir)).not.toEqual([]);
  });

  test("leaves no process behind when it is killed outright", async () => {
    const server = await startServe(["--data", join(dir, "killed")]);
    await server.stop("SIGKILL");
    await expect(fetch(server.address)).rejects.toThrow();
  });
});

test.each<[string[], RegExp]>([
  [[], /Usage: maskbench/],
  [["chek"], /unknown command 'chek'/],
  [["check"], /missing required argument/],
  [["check", join(dir, "absent.json")], /absent\.json: there is no such file\.\n$/],
  [["check", dir], /it is a folder, not a file\.\n$/],
  [["check", writeRun("misspelt.json", { lossDB: 10 })], /lossDB/],
  [["check", writeRun("lost.json", { lossFile: "lost.csv" })], /lost\.csv: there is no such file/],
  [["trace", "a.csv", "--level-column", "0"], /whole number from 1/],
  [["report", "run.json", "-o", "report.txt"], /must end in \.pdf/],
  [["report", writeRun("any.json", {}), "-o", join(dir, "absent", "a.pdf")], /its folder does not exist/],
  [["serve", "--port", "70000"], /whole number from 0 to 65535/],
  [["serve", "--data", write("a-file", "")], /a-file/],
])("refusal %#: exits 2 with a plain message", async (args, message) => {
  expectRefusal(await runBin(...args), message);
});

test.each([
  ["throws", "throw new Error('broken')"],
  ["throws later", "setTimeout(() => { throw new Error('broken'); }); return 0"],
  ["never finishes", "return new Promise(() => {})"],
])("a program that %s exits with no verdict's status", (name, body) => {
  write(`${name}/package.json`, '{ "type": "module" }');
  write(`${name}/dist/main/cli.js`, `export async function runCommandLine() { ${body}; }`);
  for (const file of ["maskbench.cjs", "launch.cjs"]) {
    cpSync(join(dirname(binFile), file), join(dir, name, "main/cli", file));
  }
  const run = (): unknown =>
    execFileSync(process.execPath, [join(dir, name, "main/cli/maskbench.cjs")], { stdio: "pipe" });
  expect(run).toThrow(expect.objectContaining({ status: 70 }));
});
