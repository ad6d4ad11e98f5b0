import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** Paths are relative to the project's root. */
export interface Target {
  name: string;
  /** Files and folders. */
  inputs: string[];
  /** One file that a finished build leaves. */
  output: string;
  build(): void | Promise<void>;
}

const NOT_BUNDLED = /^(node_modules|testing)$|\.test\.ts$/;

/** The product's files at or under `path`: no tests and no packages. */
export function filesUnder(path: string): string[] {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) return [];
  if (!stats.isDirectory()) return [path];
  return readdirSync(path)
    .filter((name) => !NOT_BUNDLED.test(name))
    .sort()
    .flatMap((name) => filesUnder(join(path, name)));
}

function fingerprint(paths: string[]): string {
  const hash = createHash("sha256");
  for (const file of paths.flatMap(filesUnder)) hash.update(`${file}\0`).update(readFileSync(file)).update("\0");
  return hash.digest("hex");
}

/** Builds unless the inputs are those of the last good build. Says whether it built. */
export async function buildIfStale(rootDir: string, { name, inputs, output, build }: Target): Promise<boolean> {
  const stampFile = join(rootDir, "dist", `${name}.stamp`);
  const stamp = fingerprint(inputs.map((input) => join(rootDir, input)));
  const built = existsSync(join(rootDir, output)) && existsSync(stampFile);
  if (built && readFileSync(stampFile, "utf8") === stamp) return false;
  rmSync(stampFile, { force: true });
  await build();
  mkdirSync(join(rootDir, "dist"), { recursive: true });
  writeFileSync(stampFile, stamp);
  return true;
}
