// Whether a trace was taken as sections 4.1 to 4.3 ask. Each check picks the questions that bear on it.
import { pointsFurtherApart, SETTING_TOLERANCE } from "../../measurement/cells.ts";
import { type Channel, offsetHz, offsetPercent } from "../../measurement/channel.ts";
import { detectionText, isLogAveraged, mayAverage } from "../../measurement/detection.ts";
import type { Finding, TraceSettingName } from "../../model/finding.ts";
import { fixed, hertz, trimmed } from "../../model/format.ts";
import type { CorrectedTrace } from "../../model/result.ts";
import { at, last } from "../../signal/arrays.ts";
import { cellEdgesHz, type RangeHz, ROUNDING_HZ, widestStepHz } from "../../signal/cells.ts";
import { occupiedEdgesHz } from "../../signal/spectrum.ts";
import { when } from "../findings.ts";
import { megahertzRange } from "../wording.ts";
import { traceLossFindings } from "./loss-findings.ts";

const SETTING_NAMES: Record<TraceSettingName, string> = {
  rbwHz: "RBW",
  vbwHz: "VBW",
  detector: "detector",
  averaging: "averaging",
  traceMode: "trace mode",
};

const settingText = (value: number | string | undefined): string =>
  typeof value === "number" ? hertz(value) : `${value}`;

export function unknownSettings(trace: CorrectedTrace, needed: readonly TraceSettingName[]): Finding[] {
  const { name, settings } = trace;
  return needed.flatMap((setting) =>
    when(
      settings[setting] === undefined,
      "setting-unknown",
      () => [`${name} does not state its ${SETTING_NAMES[setting]}.`, "Enter the one that was used."],
      { traces: [trace], remedy: { action: "state", setting } },
    ),
  );
}

export function overriddenSettings(trace: CorrectedTrace): Finding[] {
  const { name, use, raw } = trace;
  return (Object.keys(SETTING_NAMES) as TraceSettingName[]).flatMap((setting) => {
    const given = use[setting];
    const stated = raw.settings[setting];
    const differs =
      typeof given === "number" && typeof stated === "number"
        ? Math.abs(given / stated - 1) > SETTING_TOLERANCE
        : given !== undefined && stated !== undefined && given !== stated;
    return when(
      differs,
      "setting-overridden",
      () => [
        `${name} states ${SETTING_NAMES[setting]} ${settingText(stated)}, but ${settingText(given)} was entered.`,
        "Clear the entry, or record why the file is wrong.",
      ],
      { traces: [trace], remedy: { action: "state", setting } },
    );
  });
}

export function notAveraged(trace: CorrectedTrace): Finding[] {
  return when(
    !mayAverage(trace),
    "detector-not-average",
    () => [
      `${trace.name} was taken ${detectionText(trace.settings)}.`,
      "Measure again with the RMS detector and power averaging.",
    ],
    { traces: [trace] },
  );
}

function logAveraged(trace: CorrectedTrace): Finding[] {
  return when(
    isLogAveraged(trace),
    "log-average",
    () => [
      `${trace.name} was averaged in log or voltage, which reads a noise-like signal up to 2.5 dB low.`,
      "Measure again with RMS (power) averaging.",
    ],
    { traces: [trace] },
  );
}

/** Half an RBW apart, a tone between two points reads at most 0.75 dB low. */
export function denserPointsText({ frequenciesHz, settings: { rbwHz = 1 } }: CorrectedTrace): string {
  const points = Math.ceil((2 * (last(frequenciesHz) - at(frequenciesHz, 0))) / rbwHz) + 1;
  return `Measure again with at least ${points} evenly spaced points.`;
}

function tooSparse(trace: CorrectedTrace): Finding[] {
  const { name, frequenciesHz, settings } = trace;
  return when(
    settings.detector !== "peak" && pointsFurtherApart(trace, 1),
    "points-too-sparse",
    () => [
      `${name} has points up to ${hertz(Math.round(widestStepHz(frequenciesHz)))} apart, more than its RBW of ${settingText(settings.rbwHz)}.`,
      denserPointsText(trace),
    ],
    { traces: [trace] },
  );
}

/** What any check of a trace's levels asks, whatever its detector. */
export function levelFindings(trace: CorrectedTrace, needed: readonly TraceSettingName[]): Finding[] {
  return [
    ...unknownSettings(trace, needed),
    ...overriddenSettings(trace),
    ...logAveraged(trace),
    ...tooSparse(trace),
    ...traceLossFindings(trace),
  ];
}

export function spanTooNarrow(trace: CorrectedTrace, channel: Channel, reachPercent: number): Finding[] {
  const { name, frequenciesHz } = trace;
  const edgesHz = cellEdgesHz(frequenciesHz);
  const wantedHz: RangeHz = [offsetHz(channel, -reachPercent), offsetHz(channel, reachPercent)];
  return when(
    at(edgesHz, 0) > wantedHz[0] + ROUNDING_HZ || last(edgesHz) < wantedHz[1] - ROUNDING_HZ,
    "span-too-narrow",
    () => [
      `${name} spans ${megahertzRange([at(frequenciesHz, 0), last(frequenciesHz)])}.`,
      `Measure again over at least ${megahertzRange(wantedHz)}.`,
    ],
    { traces: [trace] },
  );
}

/** The middle of the trace's occupied bandwidth lies outside the channel: what is read in the channel is only leakage. */
export function offChannel(trace: CorrectedTrace, channel: Channel): Finding[] {
  const [lowerHz, upperHz] = occupiedEdgesHz(trace);
  const middleHz = (lowerHz + upperHz) / 2;
  return when(
    offsetPercent(channel, middleHz) >= 50,
    "off-channel",
    () => [
      `The signal in ${trace.name} is centred near ${fixed(middleHz / 1e6, 1)} MHz, not on this channel at ${trimmed(channel.centreMHz)} MHz.`,
      "Check that the file belongs here.",
    ],
    { traces: [trace] },
  );
}

/** A mask trace off its channel fails the mask check itself; a trace with any other role could pass unseen. */
export function placementFindings(trace: CorrectedTrace, channel: Channel, reachPercent: number): Finding[] {
  const narrow = spanTooNarrow(trace, channel, reachPercent);
  return narrow.length > 0 || trace.use.role === "mask" ? narrow : offChannel(trace, channel);
}

export function rbwTooNarrow(trace: CorrectedTrace, obwMHz: number, percent: number): Finding[] {
  const {
    name,
    settings: { rbwHz },
  } = trace;
  const leastHz = obwMHz * 1e4 * percent;
  return when(
    rbwHz !== undefined && rbwHz < leastHz * (1 - 1e-9),
    "rbw-too-narrow",
    () => [
      `${name} has an RBW of ${settingText(rbwHz)}, under ${trimmed(percent)} % of the ${fixed(obwMHz, 3)} MHz occupied bandwidth.`,
      `Measure again with at least ${hertz(Math.ceil(leastHz))}.`,
    ],
    { traces: [trace] },
  );
}

export function rbwTooWide(trace: CorrectedTrace, obwMHz: number, mostHz: number): Finding[] {
  const {
    name,
    settings: { rbwHz },
  } = trace;
  return when(
    rbwHz !== undefined && rbwHz > mostHz * (1 + 1e-9),
    "rbw-too-wide",
    () => [
      `${name} has an RBW of ${settingText(rbwHz)}, too wide for the ${fixed(obwMHz, 3)} MHz occupied bandwidth.`,
      `Measure again with at most ${hertz(Math.floor(mostHz))}.`,
    ],
    { traces: [trace] },
  );
}
