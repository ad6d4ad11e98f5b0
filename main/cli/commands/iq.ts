import { fixed, hertz, recordingDoubtText, type SampleOrder, type SampleType } from "@maskbench/rules";
import { measureFile } from "../../iq/analyse-file.ts";
import { EXIT } from "../exit-status.ts";
import { printFacts, printJson } from "../output.ts";

const percent = (fraction: number): string => `${Number((100 * fraction).toPrecision(4))} %`;

export async function iq(
  file: string,
  options: { json?: boolean; sampleType?: SampleType; sampleRate?: number; sampleOrder?: SampleOrder },
): Promise<number> {
  const { sampleType, sampleOrder } = options;
  const measured = await measureFile(file, { sampleType, sampleOrder, sampleRateHz: options.sampleRate });
  const doubts = (measured.doubts ?? []).map((doubt) => ({ ...doubt, message: recordingDoubtText(doubt) }));
  const { format, samples, burstSamples, sampleRateHz, centreHz, obwMHz, clippedFraction } = measured;
  if (options.json) printJson({ ...measured, centreHz: centreHz ?? null, doubts });
  else {
    printFacts(`${file}: ${format}`, [
      ["Samples", `${samples}, of which ${burstSamples} in bursts`],
      ["Sample rate", hertz(sampleRateHz)],
      ["Centre", centreHz === undefined ? "not stated" : hertz(centreHz)],
      ["Duty cycle", percent(measured.dutyCycle)],
      ["PAPR at 0.1 %", `${fixed(measured.paprDb)} dB`],
      ...doubts.map(({ message }): [string, string] => ["Warning", message]),
      ["Peak over mean", `${fixed(measured.peakDb)} dB`],
      ["Occupied bandwidth", obwMHz === null ? "the bursts are too short" : hertz(Number(obwMHz.toPrecision(4)) * 1e6)],
      ["Clipped", clippedFraction === 0 ? "none found" : `${percent(clippedFraction)}, so the PAPR may read low`],
    ]);
  }
  return EXIT.done;
}
