import { REPORT_FORMATS, writeReport } from "@maskbench/rules/report";
import { loadRun } from "../../main/cli/load-run.ts";
import { buildCampaign, writeCampaign } from "./campaign-run.ts";
import { type Benchmark, elapsedMs, inScratchFolder, median, megabytes, milliseconds, printTable } from "./measure.ts";

const TARGET_MS = 10_000;
const TIMES = 3;

export const report: Benchmark = {
  name: "report",
  title: "the report of a synthetic 120-trace run, with every plot",
  run: () =>
    inScratchFolder(async (dir) => {
      const { run, evidence } = loadRun(writeCampaign(dir, buildCampaign()));
      const rows = [["Format", "Size", "First time", "Median", "Target"]];
      for (const format of REPORT_FORMATS) {
        const times: number[] = [];
        let size = 0;
        const write = async (): Promise<void> => {
          size = (await writeReport({ run, evidence, softwareVersion: "0.0.0", date: "2026-01-01" }, format)).bytes
            .length;
        };
        while (times.length < TIMES) times.push(await elapsedMs(write));
        const outcome = Math.max(...times) < TARGET_MS ? "met" : "missed";
        rows.push([
          format,
          megabytes(size),
          milliseconds(times[0] ?? Number.NaN),
          milliseconds(median(times)),
          `${TARGET_MS} ms, ${outcome}`,
        ]);
      }
      printTable(rows);
    }),
};
