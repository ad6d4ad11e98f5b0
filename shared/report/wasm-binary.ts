// Only code that runs from source comes here: scripts/build.ts replaces this module with the bytes themselves.

export const WASM_FILES = {
  resvg: "@resvg/resvg-wasm/index_bg.wasm",
  jpegDecoder: "@jsquash/jpeg/codec/dec/mozjpeg_dec.wasm",
  jpegEncoder: "@jsquash/jpeg/codec/enc/mozjpeg_enc.wasm",
};

interface Host {
  getBuiltinModule(name: "node:fs"): { readFileSync(path: string): Uint8Array<ArrayBuffer> };
  getBuiltinModule(name: "node:module"): { createRequire(from: string): { resolve(name: string): string } };
}

export function wasmBinary(name: keyof typeof WASM_FILES): Uint8Array<ArrayBuffer> {
  const host = (globalThis as unknown as { process: Host }).process;
  const { resolve } = host.getBuiltinModule("node:module").createRequire(import.meta.url);
  return host.getBuiltinModule("node:fs").readFileSync(resolve(WASM_FILES[name]));
}
