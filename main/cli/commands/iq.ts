import { fixed, hertz, type SampleType } from "@maskbench/rules";
import { measureFile } from "../../iq/analyse-file.ts";
import { EXIT } from "../exit-status.ts";
import { printFacts, printJson } from "../output.ts";

const percent = (fraction: number): string => `${Number((100 * fraction).toPrecision(4))} %`;

export async function iq(
  file: string,
  options: { json?: boolean; sampleType?: SampleType; sampleRate?: number },
): Promise<number> {
  const measured = await measureFile(file, { sampleType: options.sampleType, sampleRateHz: options.sampleRate });
  const { format, samples, burstSamples, sampleRateHz, centreHz, obwMHz, clippedFraction } = measured;
  if (options.json) printJson({ ...measured, centreHz: centreHz ?? null });
  else {
    printFacts(`${file}: ${format}`, [
      ["Samples", `${samples}, of which ${burstSamples} in bursts`],
      ["Sample rate", hertz(sampleRateHz)],
      ["Centre", centreHz === undefined ? "not stated" : hertz(centreHz)],
      ["Duty cycle", percent(measured.dutyCycle)],
      ["PAPR at 0.1 %", `${fixed(measured.paprDb)} dB`],
      ["Peak over mean", `${fixed(measured.peakDb)} dB`],
      ["Occupied bandwidth", obwMHz === null ? "the bursts are too short" : hertz(Number(obwMHz.toPrecision(4)) * 1e6)],
      ["Clipped", clippedFraction === 0 ? "none found" : `${percent(clippedFraction)}, so the PAPR may read low`],
    ]);
  }
  return EXIT.done;
}
