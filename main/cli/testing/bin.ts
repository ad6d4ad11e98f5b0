import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { resolve } from "node:path";

export interface Outcome {
  status: number | null;
  stdout: string;
  stderr: string;
}

export const binFile: string = resolve(import.meta.dirname, "../maskbench.cjs");
/** The Node that runs npm, which is the one that a user's shell starts the bin with. */
const systemNode = process.env.npm_node_execpath ?? process.execPath;

/** `ended` waits for the output to close, and so for any process that the bin handed over to. */
export function startBin(
  args: string[],
  withChannel = false,
  node: string = systemNode,
): { child: ChildProcess; ended: Promise<Outcome> } {
  const child = spawn(node, [binFile, ...args], {
    stdio: ["ignore", "pipe", "pipe", withChannel ? "ipc" : "ignore"],
  });
  const output = { stdout: "", stderr: "" };
  const streams = (["stdout", "stderr"] as const).map((name) => {
    const stream = child[name]?.setEncoding("utf8").on("data", (text: string) => {
      output[name] += text;
    });
    return stream && once(stream, "close");
  });
  return { child, ended: Promise.all([once(child, "exit"), ...streams]).then(([[status]]) => ({ status, ...output })) };
}

export function runBin(...args: string[]): Promise<Outcome> {
  return startBin(args).ended;
}

export async function startServe(
  args: string[],
  node: string = systemNode,
): Promise<{ address: string; stop(signal?: NodeJS.Signals): Promise<Outcome> }> {
  // Windows has no signal that lets a process stop cleanly, so there the bin is told by closing its channel.
  const onWindows = process.platform === "win32";
  const { child, ended } = startBin(["serve", ...args], onWindows, node);
  const address = await new Promise<string>((found, failed) => {
    child.stdout?.on("data", (text: string) => {
      const printed = /http:\S+/.exec(text);
      if (printed) found(printed[0]);
    });
    ended.then(({ status, stderr }) => failed(new Error(`maskbench serve ended with ${status}: ${stderr}`)), failed);
  });
  return {
    address,
    stop(signal = "SIGTERM") {
      if (onWindows && signal !== "SIGKILL") child.disconnect();
      else child.kill(signal);
      return ended;
    },
  };
}
