import { InputError } from "../model/input-error.ts";
import type { Evaluation } from "../model/result.ts";
import type { Run } from "../model/run.ts";
import { groupBy } from "../signal/arrays.ts";

const UNIT_LETTERS = "HKMG";
const DEFAULT_EMISSION_CLASS = "D1D";

/** Three significant figures, with the unit's letter for the decimal point: 16M9D1D. */
export function emissionDesignator(obwMHz: number, emissionClass: string): string {
  // Twelve figures first, so that 16.95 is a half and rounds up.
  const [mantissa = "", power] = Number((obwMHz * 1e6).toPrecision(12))
    .toExponential(2)
    .split("e");
  const exponent = Number(power);
  const letter = UNIT_LETTERS[Math.floor(exponent / 3)];
  if (!(obwMHz > 0) || letter === undefined)
    throw new InputError(`An emission designator needs a bandwidth from 1 Hz to 999 GHz, not ${obwMHz} MHz.`);
  const digits = mantissa.replace(".", "");
  const whole = (exponent % 3) + 1;
  return `${digits.slice(0, whole)}${letter}${digits.slice(whole)}${emissionClass}`;
}

/** From the widest OBW of each bandwidth and mode, narrowest bandwidth first. */
export function designators(
  run: Run,
  { readings }: Evaluation,
): { bandwidthMHz: number; mode: string | undefined; obwMHz: number; designator: string }[] {
  const measured = readings.flatMap(({ configuration: { bandwidthMHz, mode }, obw: { value } }) =>
    value !== null && value >= 1e-6 ? [{ bandwidthMHz, mode: mode || undefined, obwMHz: value }] : [],
  );
  return [...groupBy(measured, ({ bandwidthMHz, mode = "" }) => `${bandwidthMHz} ${mode}`).values()]
    .map((group) => group.reduce((widest, next) => (next.obwMHz > widest.obwMHz ? next : widest)))
    .sort((a, b) => a.bandwidthMHz - b.bandwidthMHz)
    .map((widest) => ({
      ...widest,
      designator: emissionDesignator(widest.obwMHz, run.device.emissionClass ?? DEFAULT_EMISSION_CLASS),
    }));
}
