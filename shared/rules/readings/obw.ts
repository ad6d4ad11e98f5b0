import type { Channel } from "../../measurement/channel.ts";
import { fixed, trimmed } from "../../model/format.ts";
import type { Practice } from "../../model/practice.ts";
import type { CorrectedTrace, TransmitterReadings } from "../../model/result.ts";
import { occupiedEdgesHz } from "../../signal/spectrum.ts";
import { measure, missing } from "../findings.ts";
import { otherValues } from "./others.ts";
import { overriddenSettings, placementFindings, rbwTooNarrow, rbwTooWide, unknownSettings } from "./trace-findings.ts";

type ObwReading = TransmitterReadings["obw"];

function fromTrace(trace: CorrectedTrace, channel: Channel, practice: Practice): ObwReading {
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

function fromTyped(typedMHz: number, { centreMHz }: Channel): ObwReading {
  return {
    value: typedMHz,
    source: "typed",
    edges: { lowerMHz: centreMHz - typedMHz / 2, upperMHz: centreMHz + typedMHz / 2 },
    working: [`Typed: ${trimmed(typedMHz)} MHz, taken as centred on ${trimmed(centreMHz)} MHz.`],
    findings: [],
  };
}

/** The 99 % bandwidth: the typed value, centred on the channel, or else the first trace's. */
export function readObw(
  typedMHz: number | undefined,
  traces: readonly CorrectedTrace[],
  channel: Channel,
  practice: Practice,
): ObwReading {
  const [judged, ...rest] = [
    ...(typedMHz === undefined ? [] : [fromTyped(typedMHz, channel)]),
    ...traces.map((trace) => fromTrace(trace, channel, practice)),
  ];
  if (judged) return { ...judged, others: otherValues(rest) };
  const absent = missing("There is no occupied bandwidth.", "Type one, or add an OBW or mask trace.", {
    remedy: measure("obw"),
  });
  return { value: null, source: null, working: [], findings: [absent] };
}
