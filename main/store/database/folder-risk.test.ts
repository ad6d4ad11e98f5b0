import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { openBench, scratchDir } from "../../api/testing/bench.ts";
import { riskOf } from "./folder-risk.ts";

const LINUX = String.raw`/dev/sda1 / ext4 rw 0 0
systemd-1 /mnt/lab autofs rw 0 0
nas:/lab /mnt/lab nfs4 rw 0 0
/dev/sdb1 /mnt/lab/local ext4 rw 0 0
//nas/rf /mnt/rf\040bench cifs rw 0 0`;
const MACOS = `/dev/disk3s1 on / (apfs, local, journaled)
//eng@nas/RF%20Lab on /Volumes/RF Lab (smbfs, nodev, nosuid, mounted by eng)`;

test.each([
  [String.raw`\\nas\lab\records`, "", "network share"],
  [String.raw`\\?\UNC\nas\lab`, "", "network share"],
  ["/mnt/lab", LINUX, "network share"],
  ["/mnt/rf bench/records", LINUX, "network share"],
  ["/Volumes/RF Lab/records", MACOS, "network share"],
  [String.raw`C:\Users\eng\OneDrive - Lab\Documents`, "", "OneDrive"],
  [String.raw`G:\My Drive\records`, "", "Google Drive"],
  ["/home/eng/Dropbox", LINUX, "Dropbox"],
  ["/Users/eng/Library/Mobile Documents/com~apple~CloudDocs/records", MACOS, "iCloud"],
  ["/Users/eng/Library/CloudStorage/Box-Box/records", MACOS, "cloud service"],
])("%s is warned of", (path, mounts, cause) => {
  expect(riskOf(path, mounts)).toContain(cause);
});

test.each([
  [String.raw`C:\Users\eng\AppData\Local\Maskbench`, ""],
  [String.raw`\\?\C:\records`, ""],
  ["/mnt/laboratory", LINUX],
  ["/mnt/lab/local/records", LINUX],
  ["/Users/eng/Library/Application Support/Maskbench/Data", MACOS],
])("%s is not", (path, mounts) => {
  expect(riskOf(path, mounts)).toBeUndefined();
});

test("a link into a synced folder is seen through, and the window is told", async () => {
  const [synced, link] = [join(scratchDir(), "Dropbox"), join(scratchDir(), "records")];
  mkdirSync(synced);
  symlinkSync(synced, link, "junction");
  expect((await openBench(link).get("/backups/state")).folderRisk).toMatch(/Dropbox.*own disk/);
});
