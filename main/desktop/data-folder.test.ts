import { mkdirSync, symlinkSync } from "node:fs";
import { join, posix, resolve, win32 } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { scratchDir } from "../api/testing/bench.ts";
import { defaultDataDir, userPath } from "../paths.ts";
import { applicationDir, otherFolderNotice, refuseDataInside } from "./data-folder.ts";

afterEach(() => vi.unstubAllEnvs());

test("the portable build's relative paths start beside its file, not in the folder that it removes", () => {
  const [stick, elsewhere] = [scratchDir(), scratchDir()];
  expect(userPath("records")).toBe(resolve("records"));
  vi.stubEnv("PORTABLE_EXECUTABLE_DIR", stick);
  vi.stubEnv("MASKBENCH_DATA", "lab");
  expect(userPath("records")).toBe(join(stick, "records"));
  expect(defaultDataDir()).toBe(join(stick, "lab"));
  expect(userPath(elsewhere)).toBe(elsewhere);
});

const WINDOWS = "C:\\Temp\\ns1.tmp\\app\\Maskbench.exe";
const MAC = "/Applications/Maskbench.app/Contents/MacOS/Maskbench";
const LINUX = "/opt/Maskbench/maskbench-desktop";
const opening = (execPath, dataDir) => () => {
  const path = execPath === WINDOWS ? win32 : posix;
  refuseDataInside(applicationDir(execPath, path), dataDir, path);
};

test.each([
  [WINDOWS, "c:\\temp\\NS1.TMP\\app\\records"],
  [WINDOWS, "C:\\Temp\\ns1.tmp\\app"],
  [MAC, "/Applications/Maskbench.app/records"],
  [LINUX, "/opt/Maskbench/..records"],
])("%s refuses %s", (execPath, dataDir) => {
  expect(opening(execPath, dataDir)).toThrow(`${dataDir} is inside Maskbench's own folder`);
});

test.each([
  [WINDOWS, "E:\\records"],
  [MAC, "/Applications/records"],
  [LINUX, "/opt/Maskbench-records"],
  [LINUX, "/opt"],
])("%s accepts %s", (execPath, dataDir) => {
  expect(opening(execPath, dataDir)).not.toThrow();
});

test("a link into the application's folder is refused too", () => {
  const dir = scratchDir();
  mkdirSync(join(dir, "app"));
  symlinkSync(join(dir, "app"), join(dir, "link"), "junction");
  expect(() => refuseDataInside(join(dir, "app"), join(dir, "link", "new", "records"))).toThrow("own folder");
});

test("a second start is told of only when it asks for another folder", () => {
  expect(otherFolderNotice("E:\\a", { dataDir: "E:\\b" }, win32)).toMatch(/records in E:\\a\. To open those in E:\\b,/);
  for (const request of [{ dataDir: "e:\\A\\" }, {}, null]) {
    expect(otherFolderNotice("E:\\a", request, win32)).toBeUndefined();
  }
});
