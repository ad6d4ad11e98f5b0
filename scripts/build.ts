// npm run build [-- main|renderer|notices|icon|--fresh]
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { initWasm, Resvg } from "@resvg/resvg-wasm";
import { type Plugin, rolldown } from "rolldown";
import { WASM_FILES, wasmBinary } from "../shared/report/wasm-binary.ts";
import { thirdPartyNotices } from "./notices.ts";
import { buildIfStale, filesUnder, type Target } from "./stamp.ts";

const rootDir = resolve(import.meta.dirname, "..");
const KEEP_OLD_CHUNKS_MS = 24 * 3600 * 1000;
const ICON_PIXELS = 1024;
/** Linux launchers look only in the sizes that the hicolor theme lists, which end at 512. */
const LINUX_ICON_PIXELS = [16, 24, 32, 48, 64, 128, 256, 512];

/** By a rename, so that a running workbench never sees half a file. */
function emit(name: string, content: string | Uint8Array): void {
  const file = join(rootDir, "dist", name);
  const partial = `${file}.${process.pid}.partial`;
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(partial, content);
  renameSync(partial, file);
}

/** Puts the WebAssembly inside its chunk, so that no file need be found at run time. */
const inlineWasm: Plugin = {
  name: "inline-wasm",
  load: {
    filter: { id: /wasm-binary\.ts$/ },
    handler() {
      const entries = Object.entries(WASM_FILES).map(
        ([name, file]) => `${name}: "${readFileSync(new URL(import.meta.resolve(file)), "base64")}"`,
      );
      return `const files = { ${entries.join()} }; export const wasmBinary = (name) => Buffer.from(files[name], "base64");`;
    },
  },
};

/** Copied, not depended on: as a dependency it makes npm on Node 20 warn of a version that the bin deals with. */
function copySqlite(): void {
  const packageDir = join(rootDir, "node_modules", "better-sqlite3");
  for (const file of ["package.json", "lib", "prebuilds"].flatMap((part) => filesUnder(join(packageDir, part)))) {
    const [name, bytes] = [join("sqlite", relative(packageDir, file)), readFileSync(file)];
    const copy = join(rootDir, "dist", name);
    // Windows does not let a loaded binary be replaced.
    if (!existsSync(copy) || !bytes.equals(readFileSync(copy))) emit(name, bytes);
  }
}

async function bundleMain(): Promise<void> {
  copySqlite();
  const bundle = await rolldown({
    cwd: rootDir,
    input: {
      cli: "main/cli/main.ts",
      desktop: "main/desktop/main.ts",
      "self-test": "main/self-test/run.ts",
      // For the benchmarks, which measure the handler as it is shipped.
      workbench: "main/api/workbench.ts",
      worker: "main/jobs/worker.ts",
      "iq-thread": "main/iq/thread.ts",
    },
    platform: "node",
    plugins: [inlineWasm],
    external: ["better-sqlite3", "electron"],
    // A UMD build, which is what "main" gives for jsonc-parser, hides its imports from the bundler.
    resolve: { mainFields: ["module", "main"] },
    transform: { target: "node20" },
    onLog(level, log, report) {
      if (log.code === "INEFFECTIVE_CHUNK_OPTIMIZATION") return;
      report(log.code === "UNRESOLVED_IMPORT" ? "error" : level, log);
    },
  });
  const { output } = await bundle.generate({
    format: "esm",
    chunkFileNames: "[name]-[hash].js",
    paths: { "better-sqlite3": "../sqlite/lib/index.js" },
  });
  await bundle.close();

  // A running workbench imports its chunks late. So chunks go in before the entries that name them,
  // and those of earlier builds stay for a day.
  const outDir = join(rootDir, "dist", "main");
  const isEntry = (file: (typeof output)[number]): number => Number(file.type === "chunk" && file.isEntry);
  for (const file of output.toSorted((a, b) => isEntry(a) - isEntry(b))) {
    emit(join("main", file.fileName), file.type === "chunk" ? file.code : file.source);
  }
  for (const name of readdirSync(outDir)) {
    const stats = statSync(join(outDir, name), { throwIfNoEntry: false });
    if (stats && Date.now() - stats.mtimeMs > KEEP_OLD_CHUNKS_MS) rmSync(join(outDir, name), { force: true });
  }
}

function bundleRenderer(): void {
  const vite = ["node_modules/vite/bin/vite.js", "build", "--config", "renderer/vite.config.ts", "--logLevel", "warn"];
  const env = { ...process.env, NODE_ENV: "production" };
  const { status } = spawnSync(process.execPath, vite, { cwd: rootDir, env, stdio: "inherit" });
  if (status !== 0) throw new Error("The renderer did not build.");
}

async function drawIcon(): Promise<void> {
  await initWasm(wasmBinary("resvg"));
  const svg = readFileSync(join(rootDir, "renderer/shell/icon.svg"), "utf8");
  const png = (value: number): Uint8Array => new Resvg(svg, { fitTo: { mode: "width", value } }).render().asPng();
  for (const pixels of LINUX_ICON_PIXELS) emit(`icons/${pixels}x${pixels}.png`, png(pixels));
  emit("icon.png", png(ICON_PIXELS));
}

const common = ["shared", "package.json", "package-lock.json", "tsconfig.base.json", "scripts/build.ts"];
const targets: Target[] = [
  { name: "main", inputs: ["main", ...common], output: "dist/main/cli.js", build: bundleMain },
  {
    name: "renderer",
    inputs: ["renderer", "docs", "main/api", ...common],
    output: "dist/renderer/index.html",
    build: bundleRenderer,
  },
  {
    name: "notices",
    inputs: ["main", "renderer", "scripts/notices.ts", ...common],
    output: "dist/THIRD-PARTY-NOTICES.txt",
    build: () => emit("THIRD-PARTY-NOTICES.txt", thirdPartyNotices(rootDir)),
  },
  { name: "icon", inputs: ["renderer/shell/icon.svg", "scripts/build.ts"], output: "dist/icon.png", build: drawIcon },
];

const fresh = process.argv[2] === "--fresh";
// A package must not carry the chunks of earlier builds.
if (fresh) rmSync(join(rootDir, "dist"), { recursive: true, force: true });
const wanted = fresh ? undefined : process.argv[2];
const chosen = targets.filter(({ name }) => wanted === undefined || name === wanted);
try {
  if (chosen.length === 0) throw new Error(`There is no target "${wanted}": choose main, renderer, notices or icon.`);
  for (const target of chosen) {
    if (await buildIfStale(rootDir, target)) console.error(`Built the ${target.name} target.`);
  }
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
