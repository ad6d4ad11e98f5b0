// Writes one run's reports in a process of its own, so that the peak memory is theirs.
import { writeReport } from "@maskbench/rules/report";
import { loadRun } from "../../main/cli/load-run.ts";
import { megabytes, milliseconds } from "./measure.ts";

const { run, evidence } = loadRun(process.argv[2] ?? "");

async function written(format: "pdf" | "docx"): Promise<[size: string, time: string]> {
  const start = performance.now();
  const { bytes } = await writeReport({ run, evidence, softwareVersion: "0.0.0", date: "2026-01-01" }, format);
  return [megabytes(bytes.length), milliseconds(performance.now() - start)];
}

const cells = [...(await written("pdf")), ...(await written("docx")), (await written("pdf"))[1]];
console.log(JSON.stringify([...cells, megabytes(process.resourceUsage().maxRSS * 1024)]));
