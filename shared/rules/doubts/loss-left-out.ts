// A bench that needs a correction for one reading needs one for the next: an unstated loss beside a stated one is a slip.
import type { Finding } from "../../model/finding.ts";
import { fixed } from "../../model/format.ts";
import type { LossPath } from "../../model/loss.ts";
import type { CorrectedTrace, TransmitterReadings } from "../../model/result.ts";
import { finding } from "../findings.ts";
import { analyzerCorrectionText } from "../readings/corrections.ts";
import { sourcesRead } from "../readings/sources.ts";
import { lossText } from "../wording.ts";
import { type Doubt, isSum, perTransmitter, whereText } from "./doubt.ts";

function correctionText(trace: CorrectedTrace): string | undefined {
  return trace.lossRangeDb.some((lossDb) => lossDb !== 0) ? lossText(trace) : analyzerCorrectionText(trace.settings);
}

/** The first trace in the run that is corrected, in words. */
function correctedTrace(all: readonly TransmitterReadings[]): string | undefined {
  for (const readings of all) {
    const trace = readings.traces.find(correctionText);
    if (trace) return `${trace.name} (${whereText(readings)}) has ${correctionText(trace)}`;
  }
  return undefined;
}

function correctedTyped(all: readonly TransmitterReadings[]): string | undefined {
  const lossDb = ({ loss, configuration }: TransmitterReadings): number => loss.atHz(configuration.centreMHz * 1e6);
  const other = all.find(
    (each) => (each.power.source === "typed" || each.psd.source === "typed") && lossDb(each) !== 0,
  );
  return other && `the typed levels of ${whereText(other)} have ${fixed(lossDb(other))} dB`;
}

const corrects = ({ parts, radiated }: LossPath): boolean =>
  radiated !== undefined || parts.some(({ lossDb, lossFile, gainDb }) => lossDb || lossFile || gainDb);

export const lossLeftOut: Doubt = ({ run, readings: all }) => {
  const path = run.paths?.find((each) => each.transmitters?.length && corrects(each));
  const otherPort = path && `Tx ${path.transmitters?.[0]} has the path ${path.name}`;
  const besideTraces = correctedTrace(all) ?? otherPort;
  const besideTyped = correctedTyped(all) ?? otherPort;
  return (subject) =>
    perTransmitter(subject, (readings) => {
      const leftOut = (what: string, beside: string | undefined): Finding[] =>
        beside === undefined
          ? []
          : [
              finding(
                "loss-not-covered",
                [
                  `No path loss is stated for ${what}, while ${beside}.`,
                  `Give Tx ${readings.number} its path or loss, or enter 0 dB if there was none.`,
                ],
                `no loss on Tx ${readings.number}`,
              ),
            ];
      return sourcesRead(subject.check, readings).flatMap((source) => {
        if (source === "typed")
          return isSum(subject.check) && !readings.loss.stated ? leftOut("the typed levels", besideTyped) : [];
        return source.loss.stated || analyzerCorrectionText(source.settings) ? [] : leftOut(source.name, besideTraces);
      });
    });
};
