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
