import type { LossTable, ReadOptions, Trace, TraceFile } from "../model/trace.ts";
import { Refusal } from "./errors.ts";
import type { Format, Reader } from "./format.ts";
import { antennaFactorTable } from "./losses/antenna-factor-table.ts";
import { factorLine, refuseFactor } from "./losses/factor-words.ts";
import { keysightCorrection } from "./losses/keysight-correction.ts";
import { fieldFoxTransmission } from "./losses/keysight-fieldfox.ts";
import { lossTable } from "./losses/loss-table.ts";
import type { Losses } from "./losses/losses.ts";
import { rohdeSchwarzHandheldTransmission } from "./losses/rohde-schwarz-handheld.ts";
import { rohdeSchwarzTransducer } from "./losses/rohde-schwarz-transducer.ts";
import { touchstone } from "./losses/touchstone.ts";
import { txRxCable } from "./losses/tx-rx-cable.ts";
import { refuseOtherFiles } from "./other-files.ts";
import { despiteLayout, isPointedAt, pointedReader, withMakersSettings } from "./table/pointed.ts";
import type { TextFile } from "./text/lines.ts";
import { agilentEsa } from "./traces/agilent-esa.ts";
import { agilentN9320 } from "./traces/agilent-n9320.ts";
import { agilentN9340 } from "./traces/agilent-n9340.ts";
import { aimTtiPsa } from "./traces/aim-tti-psa.ts";
import { anritsu } from "./traces/anritsu.ts";
import { keysightFieldFox } from "./traces/keysight-fieldfox.ts";
import { keysightN934x } from "./traces/keysight-n934x.ts";
import { keysightXSeries } from "./traces/keysight-x-series.ts";
import { maskbenchCapture } from "./traces/maskbench-capture.ts";
import { plainTable } from "./traces/plain-table.ts";
import { rigolDsa } from "./traces/rigol-dsa.ts";
import { rigolRsa } from "./traces/rigol-rsa.ts";
import { rohdeSchwarzAscii } from "./traces/rohde-schwarz-ascii.ts";
import { rohdeSchwarzHandheld } from "./traces/rohde-schwarz-handheld.ts";
import { siglent } from "./traces/siglent.ts";
import { tektronix } from "./traces/tektronix.ts";
import { openTextOrSheet } from "./workbook/workbook.ts";

interface Kind<Contents> {
  noun: string;
  formats: Format<Contents>[];
  plain: Reader<Contents>;
  /** Joins a table that was pointed at with what its maker's reader gave. */
  merge?: (pointed: Contents, makers: Contents) => Contents;
}

export const TRACE_FORMATS: Format<Trace[]>[] = [
  maskbenchCapture,
  keysightXSeries,
  rohdeSchwarzAscii,
  agilentEsa,
  keysightN934x,
  keysightFieldFox,
  rohdeSchwarzHandheld,
  anritsu,
  tektronix,
  rigolDsa,
  rigolRsa,
  siglent,
  agilentN9320,
  agilentN9340,
  aimTtiPsa,
];
export const LOSS_FORMATS: Format<Losses>[] = [
  touchstone,
  fieldFoxTransmission,
  keysightCorrection,
  rohdeSchwarzTransducer,
  rohdeSchwarzHandheldTransmission,
  txRxCable,
];

const TRACES: Kind<Trace[]> = {
  noun: "a spectrum",
  formats: TRACE_FORMATS,
  plain: plainTable,
  merge: withMakersSettings,
};
const LOSSES: Kind<Losses> = { noun: "a path loss", formats: LOSS_FORMATS, plain: lossTable };
const FACTORS: Kind<Losses> = {
  noun: "an antenna factor",
  formats: [keysightCorrection, rohdeSchwarzTransducer],
  plain: antennaFactorTable,
};

function readerFor<Contents>(
  file: TextFile,
  wanted: Kind<Contents>,
  ...others: Omit<Kind<unknown>, "merge">[]
): Reader<Contents> {
  const format = wanted.formats.find(({ recognises }) => recognises(file));
  const isPointed = isPointedAt(file.options);
  if (format && !isPointed) return format;
  if (format?.name === touchstone.name) {
    throw new Refusal(
      file.name,
      "a Touchstone file's columns depend on its option line, so it cannot be read as a table",
    );
  }
  if (format) return pointedReader(file.options, wanted.plain, format, wanted.merge);
  for (const other of others) {
    const mistaken = other.formats.find(({ recognises }) => recognises(file));
    if (mistaken)
      throw new Refusal(file.name, `its format (${mistaken.name}) is that of ${other.noun}, not ${wanted.noun}`);
  }
  // The reader of levels heeds the units that an unknown analyzer states.
  if (isPointed && wanted.plain === plainTable) despiteLayout(file, () => refuseOtherFiles(file));
  else refuseOtherFiles(file);
  return isPointed ? pointedReader(file.options, wanted.plain) : wanted.plain;
}

/** Formats that say which sign they use. */
const TRANSMISSIONS: Reader<Losses>[] = [touchstone, fieldFoxTransmission, rohdeSchwarzHandheldTransmission];

function refuseBrokenBlock({ name, blockFault, onRecord }: TextFile): void {
  if (blockFault && !onRecord) throw new Refusal(name, blockFault, 1);
}

/** A field strength is refused, unless the caller will hold it against a radiated path. */
export function readTraceFile(
  bytes: Uint8Array,
  name: string,
  options: ReadOptions = {},
  { takesFieldStrength = false, onRecord = false }: Pick<TextFile, "takesFieldStrength" | "onRecord"> = {},
): TraceFile {
  const file = { ...openTextOrSheet(bytes, name, options), takesFieldStrength, onRecord };
  const reader = readerFor(file, TRACES, LOSSES);
  // A maker's file is held to its own count or span.
  if (!TRACE_FORMATS.some(({ recognises }) => recognises(file))) refuseBrokenBlock(file);
  const traces = reader.read(file);
  if (traces.length === 0) throw new Refusal(name, "the file has no trace that is not blank");
  return { format: reader.name, traces };
}

export function readLossFile(
  bytes: Uint8Array,
  name: string,
  options: ReadOptions = {},
  { onRecord = false, asksSign }: Pick<TextFile, "onRecord" | "asksSign"> = {},
): LossTable {
  const file = { ...openTextOrSheet(bytes, name, options), onRecord, asksSign };
  const reader = options.antennaFactor ? readerFor(file, FACTORS, LOSSES, TRACES) : readerFor(file, LOSSES, TRACES);
  refuseBrokenBlock(file);
  if (options.sign && options.antennaFactor) throw new Refusal(name, "an antenna factor's sign cannot be chosen");
  if (options.sign === "loss" && TRANSMISSIONS.includes(reader))
    throw new Refusal(name, `its format (${reader.name}) holds a transmission, so its sign is "gain"`);
  const losses = reader.read(file);
  if (!options.antennaFactor && LOSS_FORMATS.some((format) => format === reader))
    refuseFactor(file, factorLine(file.head, { initials: false }));
  return { format: reader.name, ...losses };
}
