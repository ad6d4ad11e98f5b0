import { fixed, hertz, InputError, lossAtDb, type ReadOptions } from "@maskbench/rules";
import { readLossFile } from "@maskbench/rules/formats";
import { EXIT } from "../exit-status.ts";
import { readInputFile } from "../files.ts";
import { printFacts, printJson } from "../output.ts";

export function loss(file: string, options: ReadOptions & { at: number; json?: boolean }): number {
  const { at: atMHz, json, ...read } = options;
  const table = readLossFile(readInputFile(file), file, read);
  const { format, frequenciesHz, logFrequency } = table;
  const [startHz, stopHz] = [frequenciesHz[0] as number, frequenciesHz.at(-1) as number];
  // To a millihertz, as a file's frequencies are, so that its first and last can be asked for.
  const atHz = Math.round(atMHz * 1e9) / 1e3;
  const range = `${hertz(startHz)} to ${hertz(stopHz)}`;
  if (atHz < startHz || atHz > stopHz) {
    throw new InputError(
      `${file}: it covers ${range}, not ${hertz(atHz)}, and ${read.antennaFactor ? "an antenna factor" : "a loss"} is never extrapolated.`,
    );
  }
  const lossDb = lossAtDb(table, atHz);
  const interpolation = logFrequency ? "logarithmic" : "linear";
  if (json)
    printJson({
      [read.antennaFactor ? "antennaFactorDb" : "lossDb"]: lossDb,
      atMHz,
      format,
      points: frequenciesHz.length,
      startHz,
      stopHz,
      interpolation,
    });
  else {
    printFacts(`${file}: ${format}`, [
      [
        read.antennaFactor ? "Antenna factor" : "Loss",
        `${fixed(lossDb)} ${read.antennaFactor ? "dB/m" : "dB"} at ${hertz(atHz)}`,
      ],
      ["Range", range],
      ["Points", String(frequenciesHz.length)],
      ["Interpolation", interpolation],
    ]);
  }
  return EXIT.done;
}
