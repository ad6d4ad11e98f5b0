import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { chromium, type LaunchOptions } from "@playwright/test";

const COMMANDS = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "microsoft-edge"];

/** The browser named by MASKBENCH_CHROMIUM, else the system's, else Playwright's own. */
export function findChromium(): string | undefined {
  const { MASKBENCH_CHROMIUM, PATH = "", ProgramFiles, "ProgramFiles(x86)": programFiles32 } = process.env;
  if (MASKBENCH_CHROMIUM) return MASKBENCH_CHROMIUM;
  return [
    ...COMMANDS.flatMap((command) => PATH.split(delimiter).map((dir) => join(dir, command))),
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    "/Applications/Chromium.app/Contents/MacOS/Chromium",
    ProgramFiles && join(ProgramFiles, "Google/Chrome/Application/chrome.exe"),
    programFiles32 && join(programFiles32, "Microsoft/Edge/Application/msedge.exe"),
    chromium.executablePath(),
  ].find((path) => path && existsSync(path));
}

/** From apt as root on Debian, else from Playwright. Ubuntu's package is only a pointer to a snap. */
export function installChromium(): void {
  const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
  const run = (command: string, ...args: string[]): unknown => spawnSync(command, args, { env, stdio: "inherit" });
  const onDebian = existsSync("/etc/debian_version") && !existsSync("/etc/dpkg/origins/ubuntu");
  if (onDebian && process.getuid?.() === 0) {
    run("apt-get", "update", "-qq");
    run("apt-get", "install", "-qq", "--no-install-recommends", "chromium", "fonts-liberation");
  } else {
    const playwright = resolve(import.meta.dirname, "../node_modules/@playwright/test/cli.js");
    run(process.execPath, playwright, "install", "--no-shell", "chromium");
  }
}

/** With the browser's own calls home turned off. */
export function chromiumLaunchOptions(): LaunchOptions {
  return {
    executablePath: findChromium(),
    args: [
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-sync",
      "--disable-quic",
      "--disable-gpu",
      "--no-first-run",
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    ],
  };
}
