// Issues one stored run in a process of its own, so that the peak memory is that of the bundled handler and its threads.
import type * as Handler from "../../main/api/workbench.ts";
import { elapsedMs } from "./measure.ts";

export interface IssueFigures {
  wallMs: number;
  cpuMs: number;
  peakBytes: number;
  /** In the order of the formats that were named. */
  sizes: number[];
}

const [dataDir = "", runId = "", ...formats] = process.argv.slice(2);
const bundle = new URL("../../dist/main/workbench.js", import.meta.url);
const { openWorkbench }: typeof Handler = await import(bundle.href);
const workbench = openWorkbench({ dataDir });

async function ask(path: string, body?: object): Promise<Response> {
  const post = { method: "POST", headers: { "content-type": "application/json" }, body: JSON.stringify(body) };
  const response = await workbench.fetch(new Request(`http://localhost/api/runs/${runId}${path}`, body && post));
  if (!response.ok) throw new Error(await response.text());
  return response;
}

try {
  const { version } = (await (await ask("")).json()) as { version: number };
  const before = process.cpuUsage();
  const wallMs = await elapsedMs(() => ask("/issue", { version, despiteWarnings: true }));
  const { user, system } = process.cpuUsage(before);
  const peakBytes = process.resourceUsage().maxRSS * 1024;
  const sizes: number[] = [];
  for (const format of formats) sizes.push((await (await ask("/report", { format })).arrayBuffer()).byteLength);
  console.log(JSON.stringify({ wallMs, cpuMs: (user + system) / 1000, peakBytes, sizes } satisfies IssueFigures));
} finally {
  await workbench.close();
}
