// Where the radio bursts, only the engineer knows whether a trace was read over the bursts alone.
import type { TraceRole } from "@maskbench/rules";

export const GATINGS = ["none", "channel", "all"] as const;
export type Gating = (typeof GATINGS)[number];

/** A width and a held peak are the same either way. */
export function gatingMatters({ role, bursts }: { role: TraceRole; bursts?: boolean }): boolean {
  return bursts === true && role !== "obw" && role !== "peak-excursion";
}

export function gatedBy(trace: { role: TraceRole; bursts?: boolean }, gating: Gating | undefined): { gated?: true } {
  const gated = gating === "all" || (gating === "channel" && trace.role !== "spurious");
  return gated && gatingMatters(trace) ? { gated } : {};
}
