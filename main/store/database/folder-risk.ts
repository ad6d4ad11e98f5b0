// SQLite's WAL mode needs memory shared on one computer, and a sync program copies the database and its -wal file apart.
import { execFileSync } from "node:child_process";
import { readFileSync, realpathSync } from "node:fs";

const NETWORK_TYPES =
  /^(nfs\d?|cifs|smb3|smbfs|afpfs|webdav|davfs|afs|ceph|9p|vboxsf|fuse\.(sshfs|rclone|glusterfs|gvfsd-fuse|vmhgfs-fuse))$/;
const UNC_PATH = /^\\\\(\?\\UNC\\|(?![?.]\\))/i;

/** By the names that these programs give their folders. */
const SYNCED: [folder: RegExp, by: string][] = [
  [/\/OneDrive( ?- ?[^/]+)?\//i, "OneDrive"],
  [/\/([^/]+ )?Dropbox( \([^/]+\)|-[^/]+)?\//, "Dropbox"],
  [/\/(Library\/Mobile Documents|iCloud ?Drive)\//i, "iCloud"],
  [/\/(Google ?Drive(-[^/]+)?|My Drive|Shared drives|Mon Drive|Drive partagés)\//i, "Google Drive"],
  [/\/(Nextcloud|ownCloud)\//, "Nextcloud or ownCloud"],
  [/\/(Library\/CloudStorage|Box Sync|pCloudDrive|SynologyDrive)\/|^\w:\/Users\/[^/]+\/Box\//, "a cloud service"],
];

const REMEDY =
  "Back up, start Maskbench with its data in a folder on this computer's own disk (--data or MASKBENCH_DATA), and restore the backup there.";

/** Lines of Linux's /proc/self/mounts, or of what macOS's `mount` prints. */
function mountType(path: string, mounts: string): string {
  const holding = mounts.split("\n").flatMap((line) => {
    const [, escaped, type = ""] = / on (\/.*) \(([^,)]+)/.exec(line) ?? /^\S+ (\S+) (\S+)/.exec(line) ?? [];
    const point = escaped?.replaceAll("\\040", " ").replace(/\/?$/, "/");
    return point && `${path}/`.startsWith(point) ? [{ point, type }] : [];
  });
  // The deepest, and of two at one place the later, as with a share over its automounter.
  return holding.sort((a, b) => a.point.length - b.point.length).at(-1)?.type ?? "";
}

/** The warning for a folder, given with its links resolved. */
export function riskOf(path: string, mounts: string): string | undefined {
  if (UNC_PATH.test(path) || NETWORK_TYPES.test(mountType(path, mounts)))
    return `The data folder is on a network share, where the database can be damaged and saves lost. ${REMEDY}`;
  const [, by] = SYNCED.find(([folder]) => folder.test(`${path.replaceAll("\\", "/")}/`)) ?? [];
  return by && `The data folder seems to be synced by ${by}, which can damage the database and lose saves. ${REMEDY}`;
}

function attempt(read: () => string, otherwise: string): string {
  try {
    return read();
  } catch {
    return otherwise;
  }
}

function readMounts(): string {
  if (process.platform === "darwin") return execFileSync("/sbin/mount", { encoding: "utf8", timeout: 1000 });
  return process.platform === "linux" ? readFileSync("/proc/self/mounts", "utf8") : "";
}

/** On Windows the native call gives a mapped drive as its UNC path. What cannot be asked never stops a start. */
export function folderRisk(dataDir: string): string | undefined {
  return riskOf(
    attempt(() => realpathSync.native(dataDir), dataDir),
    attempt(readMounts, ""),
  );
}
