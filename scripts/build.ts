// npm run build [-- main|renderer|--fresh]
import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { type Plugin, rolldown } from "rolldown";
import { buildIfStale, type Target } from "./stamp.ts";

const rootDir = resolve(import.meta.dirname, "..");
const KEEP_OLD_CHUNKS_MS = 24 * 3600 * 1000;

/** Puts the rasterizer's WebAssembly inside its chunk, so that no file need be found at run time. */
const inlineRasterizer: Plugin = {
  name: "inline-rasterizer",
  load: {
    filter: { id: /resvg-binary\.ts$/ },
    handler() {
      const base64 = readFileSync(new URL(import.meta.resolve("@resvg/resvg-wasm/index_bg.wasm")), "base64");
      return `export const resvgBinary = () => Buffer.from("${base64}", "base64");`;
    },
  },
};

async function bundleMain(): Promise<void> {
  const bundle = await rolldown({
    cwd: rootDir,
    input: { cli: "main/cli/main.ts", desktop: "main/desktop/main.ts", worker: "main/jobs/worker.ts" },
    platform: "node",
    plugins: [inlineRasterizer],
    external: ["better-sqlite3", "electron"],
    // A UMD build, which is what "main" gives for jsonc-parser, hides its imports from the bundler.
    resolve: { mainFields: ["module", "main"] },
    transform: { target: "node20" },
    onLog(level, log, report) {
      if (log.code === "INEFFECTIVE_CHUNK_OPTIMIZATION") return;
      report(log.code === "UNRESOLVED_IMPORT" ? "error" : level, log);
    },
  });
  const { output } = await bundle.generate({ format: "esm", chunkFileNames: "[name]-[hash].js" });
  await bundle.close();

  // A running workbench imports its chunks late. So chunks go in before the entries that name them,
  // each by a rename, and those of earlier builds stay for a day.
  const outDir = join(rootDir, "dist", "main");
  mkdirSync(outDir, { recursive: true });
  const isEntry = (file: (typeof output)[number]): number => Number(file.type === "chunk" && file.isEntry);
  for (const file of output.toSorted((a, b) => isEntry(a) - isEntry(b))) {
    const partial = join(outDir, `${file.fileName}.${process.pid}.partial`);
    writeFileSync(partial, file.type === "chunk" ? file.code : file.source);
    renameSync(partial, join(outDir, file.fileName));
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

const common = ["shared", "package.json", "package-lock.json", "tsconfig.base.json", "scripts/build.ts"];
const targets: Target[] = [
  { name: "main", inputs: ["main", ...common], output: "dist/main/cli.js", build: bundleMain },
  {
    name: "renderer",
    inputs: ["renderer", "main/api", ...common],
    output: "dist/renderer/index.html",
    build: bundleRenderer,
  },
];

const fresh = process.argv[2] === "--fresh";
// A package must not carry the chunks of earlier builds.
if (fresh) rmSync(join(rootDir, "dist"), { recursive: true, force: true });
const wanted = fresh ? undefined : process.argv[2];
const chosen = targets.filter(({ name }) => wanted === undefined || name === wanted);
try {
  if (chosen.length === 0) throw new Error(`There is no target "${wanted}": choose main or renderer.`);
  for (const target of chosen) {
    if (await buildIfStale(rootDir, target)) console.error(`Built dist/${target.name}.`);
  }
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
