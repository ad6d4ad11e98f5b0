import { execFileSync } from "node:child_process";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { defineConfig } from "vitest/config";

/** These mock a module or spy on its exports, so each needs Vite's loader and a process of its own. */
const MOCKING = ["main/store/database/moves.test.ts", "shared/validation/validation.test.ts"];

/**
 * By default V8 collects the whole heap for every 64 MB of typed arrays, and then forgets code that it had compiled.
 * Node refuses to start with a flag that its V8 lacks, so only those that it lists are given.
 */
function leanCollection(): string[] {
  const known = execFileSync(process.execPath, ["--v8-options"], { encoding: "utf8" });
  const flags = ["--external-memory-accounted-in-global-limit", "--initial-old-space-size=256", "--no-flush-bytecode"];
  return flags.filter((flag) => known.includes(flag.replace(/^--(no-)?|=.*/g, "")));
}

export default defineConfig({
  test: {
    // Only a hang should meet these, however busy the machine is.
    testTimeout: 300_000,
    hookTimeout: 300_000,
    expect: { poll: { timeout: 60_000 } },
    // Most tests of the main process start a worker thread or the bin, which would each compile the source anew.
    env: { NODE_COMPILE_CACHE: join(import.meta.dirname, "node_modules", ".cache", "compiled") },
    execArgv: leanCollection(),
    // Each process loads the source again, and keeps threads of its own.
    maxWorkers: Math.max(1, Math.min(4, availableParallelism() - 1)),
    restoreMocks: true,
    unstubEnvs: true,
    projects: [
      {
        extends: true,
        // Loading the rules and the report writers takes longer than most files' tests, so files share a process.
        // Node loads the source itself: through Vite, every use of an import is a call, which slows the numeric loops.
        test: {
          name: "node",
          include: ["{shared,main,scripts}/**/*.test.ts"],
          exclude: [...MOCKING, "**/node_modules/**"],
          isolate: false,
          experimental: { viteModuleRunner: false, nodeLoader: false },
        },
      },
      { extends: true, test: { name: "renderer", include: ["renderer/**/*.test.ts"], isolate: false } },
      { extends: true, test: { name: "mocking", include: MOCKING } },
    ],
  },
});
