import { defineConfig } from "@playwright/test";
import type { HostOptions } from "./e2e/support/workbench.ts";

export default defineConfig<HostOptions>({
  testDir: "e2e",
  testMatch: "**/*.spec.ts",
  // Only a hang should meet these, however busy the machine is.
  timeout: 300_000,
  expect: { timeout: 60_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  projects: [
    { name: "browser", use: { host: "browser" } },
    { name: "electron", use: { host: "electron" } },
  ],
});
