import { EPSILON, fixed, trimmed } from "../../model/format.ts";
import type { Practice } from "../../model/practice.ts";
import type { CorrectedTrace, TransmitterReadings } from "../../model/result.ts";
import { occupiedEdgesHz } from "../../signal/spectrum.ts";
import { missing, when } from "../findings.ts";
import type { Channel } from "../mask-limit.ts";
import { overriddenSettings, placementFindings, rbwTooNarrow, rbwTooWide, unknownSettings } from "./trace-findings.ts";

type ObwReading = TransmitterReadings["obw"];
const MOST_DISAGREEMENT = 0.02;

function fromTrace(trace: CorrectedTrace, channel: Channel, practice: Practice): ObwReading & { value: number } {
  const [lowerHz, upperHz] = occupiedEdgesHz(trace);
  const edges = { lowerMHz: lowerHz / 1e6, upperMHz: upperHz / 1e6 };
  const value = (upperHz - lowerHz) / 1e6;
  return {
    value,
    source: trace,
    edges,
    working: [
      `99 % of the power in ${trace.name} (${trace.use.role} trace) lies from ${fixed(edges.lowerMHz, 3)} to ${fixed(edges.upperMHz, 3)} MHz: ${fixed(value, 3)} MHz.`,
    ],
    findings: [
      ...unknownSettings(trace, ["rbwHz"]),
      ...overriddenSettings(trace),
      ...rbwTooNarrow(trace, value, practice.obwLeastRbwPercent),
      ...rbwTooWide(trace, value, value * 1e4 * practice.obwMostRbwPercent),
      ...placementFindings(trace, channel, practice.obwReachPercent),
    ],
  };
}

/** The 99 % bandwidth: the typed value, centred on the channel, or else the trace's. */
export function readObw(
  typedMHz: number | undefined,
  trace: CorrectedTrace | undefined,
  channel: Channel,
  practice: Practice,
): ObwReading {
  const traced = trace && fromTrace(trace, channel, practice);
  if (typedMHz === undefined) {
    const absent = missing("There is no occupied bandwidth. Type one, or add an OBW or mask trace.");
    return traced ?? { value: null, source: null, working: [], findings: [absent] };
  }
  const tracedMHz = traced?.value ?? typedMHz;
  return {
    value: typedMHz,
    source: "typed",
    edges: { lowerMHz: channel.centreMHz - typedMHz / 2, upperMHz: channel.centreMHz + typedMHz / 2 },
    working: [`Typed: ${trimmed(typedMHz)} MHz, taken as centred on ${trimmed(channel.centreMHz)} MHz.`],
    findings: when(
      tracedMHz > typedMHz * (1 + MOST_DISAGREEMENT) + EPSILON,
      "readings-disagree",
      () =>
        `${trace?.name} gives an occupied bandwidth of ${fixed(tracedMHz, 3)} MHz, more than the typed ${trimmed(typedMHz)} MHz. Correct or clear the typed value.`,
    ),
  };
}
