import { realpathSync } from "node:fs";
import nodePath, { type PlatformPath } from "node:path";

/** The folder that an upgrade replaces, and that the portable build removes on exit. */
export function applicationDir(execPath: string, path: PlatformPath = nodePath): string {
  return /^(.*\.app)\/Contents\/MacOS\/[^/]+$/.exec(execPath)?.[1] ?? path.dirname(execPath);
}

/** Follows links and Windows' short names, as far as the folder exists. */
function realDir(dir: string, path: PlatformPath): string {
  try {
    return realpathSync.native(dir);
  } catch {
    const parent = path.dirname(dir);
    return parent === dir ? dir : path.join(realDir(parent, path), path.basename(dir));
  }
}

const stepsBetween = (from: string, to: string, path: PlatformPath): string =>
  path.relative(realDir(from, path), realDir(to, path));

export function refuseDataInside(appDir: string, dataDir: string, path: PlatformPath = nodePath): void {
  const steps = stepsBetween(appDir, dataDir, path);
  if (steps.split(path.sep)[0] === ".." || path.isAbsolute(steps)) return;
  throw new Error(
    `The data folder ${dataDir} is inside Maskbench's own folder, where the records would be deleted with it. ` +
      "Choose another with --data or MASKBENCH_DATA.",
  );
}

/** What to say when a second start asks for other records than the open ones. `request` comes from that process. */
export function otherFolderNotice(
  openDir: string,
  request: unknown,
  path: PlatformPath = nodePath,
): string | undefined {
  const wanted = (request as { dataDir?: unknown } | null | undefined)?.dataDir;
  if (typeof wanted !== "string" || stepsBetween(openDir, wanted, path) === "") return undefined;
  return `This window shows the records in ${openDir}. To open those in ${wanted}, quit Maskbench and start it again.`;
}
