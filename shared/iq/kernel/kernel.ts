import { AT } from "./memory.ts";

/** A WebAssembly.Module, which can be sent to a thread. */
export type KernelModule = object;

// Node has this global too, but its types do not declare it.
declare const WebAssembly: {
  compile(binary: Uint8Array): Promise<KernelModule>;
  instantiate(module: KernelModule): Promise<{ exports: Kernel }>;
};

/** Addresses are in bytes. The functions are described beside their text. */
export interface Kernel {
  memory: { buffer: ArrayBuffer };
  envelope(blocks: number): void;
  count(from: number, end: number): [power: number, atRail: number];
  transform(frame0: number, frame1: number, frame2: number, frame3: number, window: number): void;
}

export function compileKernel(binary: Uint8Array): Promise<KernelModule> {
  return WebAssembly.compile(binary);
}

export async function startKernel(module: KernelModule): Promise<Kernel> {
  return (await WebAssembly.instantiate(module)).exports;
}

export function floatsAt({ memory }: Kernel, place: keyof typeof AT, length: number): Float32Array {
  return new Float32Array(memory.buffer, AT[place], length);
}

export function addressOf(sample: number): number {
  return AT.samples + 8 * sample;
}

const word = new Uint32Array(1);
const wordAsFloat = new Float32Array(word.buffer);

/** The power at a place in a histogram whose bins are floats without their low `shift` bits. */
export function powerAtBin(bin: number, shift: number): number {
  word[0] = bin * 2 ** shift;
  return wordAsFloat[0] as number;
}

export function binOfPower(power: number, shift: number): number {
  wordAsFloat[0] = power;
  return (word[0] as number) / 2 ** shift;
}
