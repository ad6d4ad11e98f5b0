// Node stands in for Electron, and prints what Chromium prints.
import { expect, test } from "vitest";
import { explainRefusal, runWindow } from "./electron-window.ts";

const HELPER_REFUSED =
  "[7:0908/150845.9:FATAL:setuid_sandbox_host.cc:166] The SUID sandbox helper binary was found, but is not configured correctly.";
const onPosix = test.skipIf(process.platform === "win32");
const standIn = (script: string) => runWindow(process.execPath, ["-e", script]);

onPosix("an abort on the sandbox is named, with a remedy that keeps the sandbox", async () => {
  const outcome = await standIn(`console.error("${HELPER_REFUSED}"); process.exitCode = 133`);
  expect(outcome).toEqual({
    reason: expect.stringContaining("Ubuntu 24.04"),
    remedy: expect.stringMatching(/chown root:root '.*chrome-sandbox'\n.*chmod 4755 '.*chrome-sandbox'$/),
  });
  expect(JSON.stringify(outcome)).not.toContain("--no-sandbox");
});

onPosix("the remedy can be pasted whatever the folder is called", () => {
  expect(explainRefusal("No usable sandbox!", "/lab/Jo's $work/electron")?.remedy).toContain(
    String.raw`sudo chmod 4755 '/lab/Jo'\''s $work/chrome-sandbox'`,
  );
});

test.each([
  ["Running as root without --no-sandbox is not supported.", "as root"],
  ["electron: error while loading shared libraries: libnss3.so: cannot open shared object file", "needs libnss3.so,"],
])("%s", (errorText, reason) => {
  expect(explainRefusal(errorText, "electron")?.reason).toContain(reason);
});

test("any other early failure falls back without blaming the sandbox", async () => {
  const unexplained = { reason: "Electron could not open a window" };
  expect(await standIn("process.exitCode = 1")).toEqual(unexplained);
  expect(await runWindow(`${process.execPath}-absent`, [])).toEqual(unexplained);
});

onPosix("closing the window or interrupting it starts no browser", async () => {
  expect(await standIn("")).toBe(0);
  expect(await standIn("process.kill(process.pid, 'SIGINT')")).toBe(130);
});
