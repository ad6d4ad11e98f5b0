// Only code that runs from source comes here: scripts/build.ts replaces this module with the bytes themselves.

interface Host {
  getBuiltinModule(name: "node:fs"): { readFileSync(path: string): Uint8Array<ArrayBuffer> };
  getBuiltinModule(name: "node:module"): { createRequire(from: string): { resolve(name: string): string } };
}

export function resvgBinary(): Uint8Array<ArrayBuffer> {
  const host = (globalThis as unknown as { process: Host }).process;
  const { resolve } = host.getBuiltinModule("node:module").createRequire(import.meta.url);
  return host.getBuiltinModule("node:fs").readFileSync(resolve("@resvg/resvg-wasm/index_bg.wasm"));
}
