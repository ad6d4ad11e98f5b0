// Moves a program from the system's Node to a new enough one. Runs on Node 20 with nothing installed.
const { spawn } = require("node:child_process");
const { existsSync } = require("node:fs");
const { constants } = require("node:os");
const { join } = require("node:path");

const rootDir = join(__dirname, "..", "..");
const NODE_MAJOR = 24;
const onWindows = process.platform === "win32";
/** @type {NodeJS.Signals[]} */
const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"];

/** @returns {string} A Node that loads better-sqlite3 and runs TypeScript: this one, or the `node` package's. */
function modernNode() {
  if (Number.parseInt(process.versions.node, 10) >= NODE_MAJOR) return process.execPath;
  const packaged = join(rootDir, "node_modules", "node", "bin", onWindows ? "node.exe" : "node");
  if (existsSync(packaged)) return packaged;
  throw new Error(`Node ${NODE_MAJOR} is needed. Run "npm ci" in ${rootDir}, with install scripts allowed, to get it.`);
}

/**
 * Passes stop signals on to a child until it ends.
 * @param {import("node:child_process").ChildProcess} child
 * @returns {Promise<number>} Its exit status, which is 128 + n if signal n ended it.
 */
function supervise(child) {
  /** @param {NodeJS.Signals} signal */
  const pass = (signal) => {
    // On Windows kill() allows no clean stop, so a child that follows its parent is told through the channel.
    if (!onWindows) child.kill(signal);
    else if (child.connected) child.disconnect();
  };
  for (const signal of STOP_SIGNALS) process.on(signal, pass);
  return new Promise((resolve, reject) => {
    child.once("error", reject);
    child.once("exit", (status, signal) => resolve(signal ? 128 + constants.signals[signal] : status));
  }).finally(() => {
    for (const signal of STOP_SIGNALS) process.off(signal, pass);
  });
}

/**
 * Runs a script on a new enough Node, in this process's place.
 * @param {string} script
 * @param {string[]} args
 * @returns {Promise<number>}
 */
function handOver(script, args) {
  return supervise(spawn(modernNode(), [script, ...args], { stdio: ["inherit", "inherit", "inherit", "ipc"] }));
}

/** Stops this process when its parent's channel closes, which happens even if the parent is killed outright. */
function followParent() {
  if (!process.send) return;
  const stop = () => process.emit("SIGTERM", "SIGTERM") || process.kill(process.pid, "SIGTERM");
  if (!process.connected) stop();
  process.once("disconnect", stop);
  process.channel?.unref();
}

module.exports = { followParent, handOver, modernNode, rootDir, supervise };
