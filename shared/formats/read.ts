import type { LossTable, ReadOptions, Trace, TraceFile } from "../model/trace.ts";
import { Refusal } from "./errors.ts";
import type { Format, Reader } from "./format.ts";
import { lossTable } from "./losses/loss-table.ts";
import { refuseOtherFiles } from "./other-files.ts";
import { openText, type TextFile } from "./text/lines.ts";
import { keysightXSeries } from "./traces/keysight-x-series.ts";
import { plainTable } from "./traces/plain-table.ts";
import { rohdeSchwarzAscii } from "./traces/rohde-schwarz-ascii.ts";

const TRACE_FORMATS: Format<Trace[]>[] = [keysightXSeries, rohdeSchwarzAscii];
const LOSS_FORMATS: Format<Omit<LossTable, "format">>[] = [];

function readerFor<Contents>(file: TextFile, formats: Format<Contents>[], plain: Reader<Contents>): Reader<Contents> {
  const format = formats.find(({ recognises }) => recognises(file));
  if (!format) refuseOtherFiles(file);
  return format ?? plain;
}

export function readTraceFile(bytes: Uint8Array, name: string, options: ReadOptions = {}): TraceFile {
  const file = openText(bytes, name, options);
  const reader = readerFor(file, TRACE_FORMATS, plainTable);
  const traces = reader.read(file);
  if (traces.length === 0) throw new Refusal(name, "the file has no trace that is not blank");
  return { format: reader.name, traces };
}

export function readLossFile(bytes: Uint8Array, name: string, options: ReadOptions = {}): LossTable {
  const file = openText(bytes, name, options);
  const reader = readerFor(file, LOSS_FORMATS, lossTable);
  return { format: reader.name, ...reader.read(file) };
}
