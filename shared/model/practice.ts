import { z } from "zod";
import { positiveUpTo, within } from "./fields.ts";

/** Figures from RSS-Gen or common lab practice, not from RSS-111. A lab may change them; a run keeps its own. */
export const practiceSchema = z.strictObject({
  continuousDutyCycle: positiveUpTo(1),
  obwLeastRbwPercent: positiveUpTo(100, "%"),
  obwMostRbwPercent: positiveUpTo(100, "%"),
  obwReachPercent: within(50, 1000, "%"),
  spuriousFromMHz: positiveUpTo(4940, "MHz"),
  spuriousToMHz: within(4990, 1_000_000, "MHz"),
  coldC: within(-100, 20, "°C"),
  hotC: within(20, 200, "°C"),
  roomC: within(0, 40, "°C"),
  roomToleranceC: within(0, 20, "°C"),
  lowVoltagePercent: within(1, 100, "%"),
  highVoltagePercent: within(100, 200, "%"),
  middleChannelAboveMHz: within(0, 50, "MHz"),
  oneChannelUpToMHz: within(0, 50, "MHz"),
});
export type Practice = z.infer<typeof practiceSchema>;

export const DEFAULT_PRACTICE: Practice = {
  continuousDutyCycle: 0.98,
  obwLeastRbwPercent: 1,
  obwMostRbwPercent: 5,
  obwReachPercent: 75,
  spuriousFromMHz: 30,
  spuriousToMHz: 40_000,
  coldC: -30,
  hotC: 50,
  roomC: 20,
  roomToleranceC: 5,
  lowVoltagePercent: 85,
  highVoltagePercent: 115,
  middleChannelAboveMHz: 10,
  oneChannelUpToMHz: 1,
};

export const DEFAULT_RSS_GEN_EDITION = "Issue 5";

export const PRACTICE_LABELS: Record<keyof Practice, { label: string; unit: string }> = {
  continuousDutyCycle: { label: "Duty cycle that counts as continuous", unit: "" },
  obwLeastRbwPercent: { label: "Least RBW, as a share of the OBW", unit: "%" },
  obwMostRbwPercent: { label: "Most RBW, as a share of the OBW", unit: "%" },
  obwReachPercent: { label: "OBW span each side, of the channel", unit: "%" },
  spuriousFromMHz: { label: "Spurious search from", unit: "MHz" },
  spuriousToMHz: { label: "Spurious search to", unit: "MHz" },
  coldC: { label: "Cold test", unit: "°C" },
  hotC: { label: "Hot test", unit: "°C" },
  roomC: { label: "Room temperature", unit: "°C" },
  roomToleranceC: { label: "Room temperature tolerance", unit: "°C" },
  lowVoltagePercent: { label: "Low supply voltage", unit: "%" },
  highVoltagePercent: { label: "High supply voltage", unit: "%" },
  middleChannelAboveMHz: { label: "Middle channel needed for ranges over", unit: "MHz" },
  oneChannelUpToMHz: { label: "One channel suffices for ranges up to", unit: "MHz" },
};

export function practiceOf(run: { practice?: Partial<Practice> }): Practice {
  const stated = Object.entries(run.practice ?? {}).filter(([, value]) => value !== undefined);
  return { ...DEFAULT_PRACTICE, ...Object.fromEntries(stated) };
}
