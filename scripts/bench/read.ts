import { execFileSync, spawnSync } from "node:child_process";
import { statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Benchmark, inScratchFolder, megabytes, milliseconds, PYTHONS, printTable, RUNS } from "./measure.ts";
import type { ReadFigures } from "./read-process.ts";

const POINT_COUNTS = [100_001, 1_000_001];

const LOADTXT = `
import statistics, sys, timeit, numpy
times = timeit.repeat(lambda: numpy.loadtxt(sys.argv[1], delimiter=",", skiprows=1), number=1, repeat=${RUNS})
print(numpy.__version__, statistics.median(times) * 1000)
`;

/** A synthetic 20 MHz channel at 4965 MHz, over a span of 80 MHz. */
function traceCsv(points: number): string {
  const rows = Array.from({ length: points }, (_, index) => {
    const offsetHz = (80e6 * index) / (points - 1) - 40e6;
    const levelDbm = Math.max(-75, -12 - 20 * Math.max(0, Math.abs(offsetHz) / 1e6 - 8.3)) + Math.sin(index);
    return `${Math.round(4965e6 + offsetHz)},${levelDbm.toFixed(3)}\n`;
  });
  return `Frequency (Hz),Level (dBm)\n${rows.join("")}`;
}

function loadtxt(file: string): string {
  for (const python of PYTHONS) {
    const { status, stdout } = spawnSync(python, ["-c", LOADTXT, file], { encoding: "utf8" });
    if (status !== 0) continue;
    const [version, ms] = stdout.trim().split(" ");
    return `${milliseconds(Number(ms))} (NumPy ${version})`;
  }
  return "no NumPy";
}

function measure(dir: string, points: number): string[] {
  const file = join(dir, `${points}.csv`);
  writeFileSync(file, traceCsv(points));
  const output = execFileSync(process.execPath, [join(import.meta.dirname, "read-process.ts"), file], {
    encoding: "utf8",
  });
  const { readMs, judgeMs, firstMs, addedBytes }: ReadFigures = JSON.parse(output);
  const times = [readMs, judgeMs, firstMs].map(milliseconds);
  return [
    points.toLocaleString("en-CA"),
    megabytes(statSync(file).size),
    ...times,
    megabytes(addedBytes),
    loadtxt(file),
  ];
}

export const read: Benchmark = {
  name: "read",
  title: "read a plain table and judge it as a mask trace",
  run: () =>
    inScratchFolder((dir) =>
      printTable([
        ["Points", "File", "Read", "Judge", "Both, first time", "Peak memory added", "loadtxt"],
        ...POINT_COUNTS.map((points) => measure(dir, points)),
      ]),
    ),
};
