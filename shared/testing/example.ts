import { buildExample, type Example } from "../example/index.ts";

let built: Example | undefined;

/** A copy that the test may change. Its signals are generated once in each process. */
export function copyOfExample(): Example {
  built ??= buildExample();
  return structuredClone(built);
}
