// npm run test:install: installs the last commit outside the checkout, in each way a lab would, and uses it there.
import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { createInterface } from "node:readline";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import { rootDir } from "../main/cli/launch.cjs";

const scratchDir = mkdtempSync(join(tmpdir(), "maskbench-install-"));
const cloneDir = join(scratchDir, "clone");
const runFile = join(scratchDir, "run.json");

/** A user's shell: the system's Node, and nothing of the npm that started this script. */
const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(npm_[a-z]|INIT_CWD)/.test(name))),
  PATH: process.env.PATH?.split(delimiter)
    .filter((dir) => !dir.includes("node_modules"))
    .join(delimiter),
};

/** 34 dBm in 20 MHz is 1 dB over the high-power limit of Table 1. */
const RUN = {
  format: 1,
  device: { model: "AP-49", modulation: "digital", operation: "other", antennaGainDbi: 6 },
  configurations: [{ id: "20-mid", bandwidthMHz: 20, centreMHz: 4965, transmitters: [{ powerDbm: 34 }] }],
};

function run(cwd: string, command: string, args: string[], expectedStatus = 0): string {
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd, env, encoding: "utf8" });
  assert.equal(status, expectedStatus, `${command} ${args.join(" ")}\n${error ?? ""}${stdout}${stderr}`);
  assert.doesNotMatch(stderr, /warn/i);
  return stdout;
}

function newProject(): string {
  const dir = mkdtempSync(join(scratchDir, "lab "));
  writeFileSync(join(dir, "package.json"), '{ "private": true }');
  return dir;
}

async function checkServe(bin: string, dir: string): Promise<void> {
  const server = spawn(bin, ["serve", "--data", join(dir, "data")], { env, stdio: ["ignore", "pipe", "inherit"] });
  const ended = once(server, "exit");
  try {
    const { value: line } = await createInterface(server.stdout)[Symbol.asyncIterator]().next();
    const address = new URL(/http:\S+/.exec(line ?? "")?.[0] ?? assert.fail("serve printed no address"));
    const headers = { cookie: `maskbench-${address.port}=${address.searchParams.get("key")}` };
    assert.match(await (await fetch(address.origin, { headers })).text(), /<title>Maskbench/);
    const example = await fetch(`${address.origin}/api/example`, { method: "POST", headers });
    assert.equal(example.status, 200, await example.text());
  } finally {
    server.kill();
  }
  assert.deepEqual(await ended, [0, null]);
}

async function checkCommands(bin: string, dir: string): Promise<void> {
  const { checks } = JSON.parse(run(dir, bin, ["check", runFile, "--json"], 1));
  assert.equal(checks.find(({ check }: { check: string }) => check === "power").margin, -1);
  for (const [name, signature] of Object.entries({ "report.pdf": "%PDF", "report.docx": "PK" })) {
    run(dir, bin, ["report", runFile, "-o", name]);
    assert.ok(readFileSync(join(dir, name), "latin1").startsWith(signature), name);
  }
  await checkServe(bin, dir);
  run(dir, bin, ["validate"]);
}

before(() => {
  console.log(`Node ${run(scratchDir, "node", ["-v"]).trim()}, npm ${run(scratchDir, "npm", ["-v"]).trim()}`);
  writeFileSync(runFile, JSON.stringify(RUN));
  run(scratchDir, "git", ["clone", "--quiet", rootDir, cloneDir]);
});
after(() => rmSync(scratchDir, { recursive: true, force: true }));

const gitUrl = `git+${pathToFileURL(cloneDir)}`;
const tarballs = new Map<string, string>();

/** What `npm pack` makes of a folder or an address. */
function tarballOf(source: string): string {
  if (!tarballs.has(source)) {
    const dir = mkdtempSync(join(scratchDir, "packed-"));
    run(cloneDir, "npm", ["pack", source, "--pack-destination", dir]);
    tarballs.set(source, join(dir, ...readdirSync(dir)));
  }
  return tarballs.get(source) as string;
}

async function checkInProject(source: string): Promise<void> {
  const dir = newProject();
  run(dir, "npm", ["install", "--no-audit", source]);
  await checkCommands(join(dir, "node_modules", ".bin", "maskbench"), dir);
}

async function checkGlobally(source: string): Promise<void> {
  const dir = newProject();
  run(dir, "npm", ["install", "--no-audit", "-g", "--prefix", join(dir, "prefix"), source]);
  await checkCommands(join(dir, "prefix", "bin", "maskbench"), dir);
}

test("from a tarball, into a project", () => checkInProject(tarballOf(".")));
test("from a tarball, globally", () => checkGlobally(tarballOf(".")));
test("from a git URL, into a project", () => checkInProject(gitUrl));
// Packed first: npm hands -g on to the install that prepares a git package, which then links its temporary clone.
test("from a git URL by way of npm pack, globally", () => checkGlobally(tarballOf(gitUrl)));

test("a lab's own program judges a run with the rules package", () => {
  const dir = newProject();
  // Packing has installed the clone's packages.
  tarballOf(".");
  run(dir, "npm", ["install", "--no-audit", join(cloneDir, "shared")]);
  const program = `
    import { readFileSync } from "node:fs";
    import { evaluate } from "@maskbench/rules";
    import { readRunFile } from "@maskbench/rules/formats";
    console.log(evaluate(readRunFile(readFileSync(process.argv[2]), "run.json")).verdict);`;
  writeFileSync(join(dir, "judge.mjs"), program);
  assert.equal(run(dir, process.execPath, ["judge.mjs", runFile]), "fail\n");
});
