import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { runSchema } from "@maskbench/rules";
import { REPORT_FORMATS } from "@maskbench/rules/report";
import { loadRun } from "../../main/cli/load-run.ts";
import { inTransaction, openDatabase } from "../../main/store/database/database.ts";
import { adoptRun } from "../../main/store/records/runs.ts";
import { buildCampaign, writeCampaign } from "./campaign-run.ts";
import { staged } from "./campaign-store.ts";
import type { IssueFigures } from "./issue-process.ts";
import { type Benchmark, inScratchFolder, megabytes, milliseconds, printTable } from "./measure.ts";

const MASK_TRACES = [120, 1200];
const TARGET_BYTES = 1.5e9;

function issued(dir: string, traces: number): IssueFigures {
  const { run, files } = buildCampaign(traces / 120);
  const campaign = { files, run: runSchema.parse({ ...run, report: { number: "SYNTHETIC-1" } }) };
  const { evidence } = loadRun(writeCampaign(join(dir, "run"), campaign));
  const dataDir = join(dir, "data");
  const db = openDatabase(dataDir);
  const runId = adoptRun(
    db,
    inTransaction(db, () => staged(db, { ...campaign, evidence })),
  );
  db.close();
  const script = join(import.meta.dirname, "issue-process.ts");
  return JSON.parse(execFileSync(process.execPath, [script, dataDir, runId, ...REPORT_FORMATS], { encoding: "utf8" }));
}

export const issue: Benchmark = {
  name: "issue",
  title: "issuing a synthetic run with every plot, through the bundled handler on a database file",
  async run() {
    execFileSync(process.execPath, [join(import.meta.dirname, "../build.ts"), "main"], { stdio: "inherit" });
    const rows = [["Mask traces", "Time", "CPU time", "Peak memory", ...REPORT_FORMATS, "Target"]];
    for (const traces of MASK_TRACES) {
      const { wallMs, cpuMs, peakBytes, sizes } = await inScratchFolder((dir) => issued(dir, traces));
      const target = `${megabytes(TARGET_BYTES)}, ${peakBytes < TARGET_BYTES ? "met" : "missed"}`;
      rows.push([`${traces}`, ...[wallMs, cpuMs].map(milliseconds), ...[peakBytes, ...sizes].map(megabytes), target]);
    }
    printTable(rows);
  },
};
