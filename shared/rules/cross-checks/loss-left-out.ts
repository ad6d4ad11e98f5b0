// A bench that needs a correction for one reading needs one for the next: an unstated loss beside a stated one is a slip.

import { analyzerCorrectionText } from "../../measurement/corrections.ts";
import { pathsOfPort } from "../../measurement/path-loss.ts";
import type { Finding } from "../../model/finding.ts";
import { fixed } from "../../model/format.ts";
import { type LossPath, statesLoss } from "../../model/loss.ts";
import type { CorrectedTrace, TransmitterReadings } from "../../model/result.ts";
import type { Run } from "../../model/run.ts";
import { enter, when } from "../findings.ts";
import { sourcesRead } from "../readings/sources.ts";
import { lossText } from "../wording.ts";
import { type CrossCheck, isSum, perTransmitter, whereText } from "./cross-check.ts";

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

/** The transmitter's 0 dB was meant for a meter that holds its own offset, and would cancel this trace's path. */
function besideInheritedZero({ use }: CorrectedTrace, readings: TransmitterReadings, run: Run): string | undefined {
  if (statesLoss(use) || readings.transmitter.lossDb !== 0) return undefined;
  const path = pathsOfPort(run.paths ?? [], readings.number).find(corrects);
  if (path) return `its port has the path ${path.name}`;
  const other = readings.traces.find(({ settings }) => analyzerCorrectionText(settings));
  return other && `${other.name} has ${analyzerCorrectionText(other.settings)}`;
}

export const lossLeftOut: CrossCheck = ({ run, readings: all }) => {
  const path = run.paths?.find((each) => each.transmitters?.length && corrects(each));
  const otherPort = path && `Tx ${path.transmitters?.[0]} has the path ${path.name}`;
  const besideTraces = correctedTrace(all) ?? otherPort;
  const besideTyped = correctedTyped(all) ?? otherPort;
  return (subject) =>
    // A width is relative, and no pad changes it.
    subject.check === "obw" || subject.check === "band"
      ? []
      : perTransmitter(subject, (readings) => {
          const { number } = readings;
          const details = { cause: `no loss on Tx ${number}`, kind: "loss-left-out", remedy: enter("loss") } as const;
          const unstated = (what: string, beside: string | undefined, traces: CorrectedTrace[]): Finding[] =>
            when(
              beside !== undefined,
              "loss-not-covered",
              () => [
                `No path loss is stated for ${what}, while ${beside}.`,
                `Give Tx ${number} its path or loss, or enter 0 dB if there was none.`,
              ],
              { ...details, traces },
            );
          return sourcesRead(subject.check, readings).flatMap((source) => {
            if (source === "typed")
              return isSum(subject.check) && !readings.loss.stated ? unstated("the typed levels", besideTyped, []) : [];
            if (analyzerCorrectionText(source.settings)) return [];
            if (!source.loss.stated) return unstated(source.name, besideTraces, [source]);
            const beside = besideInheritedZero(source, readings, run);
            return when(
              beside !== undefined,
              "loss-not-covered",
              () => [
                `${source.name} has no correction and takes the 0 dB stated for Tx ${number}, while ${beside}.`,
                "Give this trace its own path or loss, or 0 dB of its own if there was none.",
              ],
              { ...details, traces: [source] },
            );
          });
        });
};
