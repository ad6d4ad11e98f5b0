import type { LossTable, ReadOptions, TraceFile } from "../model/trace.ts";
import { refusal } from "./errors.ts";

export function readTraceFile(_bytes: Uint8Array, name: string, _options: ReadOptions = {}): TraceFile {
  throw refusal(name, "no trace format can be read yet");
}

export function readLossFile(_bytes: Uint8Array, name: string, _options: ReadOptions = {}): LossTable {
  throw refusal(name, "no loss format can be read yet");
}
