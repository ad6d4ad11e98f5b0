/** Every check, in the order of a report. */
const NAMES = [
  "modulation",
  "bandwidth",
  "class",
  "power",
  "psd",
  "obw",
  "band",
  "papr",
  "mask",
  "spurious",
  "stability",
  "coverage",
] as const;
export type CheckName = (typeof NAMES)[number];
export const CHECK_NAMES: CheckName[] = [...NAMES];
