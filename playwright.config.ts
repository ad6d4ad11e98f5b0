import { availableParallelism } from "node:os";
import { resolve } from "node:path";
import { defineConfig } from "@playwright/test";
import type { HostOptions } from "./e2e/support/workbench.ts";

// Every test starts a server, and they share what Node compiles. Playwright empties this folder before each run.
process.env.NODE_COMPILE_CACHE = resolve(import.meta.dirname, "test-results/.compiled");

export default defineConfig<HostOptions>({
  testDir: "e2e",
  testMatch: "**/*.spec.ts",
  // Only a hang should meet these, however busy the machine is.
  timeout: 300_000,
  expect: { timeout: 60_000 },
  forbidOnly: Boolean(process.env.CI),
  // A test often waits for its server, so even two cores are better used by two workers than by the default one.
  workers: availableParallelism() < 4 ? 2 : undefined,
  reporter: "list",
  projects: [
    { name: "browser", use: { host: "browser" } },
    // Its windows would take the focus from each other.
    { name: "electron", use: { host: "electron" }, workers: 1 },
  ],
});
