import { AVERAGINGS, DETECTORS, hertz, TRACE_MODES, TRACE_ROLES, type Trace } from "@maskbench/rules";
import { amount } from "../../editing/binding.ts";
import type { Choice } from "../../editing/Fields.tsx";
import type { Codec } from "../../editing/field.ts";

const ROLE_NAMES = {
  mask: "Mask",
  power: "Power",
  psd: "PSD",
  obw: "OBW",
  spurious: "Spurious",
  "peak-excursion": "Peak excursion",
};
export const ROLE_CHOICES: readonly Choice[] = TRACE_ROLES.map((role) => [role, ROLE_NAMES[role]]);
const asNamed = (values: readonly string[]): Choice[] => values.map((value) => [value, value]);
export const SETTING_CHOICES: Record<"detector" | "traceMode" | "averaging", readonly Choice[]> = {
  detector: asNamed(DETECTORS),
  traceMode: asNamed(TRACE_MODES),
  averaging: asNamed(AVERAGINGS),
};
export const FILTER_WIDTH: Codec = {
  ...amount("filterWidth"),
  show: (value) => hertz(value as number),
  unit: undefined,
};

/** The first trace is the one meant when none is named. */
export function traceChoices(traces: readonly Trace[]): Choice[] {
  return traces.map(({ settings: { name, detector, traceMode } }, index) => [
    index === 0 ? undefined : index + 1,
    [name ?? `Trace ${index + 1}`, detector, traceMode].filter(Boolean).join(", "),
  ]);
}
