import { MAX_FILE_BYTES } from "../model/limits.ts";
import { Refusal } from "./errors.ts";

export function refuseOversize(bytes: Uint8Array, name: string, mostBytes = MAX_FILE_BYTES): void {
  if (bytes.length > mostBytes) throw new Refusal(name, `the file is over the limit of ${mostBytes / 1e6} MB`);
}
