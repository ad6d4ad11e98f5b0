import { expect, test } from "vitest";
import manifest from "./package.json" with { type: "json" };
import released from "./testing/released-exports.json" with { type: "json" };

const promised = Object.entries(manifest.exports).filter(([entry]) => entry !== "./internal");

// A lost name breaks a user's program. A new one is a promise, so it is listed on purpose or goes to internal.ts.
test.each(promised)("the entry %s exports what was released, and nothing else", async (entry, file) => {
  const names = Object.keys(await import(new URL(file, import.meta.url).href));
  expect(names.sort()).toEqual(released[entry]);
});
