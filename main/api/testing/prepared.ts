import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { openBench, scratchDir } from "./bench.ts";

function filesIn(dir) {
  return readdirSync(dir, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => [relative(dir, join(parentPath, name)), readFileSync(join(parentPath, name))]);
}

/** The first test that asks has a data folder prepared. Each gets a bench on its own copy, and what `prepare` gave. */
export function preparedOnce(prepare) {
  let prepared: { facts: object; files: [path: string, bytes: Buffer][] } | undefined;
  return async () => {
    if (!prepared) {
      const bench = openBench();
      const facts = await prepare(bench);
      await bench.close();
      prepared = { facts, files: filesIn(bench.dataDir) };
    }
    const dataDir = scratchDir();
    for (const [path, bytes] of prepared.files) {
      mkdirSync(dirname(join(dataDir, path)), { recursive: true });
      writeFileSync(join(dataDir, path), bytes);
    }
    return { bench: openBench(dataDir), ...prepared.facts };
  };
}
