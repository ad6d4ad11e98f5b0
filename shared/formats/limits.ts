import { Refusal } from "./errors.ts";

export const MAX_FILE_BYTES = 256_000_000;
export const MAX_UNPACKED_BYTES = 256_000_000;
export const MAX_POINTS = 4_000_000;

export function refuseOversize(bytes: Uint8Array, name: string): void {
  if (bytes.length > MAX_FILE_BYTES)
    throw new Refusal(name, `the file is over the limit of ${MAX_FILE_BYTES / 1e6} MB`);
}
