import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { oriented, syntheticPhotograph } from "../../shared/report/testing/photographs.ts";
import { type Benchmark, inScratchFolder, printTable } from "./measure.ts";

const COUNTS = [12, 50];
const FIRST_STEP = 5;
const TITLES = ["Photographs", "Originals", "PDF", "Time", "Word", "Time", "PDF again", "Peak memory"];

export const photographs: Benchmark = {
  name: "photographs",
  title: "reports with synthetic 12-megapixel photographs",
  run: () =>
    inScratchFolder(async (dir) => {
      const jpeg = await syntheticPhotograph(4000, 3000);
      const files = Array.from({ length: Math.max(...COUNTS) }, (_, index) => {
        // One step in the quantization table makes each a different picture: like ones are copied and stored once.
        const bytes = Buffer.from(oriented(jpeg, index % 3 === 2 ? 6 : 1));
        const step = bytes.indexOf("ffdb", 0, "hex") + FIRST_STEP + index;
        bytes.writeUInt8(bytes.readUInt8(step) + 1, step);
        writeFileSync(join(dir, `${index}.jpg`), bytes);
        return { file: `${index}.jpg` };
      });
      const device = { model: "Synthetic", modulation: "digital", operation: "other", antennaGainDbi: 6 };
      const rows = COUNTS.map((count): string[] => {
        const run = { format: 1, device, configurations: [], report: { photographs: files.slice(0, count) } };
        writeFileSync(join(dir, "run.json"), JSON.stringify(run));
        const script = join(import.meta.dirname, "photographs-process.ts");
        const printed = execFileSync(process.execPath, [script, join(dir, "run.json")], { encoding: "utf8" });
        return [String(count), `${Math.round((count * jpeg.length) / 1e6)} MB`, ...JSON.parse(printed)];
      });
      printTable([TITLES, ...rows]);
    }),
};
