#!/usr/bin/env node
// The bin. Plain JavaScript, because Node 20 starts it.
const { spawnSync } = require("node:child_process");
const { existsSync } = require("node:fs");
const { join } = require("node:path");
const { pathToFileURL } = require("node:url");
const { followParent, handOver, modernNode, rootDir } = require("./launch.cjs");

/** These open no database, so any supported Node runs them. */
const PURE_COMMANDS = ["check", "report", "trace", "loss", "iq", "validate", "help"];
/** Apart from 0 to 3, so that a script never takes a crash for a verdict. */
const EXIT_CRASH = 70;

/** @param {unknown} error */
function crash(error) {
  const detail = error instanceof Error ? (process.env.MASKBENCH_DEBUG ? error.stack : error.message) : error;
  console.error(`Maskbench could not finish: ${detail}`);
  process.exit(EXIT_CRASH);
}

/** @param {string} target @param {string} output */
function buildIfAbsent(target, output) {
  if (existsSync(join(rootDir, "dist", target, output))) return;
  // The build writes to standard error, since standard output may be read as JSON.
  const { status } = spawnSync(modernNode(), [join(rootDir, "scripts", "build.ts"), target], { stdio: [0, 2, 2] });
  if (status !== 0)
    throw new Error(`the build failed. Run "npm ci --ignore-scripts" and "npm run build" in ${rootDir}.`);
}

async function main() {
  followParent();
  const args = process.argv.slice(2);
  const command = args.find((arg) => !arg.startsWith("-"));
  buildIfAbsent("main", "cli.js");
  if (command === "serve") buildIfAbsent("renderer", "index.html");
  if (command !== undefined && !PURE_COMMANDS.includes(command) && modernNode() !== process.execPath) {
    return handOver(__filename, args);
  }
  const { runCommandLine } = await import(pathToFileURL(join(rootDir, "dist", "main", "cli.js")).href);
  return runCommandLine(args);
}

process.exitCode = EXIT_CRASH;
process.on("uncaughtException", crash);
for (const stream of [process.stdout, process.stderr]) {
  // A reader that stops early, such as head, does not change the verdict.
  stream.on("error", (error) => ("code" in error && error.code === "EPIPE" ? undefined : crash(error)));
}
// Not process.exit, which would cut off output that is still on its way down a pipe.
main().then((status) => {
  process.exitCode = status;
}, crash);
