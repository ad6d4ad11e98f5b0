import compile from "watr/compile";
import { FFT_SOURCE } from "./fft-source.ts";
import { compileKernel, type KernelModule } from "./kernel.ts";
import { PAGES } from "./memory.ts";
import { POWER_SOURCE } from "./power-source.ts";

let assembled: Promise<KernelModule> | undefined;

/** Assembled from its text on first use, so that the project holds no binary. */
export function kernelModule(): Promise<KernelModule> {
  assembled ??= compileKernel(compile(`(module (memory (export "memory") ${PAGES}) ${POWER_SOURCE} ${FFT_SOURCE})`));
  return assembled;
}
