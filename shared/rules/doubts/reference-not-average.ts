// A peak reading of the signal lifts the 0 dB reference, and the limit with it, while a tone reads the same.
import { marginText } from "../../model/format.ts";
import { when } from "../findings.ts";
import { exceeds } from "../judge.ts";
import { averages, detectionText } from "../readings/detection.ts";
import { traceWithRole } from "../readings/transmitter.ts";
import { type Doubt, perTransmitter } from "./doubt.ts";
import { THRESHOLDS } from "./thresholds.ts";

export const referenceNotAverage: Doubt = () => (subject) =>
  perTransmitter(subject, ({ traces }) => {
    const { check, margin } = subject;
    const trace = traceWithRole(traces, "mask");
    if (check !== "spurious" || !trace || typeof margin !== "number") return [];
    return when(!averages(trace) && exceeds(margin - THRESHOLDS.peakOverMeanDb), "reference-not-average", () => [
      `The reference comes from ${trace.name}, taken ${detectionText(trace.settings)}, which can lift the limit by up to ${THRESHOLDS.peakOverMeanDb} dB. The margin is ${marginText(margin)}.`,
      "Measure the mask again with the RMS detector and power averaging.",
    ]);
  });
