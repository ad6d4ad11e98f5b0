// Two figures for one thing agree if the rounding of their last digits explains the difference.

import { EPSILON, InputError } from "@maskbench/rules";
import { attempt } from "./target.ts";

export interface RoundedValue {
  value: number;
  /** How far half a step of its last digit moves the value. */
  slack: number;
}

export function roundedValueOf(text: string, parse: (text: string) => number): RoundedValue {
  const value = parse(text);
  const nudge = (digits: string): string => (/[.,]/.test(digits) ? `${digits.replace(",", ".")}5` : `${digits}.5`);
  const nudged = attempt(() => parse(text.replace(/\d[\d.,]*/, nudge)));
  // A figure that may have a separator of thousands is taken as exact.
  const isExact = nudged instanceof InputError || /\d[,' ]\d{3}(?!\d)/.test(text);
  return { value, slack: isExact ? 0 : Math.abs(nudged - value) };
}

export const agree = (a: RoundedValue, b: RoundedValue): boolean =>
  Math.abs(a.value - b.value) <= a.slack + b.slack + EPSILON;
