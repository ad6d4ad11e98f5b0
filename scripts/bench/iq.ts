import { execFileSync, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { appendFileSync, createReadStream, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { gaussian, seededRandom } from "../../shared/example/random.ts";
import { inBrowser } from "../browser.ts";
import { checkSameAnalysis, type Timing, timeInApplication } from "./iq-application.ts";
import { type Benchmark, inScratchFolder, median, megabytes, milliseconds, PYTHONS, printTable } from "./measure.ts";

const SAMPLES = 50e6;
const RATE_HZ = 40e6;
const PIECE_SAMPLES = 5e6;
const RUNS = 5;
/** The longer recording shows whether memory grows. */
const APPLICATION_RUNS = [
  ["SigMF", SAMPLES, 11],
  ["Raw", SAMPLES, 5],
  ["SigMF", 4 * SAMPLES, 3],
] as const;
const rootDir = resolve(import.meta.dirname, "../..");

/** What an engineer would write. It looks for no bursts. */
const SCRIPT = `
import json, resource, sys, numpy, scipy.signal
x = numpy.fromfile(sys.argv[1], numpy.complex64)
p = x.real**2 + x.imag**2
papr = 10 * numpy.log10(numpy.quantile(p, 0.999) / p.mean())
f, s = scipy.signal.welch(x, ${RATE_HZ}, nperseg=1024, return_onesided=False, detrend=False)
low, high = numpy.interp([0.005, 0.995], numpy.cumsum(numpy.fft.fftshift(s), dtype=float) / s.sum(), numpy.fft.fftshift(f))
print(json.dumps({"paprDb": float(papr), "obwMHz": (high - low) / 1e6}))
print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // (1024 if sys.platform == "darwin" else 1), file=sys.stderr)
`;
// On Linux a child's maxRSS starts at its parent's size; VmHWM is its own.
const PRINT_PEAK_KIB = `if (require("node:worker_threads").isMainThread)
  process.on("exit", () => console.error(process.platform === "linux"
    ? require("node:fs").readFileSync("/proc/self/status", "utf8").split("VmHWM:")[1].trim().split(" ")[0]
    : process.resourceUsage().maxRSS));`;

/** Synthetic Gaussian noise, low-pass filtered. `gainAt` shapes it into bursts. It is flushed, so that no writing goes on under the clock. */
function writeNoise(file: string, samples: number, gainAt: (sample: number) => number): string {
  const random = seededRandom(1);
  const white = new Float32Array(2 * PIECE_SAMPLES + 2).map(() => gaussian(random));
  const piece = white.subarray(2).map((value, index) => (value + (white[index] as number)) * gainAt(index >> 1));
  for (let written = 0; written < samples; written += PIECE_SAMPLES)
    appendFileSync(file, new Uint8Array(piece.buffer), { flush: true });
  return file;
}

function writeMetadata(dataFile: string): string {
  const file = dataFile.replace(/data$/, "meta");
  const global = { "core:datatype": "cf32_le", "core:sample_rate": RATE_HZ, "core:version": "1.2.0" };
  writeFileSync(file, JSON.stringify({ global, captures: [{ "core:sample_start": 0 }], annotations: [] }));
  return file;
}

const inBursts = (sample: number): number => (sample % 10_000 < 5000 ? 1 : 0.01);

type Contender = [name: string, samples: number, command: string, args: string[]];

function timed([name, , command, args]: Contender): { ms: number; peakBytes: number; output: string } {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(command, args, { encoding: "utf8" });
  if (status !== 0) throw new Error(`${name} failed: ${stderr}`);
  return { ms: performance.now() - start, peakBytes: 1024 * Number(stderr.trim().split("\n").at(-1)), output: stdout };
}

/** They take turns, so that other work on the machine weighs on all alike. */
function race(contenders: Contender[]): string[][] {
  const rounds = Array.from({ length: RUNS }, () => contenders.map(timed));
  return contenders.map(([name, samples], index) => {
    const runs = rounds.flatMap((round) => round[index] ?? []);
    const times = runs.map(({ ms }) => ms);
    const { paprDb, obwMHz }: { paprDb: number; obwMHz: number } = JSON.parse(runs[0]?.output ?? "");
    return [
      name,
      `${samples / 1e6} million`,
      ...[median(times), Math.min(...times)].map(milliseconds),
      megabytes(Math.max(...runs.map(({ peakBytes }) => peakBytes))),
      `${paprDb.toFixed(3)} dB`,
      `${obwMHz.toFixed(2)} MHz`,
    ];
  });
}

function commandLine(dir: string): (name: string, samples: number, file: string) => Contender {
  const preload = join(dir, "peak.cjs");
  writeFileSync(preload, PRINT_PEAK_KIB);
  return (name, samples, file) => [
    name,
    samples,
    // The Node that a user's shell starts the bin with.
    process.env.npm_node_execpath ?? process.execPath,
    [
      "-r",
      preload,
      join(rootDir, "main/cli/maskbench.cjs"),
      "iq",
      file,
      "--json",
      "--sample-type=cf32",
      `--sample-rate=${RATE_HZ}`,
    ],
  ];
}

function compare(dir: string): void {
  execFileSync(process.execPath, [join(rootDir, "scripts/build.ts"), "main"]);
  const maskbench = commandLine(dir);
  const continuous = writeNoise(join(dir, "continuous.cf32"), SAMPLES, () => 1);
  const bursts = writeNoise(join(dir, "bursts.cf32"), SAMPLES, inBursts);
  const contenders = [
    maskbench("maskbench iq", SAMPLES, continuous),
    maskbench("maskbench iq, in bursts", SAMPLES, bursts),
  ];
  const python = PYTHONS.find((name) => spawnSync(name, ["-c", "import scipy.signal"]).status === 0);
  if (python) contenders.unshift(["NumPy and SciPy", SAMPLES, python, ["-c", SCRIPT, continuous]]);
  else console.log("No Python here has SciPy, so its script is left out.\n");
  const rows = race(contenders);
  const long = writeNoise(join(dir, "long.cf32"), 10 * SAMPLES, () => 1);
  printTable([
    ["What", "Samples", "Median", "Fastest", "Peak memory", "PAPR", "OBW"],
    ...rows,
    ...race([maskbench("maskbench iq", 10 * SAMPLES, long)]),
  ]);
}

async function compareApplication(dir: string): Promise<void> {
  for (const target of ["main", "renderer"])
    execFileSync(process.execPath, [join(rootDir, "scripts/build.ts"), target]);
  const rows = [
    ["File", "Samples", "Command line", "Application", "Chromium's CPU time", "Page's peak memory", "Ratio"],
  ];
  await inBrowser(join(dir, "data"), async (page, address) => {
    for (const [format, samples, runs] of APPLICATION_RUNS) {
      const file = writeNoise(join(dir, `${samples}.${format === "Raw" ? "cf32" : "sigmf-data"}`), samples, inBursts);
      const files = format === "Raw" ? [file] : [file, writeMetadata(file)];
      const hash = createHash("sha256");
      for await (const piece of createReadStream(file)) hash.update(piece);
      const sha256 = hash.digest("hex");
      const [commandTimes, timings]: [number[], Timing[]] = [[], []];
      while (timings.length < runs) {
        const { ms, output } = timed(commandLine(dir)("maskbench iq", samples, file));
        const timing = await timeInApplication(page, address, files, RATE_HZ);
        checkSameAnalysis(timing.analysis, { ...JSON.parse(output), sha256 });
        commandTimes.push(ms);
        timings.push(timing);
      }
      const [commandMs, applicationMs] = [median(commandTimes), median(timings.map(({ ms }) => ms))];
      const ratio = applicationMs / commandMs;
      rows.push([
        format,
        `${samples / 1e6} million`,
        ...[commandMs, applicationMs, median(timings.map(({ cpuMs }) => cpuMs))].map(milliseconds),
        megabytes(Math.max(...timings.map(({ peakBytes }) => peakBytes))),
        ratio.toFixed(1),
      ]);
    }
  });
  printTable(rows);
}

export const iqApplication: Benchmark = {
  name: "iq-application",
  title: "analyse and hash a cf32 recording in Chromium, beside the command line",
  run: () => inScratchFolder(compareApplication),
};

export const iq: Benchmark = {
  name: "iq",
  title: "analyse a cf32 recording, whole process, beside a NumPy and SciPy script",
  run: () => inScratchFolder(compare),
};
