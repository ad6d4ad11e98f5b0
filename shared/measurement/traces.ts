import { findTrace } from "../model/evidence.ts";
import type { Practice } from "../model/practice.ts";
import type { CorrectedTrace, TransmitterReadings } from "../model/result.ts";
import type { TraceRole, TraceUse, Transmitter } from "../model/run.ts";
import type { Trace } from "../model/trace.ts";
import type { RangeHz } from "../signal/cells.ts";
import { overlapHz, pointsHz } from "./cells.ts";
import { correctTrace } from "./corrections.ts";
import { lossFor, type Port } from "./path-loss.ts";

export function traceWithRole(traces: readonly CorrectedTrace[], role: TraceRole): CorrectedTrace | undefined {
  return traces.find(({ use }) => use.role === role);
}

export function spuriousTraces({ traces }: TransmitterReadings): CorrectedTrace[] {
  return traces.filter(({ use }) => use.role === "spurious");
}

export function searchRangeHz({ spuriousFromMHz, spuriousToMHz }: Practice): RangeHz {
  return [spuriousFromMHz * 1e6, spuriousToMHz * 1e6];
}

/** Where a trace's loss must be known: all of it, but of a sweep only what lies in the search range, if any does. */
export function lossNeededHz(trace: Trace, role: TraceRole, searchHz: RangeHz): RangeHz | undefined {
  return role === "spurious" ? overlapHz(pointsHz(trace), searchHz) : pointsHz(trace);
}

/** A trace of a transmitter, with its path's loss added. */
export function readTrace(
  use: TraceUse,
  transmitter: Transmitter,
  gainDbi: number,
  port: Port,
  searchHz: RangeHz,
): CorrectedTrace {
  const raw = findTrace(port.evidence, use);
  const neededHz = lossNeededHz(raw, use.role, searchHz);
  const emitter = { gainDbi, fieldStrength: raw.settings.fieldStrength };
  const loss = lossFor([use, transmitter], neededHz ?? pointsHz(raw), emitter, port);
  return { ...correctTrace(use, raw, loss), lossNeededHz: neededHz };
}
