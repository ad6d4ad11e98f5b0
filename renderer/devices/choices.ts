import type { Choice } from "../editing/Fields.tsx";

export const MODULATION_CHOICES: readonly Choice[] = [
  ["digital", "Digital"],
  ["analog", "Analog"],
];

export const OPERATION_CHOICES: readonly Choice[] = [
  ["other", "Mobile, portable or other"],
  ["fixed-point-to-point", "Fixed point-to-point"],
  ["fixed-point-to-multipoint", "Fixed point-to-multipoint"],
];

export const CLASS_CHOICES: readonly Choice[] = [
  [undefined, "Not declared: as measured"],
  ["low", "Low power"],
  ["high", "High power"],
];

export const PATTERN_CHOICES: readonly Choice[] = [
  [undefined, "Directional"],
  [false, "Omnidirectional"],
];

export const TRANSMISSION_LABEL = "Does it transmit continuously?";
export const TRANSMISSION_CHOICES = [
  ["continuous", "Yes, continuously"],
  ["bursts", "No, in bursts (TDD, packets)"],
  ["unknown", "Not known yet"],
] as const;

export const ONE_SETTING_HINT =
  "One setting means one output, so a radio that backs off by itself needs a setting name for each.";
