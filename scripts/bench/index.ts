// `npm run bench` runs every benchmark, and `npm run bench -- NAME` one of them.
import { cpus, loadavg, totalmem } from "node:os";
import { campaign } from "./campaign.ts";
import { iq, iqApplication } from "./iq.ts";
import { issue } from "./issue.ts";
import type { Benchmark } from "./measure.ts";
import { photographs } from "./photographs.ts";
import { read } from "./read.ts";
import { release } from "./release.ts";
import { report } from "./report.ts";

const BENCHMARKS: Benchmark[] = [read, campaign, report, issue, release, photographs, iq, iqApplication];

const names = process.argv.slice(2);
const unknown = names.find((name) => !BENCHMARKS.some((benchmark) => benchmark.name === name));
if (unknown !== undefined) {
  console.error(`There is no benchmark "${unknown}". Choose from: ${BENCHMARKS.map(({ name }) => name).join(", ")}.`);
  process.exit(2);
}

const hardware = `${cpus().length} × ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GiB`;
console.log(`${hardware}, Node ${process.versions.node}, load ${loadavg()[0]?.toFixed(1)}`);
for (const { name, title, run } of BENCHMARKS) {
  if (names.length > 0 && !names.includes(name)) continue;
  console.log(`\n${name}: ${title}\n`);
  await run();
}
