import { spawn } from "node:child_process";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { supervise } from "../main/cli/launch.cjs";
import { electronEnvironment, type NoWindow, type Outcome, STOPPED_BY_USER } from "./electron-runtime.ts";

/** A window that fails sooner than this never opened. */
const OPENING_MS = 10_000;
/** Chromium's helpers can hold its error stream open after it has gone. */
const LAST_WORDS_MS = 1000;
const KEPT_CHARACTERS = 20_000;

const shellWord = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;

/** What Chromium or the system's loader said, where it is a known reason not to start. */
export function explainRefusal(errorText: string, executable: string): NoWindow | undefined {
  if (/The SUID sandbox helper binary|No usable sandbox/.test(errorText)) {
    const helper = shellWord(join(dirname(executable), "chrome-sandbox"));
    return {
      reason: "This system does not let Chromium make its sandbox, as is usual from Ubuntu 24.04",
      remedy: [
        "For the desktop window, install the deb (see docs/installing.md), or run these and then npm start again:",
        `  sudo chown root:root ${helper}`,
        `  sudo chmod 4755 ${helper}`,
      ].join("\n"),
    };
  }
  if (errorText.includes("Running as root without --no-sandbox")) {
    return {
      reason: "Chromium has no sandbox when it runs as root",
      remedy: "For the desktop window, run npm start as an ordinary user.",
    };
  }
  const library = /error while loading shared libraries: ([^:\s]+)/.exec(errorText)?.[1];
  if (!library) return undefined;
  return {
    reason: `Electron needs ${library}, which this system lacks`,
    remedy: "For the desktop window, install the package that holds it and run npm start again.",
  };
}

/** Runs Electron until it ends, passing on what it prints. */
export async function runWindow(executable: string, args: string[]): Promise<Outcome> {
  const startedMs = Date.now();
  const window = spawn(executable, args, { env: electronEnvironment(), stdio: ["inherit", "inherit", "pipe"] });
  let errorText = "";
  const hear = (text: string): void => {
    process.stderr.write(text);
    if (errorText.length < KEPT_CHARACTERS) errorText += text;
  };
  window.stderr.setEncoding("utf8").on("data", hear);
  const closed = new Promise((resolve) => window.once("close", resolve));
  const status = await supervise(window).catch((error: Error) => {
    hear(`${error.message}\n`);
    return 1;
  });
  const neverOpened = Date.now() - startedMs < OPENING_MS;
  await Promise.race([closed, sleep(LAST_WORDS_MS, undefined, { ref: false })]);
  window.stderr.destroy();

  if (status === 0 || STOPPED_BY_USER.includes(status)) return status;
  // A known refusal counts however late it ends, since writing a crash report can take a while.
  return (
    explainRefusal(errorText, executable) ?? (neverOpened ? { reason: "Electron could not open a window" } : status)
  );
}
