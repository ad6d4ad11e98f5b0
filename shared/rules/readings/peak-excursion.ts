// Footnote 1: the peak of the envelope over the average, each in 1 MHz or the emission bandwidth if that is less.

import { type Channel, pointsWithin } from "../../measurement/channel.ts";
import type { Finding } from "../../model/finding.ts";
import { EPSILON, fixed, hertz } from "../../model/format.ts";
import type { CorrectedTrace, Reading, TransmitterReadings } from "../../model/result.ts";
import { at, keptIndexOfHighest } from "../../signal/arrays.ts";
import { measure, missing, when } from "../findings.ts";
import { exceeds } from "../judge.ts";
import { lossText } from "../wording.ts";
import { psdWidthHz } from "./level.ts";
import { traceLossFindings } from "./loss-findings.ts";
import { overriddenSettings, spanTooNarrow, unknownSettings } from "./trace-findings.ts";

function methodFindings(trace: CorrectedTrace, channel: Channel, widthHz: number): Finding[] {
  const { name, settings } = trace;
  const { detector = "peak", traceMode = "max-hold", rbwHz, vbwHz = Infinity } = settings;
  const lowering = [
    detector !== "peak" && `the ${detector} detector`,
    vbwHz < (rbwHz ?? 0) * (1 - EPSILON) && `a VBW of ${hertz(vbwHz)} under its RBW of ${hertz(rbwHz ?? 0)}`,
    traceMode !== "max-hold" && `the ${traceMode} trace mode`,
  ].filter(Boolean);
  return [
    ...unknownSettings(trace, ["rbwHz", "vbwHz", "detector"]),
    ...overriddenSettings(trace),
    ...traceLossFindings(trace),
    ...spanTooNarrow(trace, channel, 50),
    ...when(
      lowering.length > 0,
      "detector-not-peak",
      () => [
        `${name} has ${lowering.join(" and ")}, which misses peaks.`,
        "Measure again with the peak detector, max hold and a VBW of at least the RBW.",
      ],
      { traces: [trace] },
    ),
    ...when(
      (rbwHz ?? widthHz) < widthHz * (1 - EPSILON),
      "rbw-too-narrow",
      () => [
        `${name} has an RBW of ${hertz(rbwHz ?? 0)}, under the ${hertz(Math.round(widthHz))} over which the PSD is taken.`,
        "Measure again with at least that.",
      ],
      { traces: [trace] },
    ),
  ];
}

/** The highest point in the channel, with its loss, less the transmitter's PSD. */
export function readPeakExcursion(
  trace: CorrectedTrace,
  channel: Channel,
  psd: Reading,
  obwMHz: number | null,
): NonNullable<TransmitterReadings["peakExcursion"]> {
  const { name, frequenciesHz, levelsDbm } = trace;
  const findings = methodFindings(trace, channel, psdWidthHz(obwMHz));
  const index = keptIndexOfHighest(levelsDbm, pointsWithin(channel, frequenciesHz, 50));
  if (index < 0 || psd.value === null) {
    const absent =
      index < 0
        ? missing(`${name} has no point in this channel.`, "Add a trace that covers it.", { traces: [trace] })
        : missing(`The peaks in ${name} are held against the PSD, and there is none.`, "Add it for this transmitter.", {
            traces: [trace],
            remedy: measure("psd"),
          });
    return { value: null, source: trace, working: [], findings: [...findings, absent] };
  }
  const peak = { atMHz: at(frequenciesHz, index) / 1e6, levelDbm: at(levelsDbm, index) };
  const value = peak.levelDbm - psd.value;
  const psdText = `${fixed(psd.value)} dBm/MHz`;
  return {
    value,
    source: trace,
    peak,
    working: [
      `${name}, with ${lossText(trace)}, peaks at ${fixed(peak.levelDbm)} dBm at ${fixed(peak.atMHz, 3)} MHz. Less the PSD of ${psdText}, the peak excursion is ${fixed(value)} dB (footnote 1).`,
    ],
    findings: [
      ...findings,
      ...when(
        exceeds(value),
        "implausible",
        () => [
          `The highest peak in ${name}, ${fixed(peak.levelDbm)} dBm, is under the average PSD of ${psdText}.`,
          "Check that the radio was transmitting at the same setting, and measure again.",
        ],
        { traces: [trace] },
      ),
    ],
  };
}
