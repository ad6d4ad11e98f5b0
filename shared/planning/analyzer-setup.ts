// Analyzer settings that meet 4.1 to 4.3 and the lab's practice.

import type { Channel } from "../measurement/channel.ts";
import { EPSILON, hertz, trimmed } from "../model/format.ts";
import type { Practice } from "../model/practice.ts";
import type { TraceRole } from "../model/run.ts";
import { mostMaskRbwHz } from "../rules/checks/mask.ts";
import {
  BAND_MHZ,
  MASK_FLOOR_PERCENT,
  MASK_RBW_PERCENT_OF_OBW,
  MASK_VBW_HZ,
  PSD_BANDWIDTH_MHZ,
} from "../rules/standard.ts";
import { distinctAscending, leastBy } from "../signal/arrays.ts";
import type { RangeHz } from "../signal/cells.ts";
import { NO_PATHS, type PortPaths, pathSpans } from "./port-paths.ts";

export interface AnalyzerSetup {
  role: TraceRole;
  centreHz: number;
  spanHz: number;
  rbwHz: number;
  vbwHz: number;
  detector: "rms" | "peak";
  /** Power averaging; 1 is none. */
  averageCount: number;
  /** In max hold, not averaged. */
  maxHold?: true;
  points: number;
  /** The least time at each point, for a radio that bursts. */
  dwellS?: number;
  reason: string;
  /** For a spurious sweep: the name of the port's path that it fits. */
  path?: string;
}

const STEPS_HZ = [0, 1, 2, 3, 4, 5, 6].flatMap((power) => [1, 2, 3, 5].map((step) => step * 10 ** power));
const WIDEST_HZ = 10e6;
const AVERAGED = { detector: "rms", averageCount: 100 } as const;
const MOST_POINTS = 40_001;
const POINTS_PER_RBW = 2;
/** Of the channel bandwidth. */
const LEAST_LIKELY_OBW = 0.75;
/** The mask trace shows this much of the last row of Table 2. */
const BEYOND_MASK_PERCENT = 50;
/** A filter as wide as the PSD's window reads a signal low unless the signal is several times wider. */
const LEAST_OBW_IN_WINDOWS = 3;
const SEARCH_RBW_HZ = 1e6;
const NEAR_BAND_MHZ = 40;
/** Where a lab commonly changes its filter, cable or analyzer. */
const SEARCH_BREAKS_MHZ = [1000, 18_000, 26_500];

const stepAtLeast = (leastHz: number): number => STEPS_HZ.find((hz) => hz >= leastHz * (1 - EPSILON)) ?? WIDEST_HZ;
const openVbwHz = (rbwHz: number): number => stepAtLeast(3 * rbwHz);

/** Whole thousands and one, so that a point lies on the centre. */
function pointsFor(spanHz: number, rbwHz: number): number {
  return Math.ceil((spanHz * POINTS_PER_RBW) / rbwHz / 1000 - EPSILON) * 1000 + 1;
}

/** The OBWs for which an RBW raises no finding. */
type ObwRange = (rbwHz: number) => [fromMHz: number, toMHz: number];

const forObw =
  (practice: Practice): ObwRange =>
  (rbwHz) => [rbwHz / 1e4 / practice.obwMostRbwPercent, rbwHz / 1e4 / practice.obwLeastRbwPercent];

const forMask: ObwRange = (rbwHz) => {
  const mostObwMHz = (hz: number): number => hz / 1e4 / MASK_RBW_PERCENT_OF_OBW;
  const tooNarrowMHz = STEPS_HZ.map(mostObwMHz).filter((obwMHz) => mostMaskRbwHz(obwMHz) < rbwHz);
  // The lower end itself is excluded.
  return [Math.max(0, ...tooNarrowMHz) * (1 + 10 * EPSILON), mostObwMHz(rbwHz)];
};

const forBoth =
  (first: ObwRange, second: ObwRange): ObwRange =>
  (rbwHz) => {
    const [a, b] = [first(rbwHz), second(rbwHz)];
    return [Math.max(a[0], b[0]), Math.min(a[1], b[1])];
  };

interface Rbw {
  rbwHz: number;
  holds: string;
}

/** The narrowest step that suits the OBW or, with none, the widest range of likely OBWs. */
function chooseRbw(rangeOf: ObwRange, bandwidthMHz: number, obwMHz: number | null): Rbw | undefined {
  const [leastMHz, mostMHz] = obwMHz === null ? [bandwidthMHz * LEAST_LIKELY_OBW, bandwidthMHz] : [obwMHz, obwMHz];
  const suited = STEPS_HZ.map((rbwHz) => {
    const [fromMHz, toMHz] = rangeOf(rbwHz);
    return { rbwHz, fromMHz, toMHz, overlapMHz: Math.min(toMHz, mostMHz) - Math.max(fromMHz, leastMHz) };
  }).filter(({ overlapMHz }) => overlapMHz >= -EPSILON * leastMHz);
  const best = leastBy(suited, ({ overlapMHz }) => -Math.max(0, overlapMHz));
  if (!best) return undefined;
  const range = `an OBW over ${trimmed(best.fromMHz)} and up to ${trimmed(best.toMHz)} MHz`;
  const known = obwMHz === null ? "the OBW is not measured yet" : `it measures ${trimmed(obwMHz, 3)} MHz`;
  return { rbwHz: best.rbwHz, holds: `${hertz(best.rbwHz)} holds for ${range}; ${known}.` };
}

function nearestRbw(percent: number, obwMHz: number): Rbw {
  return { rbwHz: stepAtLeast(obwMHz * 1e4 * percent), holds: "No common RBW step fits: set the RBW by hand." };
}

function maskRbw({ bandwidthMHz }: Channel, practice: Practice, obwMHz: number | null): Rbw {
  const both = chooseRbw(forBoth(forMask, forObw(practice)), bandwidthMHz, obwMHz);
  if (both) return { ...both, holds: `${both.holds} The trace also gives power, PSD and OBW.` };
  const alone = chooseRbw(forMask, bandwidthMHz, obwMHz) ?? nearestRbw(MASK_RBW_PERCENT_OF_OBW, obwMHz ?? bandwidthMHz);
  return { ...alone, holds: `${alone.holds} The lab's practice needs a separate OBW trace.` };
}

/** Equal sweeps, each of no more points than an analyzer can take. */
function segments(
  [fromHz, toHz]: RangeHz,
  settings: Omit<AnalyzerSetup, "role" | "centreHz" | "spanHz" | "points">,
): AnalyzerSetup[] {
  const parts = Math.ceil((pointsFor(toHz - fromHz, settings.rbwHz) - 1) / (MOST_POINTS - 1));
  const spanHz = (toHz - fromHz) / parts;
  return Array.from({ length: parts }, (_, part) => ({
    role: "spurious",
    centreHz: fromHz + (part + 0.5) * spanHz,
    spanHz,
    points: pointsFor(spanHz, settings.rbwHz),
    ...settings,
  }));
}

/** A sweep that crossed from one path to another would have no known loss. */
function sweepsOf(rangeHz: RangeHz, port: PortPaths, settings: Parameters<typeof segments>[1]): AnalyzerSetup[] {
  return pathSpans(port, rangeHz).flatMap((span) =>
    segments(span.rangeHz, { ...settings, ...(span.path && { path: span.path.name }) }),
  );
}

/** The sweeps that measure a range as 4.3 asks, and so set a prescan aside there. */
export function finalSetups(
  rangeHz: RangeHz,
  maskRbwHz: number,
  port: PortPaths,
  reason = "A final is measured as the mask trace is, and is judged in place of the prescan.",
): AnalyzerSetup[] {
  return sweepsOf(rangeHz, port, { ...AVERAGED, rbwHz: maskRbwHz, vbwHz: MASK_VBW_HZ, reason });
}

function spuriousSetups(
  maskRbwHz: number,
  { spuriousFromMHz, spuriousToMHz }: Practice,
  port: PortPaths,
): AnalyzerSetup[] {
  const [nearFromMHz, nearToMHz] = [BAND_MHZ.lower - NEAR_BAND_MHZ, BAND_MHZ.upper + NEAR_BAND_MHZ];
  const edgesMHz = distinctAscending([
    spuriousFromMHz,
    spuriousToMHz,
    nearFromMHz,
    nearToMHz,
    ...SEARCH_BREAKS_MHZ,
  ]).filter((edgeMHz) => edgeMHz >= spuriousFromMHz && edgeMHz <= spuriousToMHz);
  return edgesMHz.slice(1).flatMap((toMHz, index) => {
    const fromMHz = edgesMHz[index] ?? spuriousFromMHz;
    const near = fromMHz >= nearFromMHz && toMHz <= nearToMHz;
    const rangeHz: RangeHz = [fromMHz * 1e6, toMHz * 1e6];
    if (near)
      return finalSetups(
        rangeHz,
        maskRbwHz,
        port,
        "Near the band, measure as for the mask: a wider filter would show the carrier as an emission.",
      );
    const rbwHz = Math.max(SEARCH_RBW_HZ, maskRbwHz);
    return sweepsOf(rangeHz, port, {
      rbwHz,
      vbwHz: openVbwHz(rbwHz),
      detector: "peak",
      averageCount: 1,
      reason: "A peak prescan can only overstate. The result lists what needs a final, with its settings.",
    });
  });
}

/** One setup, or the segments of the spurious search. */
export function analyzerSetups(
  channel: Channel,
  role: TraceRole,
  practice: Practice,
  obwMHz: number | null = null,
  port: PortPaths = NO_PATHS,
): AnalyzerSetup[] {
  const { centreMHz, bandwidthMHz } = channel;
  const mask = maskRbw(channel, practice, obwMHz);
  const around = (reachPercent: number, rbwHz: number, reason: string, vbwHz = openVbwHz(rbwHz)): AnalyzerSetup[] => {
    const spanHz = Math.ceil(2 * reachPercent * bandwidthMHz * 1e4 - 1e-6);
    const centreHz = Math.round(centreMHz * 1e6);
    return [{ role, centreHz, spanHz, rbwHz, vbwHz, ...AVERAGED, points: pointsFor(spanHz, rbwHz), reason }];
  };
  switch (role) {
    case "mask":
      return around(
        Math.max(MASK_FLOOR_PERCENT + BEYOND_MASK_PERCENT, practice.obwReachPercent),
        mask.rbwHz,
        `4.3 asks for an RBW close to ${MASK_RBW_PERCENT_OF_OBW} % of the OBW and not under it, and a VBW of ${hertz(MASK_VBW_HZ)}. ${mask.holds}`,
        MASK_VBW_HZ,
      );
    case "power":
      return around(100, mask.rbwHz, "4.1 asks for average power. The trace is integrated over the channel.");
    case "psd":
      return (obwMHz ?? bandwidthMHz * LEAST_LIKELY_OBW) >= LEAST_OBW_IN_WINDOWS * PSD_BANDWIDTH_MHZ
        ? around(100, PSD_BANDWIDTH_MHZ * 1e6, `4.2 measures over ${PSD_BANDWIDTH_MHZ} MHz. The highest point is read.`)
        : around(
            100,
            mask.rbwHz,
            `4.2 measures over ${PSD_BANDWIDTH_MHZ} MHz or the OBW if that is less. The trace is integrated over that width.`,
          );
    case "obw": {
      const { obwLeastRbwPercent, obwMostRbwPercent, obwReachPercent } = practice;
      const { rbwHz, holds } =
        chooseRbw(forObw(practice), bandwidthMHz, obwMHz) ?? nearestRbw(obwLeastRbwPercent, obwMHz ?? bandwidthMHz);
      const asked = `The lab's practice is an RBW of ${trimmed(obwLeastRbwPercent)} to ${trimmed(obwMostRbwPercent)} % of the OBW.`;
      return around(Math.max(100, obwReachPercent), rbwHz, `${asked} ${holds}`);
    }
    case "peak-excursion": {
      const reason = `Footnote 1 holds the peaks in ${PSD_BANDWIDTH_MHZ} MHz against the PSD. Hold the maximum until the trace stops rising.`;
      const [setup] = around(100, PSD_BANDWIDTH_MHZ * 1e6, reason);
      return setup ? [{ ...setup, detector: "peak", averageCount: 1, maxHold: true }] : [];
    }
    case "spurious":
      return spuriousSetups(mask.rbwHz, practice, port);
  }
}
