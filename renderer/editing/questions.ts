// A value that is possible but unusual is held at its field until the user says what it means.
import { InputError, parseQuantity, QUANTITIES, type Quantity, trimmed } from "@maskbench/rules";
import type { Binding, Question } from "./field.ts";

export class Questioned extends InputError {}

export type Range = readonly [least: number, most: number];

export const isWithin = (value: number, [least, most]: Range): boolean => value >= least && value <= most;

/** Where a bare number needs no question, and the units in which a number outside was probably meant. */
const USUAL: Partial<Record<Quantity, { range: Range; slips?: string[] }>> = {
  frequency: { range: [9, 100_000], slips: ["GHz", "Hz"] },
  bandwidth: { range: [0.01, 100], slips: ["kHz", "Hz"] },
  filterWidth: { range: [1000, 1e8], slips: ["kHz", "MHz"] },
  power: { range: [-150, 50], slips: ["mW"] },
  density: { range: [-150, 50], slips: ["mW/MHz"] },
  fraction: { range: [0, 1], slips: ["%"] },
  percent: { range: [50, 150] },
  temperature: { range: [-70, 125] },
  drift: { range: [-999, 999], slips: ["ppb"] },
};

export function unusualAmount(value: number, quantity: Quantity): Question | undefined {
  const { range, slips = [] } = USUAL[quantity] ?? {};
  // Zero is zero in any unit.
  if (!range || value === 0 || isWithin(value, range)) return undefined;
  const { unit, usual } = QUANTITIES[quantity];
  return {
    message: `${trimmed(value, 9)} ${unit} is unusual here.`,
    meanings: slips
      .map((slip) => `${trimmed(value, 9)} ${slip}`)
      .filter((text) => isWithin(parseQuantity(text, quantity), usual))
      .map((text) => ({ label: text, text })),
  };
}

/** Whoever types the unit has said what they mean. */
export function questionAbout(text: string, binding: Binding, document: unknown): Question | undefined {
  if (!binding.codec.numeric || !/[\d.]\s*$/.test(text)) return undefined;
  const value = binding.codec.parse(text) as number;
  return binding.question ? binding.question(value, document as never) : binding.codec.question?.(value);
}
