// Numbers as people type them: "4,965 GHz", "100 mW", "−3.5", "200k".
import { InputError } from "./input-error.ts";

type Conversion = (value: number) => number;

interface QuantityKind {
  /** The unit of the result, and of a number typed without one. */
  unit: string;
  /** By the lower-case suffix. */
  conversions: Record<string, Conversion>;
  /** Settles whether "4,965" has a decimal comma or a thousands separator. */
  usual: [number, number];
  example: string;
}

/** Rounded to what was typed, so that 4.9425 GHz is exactly 4942.5 MHz. */
const times =
  (factor: number): Conversion =>
  (value) =>
    Number((value * factor).toPrecision(15));
const same: Conversion = (value) => value;

function frequencyIn(unitHz: number): Record<string, Conversion> {
  const [k, m, g] = [times(1e3 / unitHz), times(1e6 / unitHz), times(1e9 / unitHz)];
  return { hz: times(1 / unitHz), k, khz: k, m, mhz: m, g, ghz: g };
}

const fromMilliwatts =
  (factor: number): Conversion =>
  (value) =>
    10 * Math.log10(value * factor);
const POWER = {
  dbm: same,
  dbw: (dbw: number) => dbw + 30,
  w: fromMilliwatts(1e3),
  mw: fromMilliwatts(1),
  uw: fromMilliwatts(1e-3),
};
const PER_MHZ = Object.fromEntries(Object.entries(POWER).map(([suffix, convert]) => [`${suffix}/mhz`, convert]));

export const QUANTITIES = {
  frequency: { unit: "MHz", conversions: frequencyIn(1e6), usual: [1000, 100_000], example: "4965 or 4.965 GHz" },
  bandwidth: { unit: "MHz", conversions: frequencyIn(1e6), usual: [0.1, 100], example: "16.6 or 830 kHz" },
  filterWidth: { unit: "Hz", conversions: frequencyIn(1), usual: [1000, 1e8], example: "200k or 1 MHz" },
  power: { unit: "dBm", conversions: POWER, usual: [-100, 50], example: "20 or 100 mW" },
  density: { unit: "dBm/MHz", conversions: { ...POWER, ...PER_MHZ }, usual: [-100, 50], example: "7.5 or 5 mW/MHz" },
  decibels: { unit: "dB", conversions: { db: same }, usual: [-200, 200], example: "10.6" },
  gain: {
    unit: "dBi",
    conversions: { dbi: same, db: same, dbd: (dbd: number) => dbd + 2.15 },
    usual: [-50, 80],
    example: "6",
  },
  fraction: { unit: "", conversions: { "%": times(0.01) }, usual: [0, 1], example: "0.95 or 95 %" },
  percent: { unit: "%", conversions: { "%": same }, usual: [0, 999], example: "85" },
  voltage: {
    unit: "V",
    conversions: { v: same, vdc: same, vac: same, mv: times(1e-3) },
    usual: [1, 400],
    example: "48",
  },
  temperature: { unit: "°C", conversions: { c: same, "°c": same, "°": same }, usual: [-100, 200], example: "−30" },
  drift: { unit: "ppm", conversions: { ppm: same, ppb: times(1e-3) }, usual: [-999, 999], example: "−3.1" },
  number: { unit: "", conversions: {}, usual: [-Infinity, Infinity], example: "2" },
} satisfies Record<string, QuantityKind>;
export type Quantity = keyof typeof QUANTITIES;

const TYPED = /^([+-]?) ?(\d[\d.,' ]*|[.,]\d+)(e[+-]?\d+)? ?([a-z%°][a-z/°\s]*)?$/;

/** Every number that the digits could mean: two for "4,965", none for "1.2.3". */
function meanings(digits: string): string[] {
  if (/^\d*\.?\d*$/.test(digits)) return [digits];
  const asDecimalComma = /^\d*,\d+$/.test(digits) ? [digits.replace(",", ".")] : [];
  const grouped = /^([1-9]\d{0,2}([,.' ])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?$/.exec(digits);
  return grouped ? [...asDecimalComma, `${grouped[1]?.replace(/\D/g, "")}.${grouped[3] ?? 0}`] : asDecimalComma;
}

/** The value in the quantity's own unit. Throws an InputError for anything that could be misread. */
export function parseQuantity(text: string, quantity: Quantity): number {
  const { unit, conversions, usual, example }: QuantityKind = QUANTITIES[quantity];
  const plain = text
    .replace(/º/g, "°")
    .normalize("NFKC")
    .trim()
    .toLowerCase()
    .replace(/[−–‐]/g, "-")
    .replace(/μ/g, "u")
    .replace(/’/g, "'")
    .replace(/\s+/g, " ");
  const [, sign = "", digits = "", exponent = "", typedSuffix = ""] = TYPED.exec(plain) ?? [];
  const numbers = digits ? meanings(digits.trim()).map((number) => Number(sign + number + exponent)) : [];
  if (numbers.length === 0) throw new InputError(`"${text.trim()}" is not a number. Type it like ${example}.`);

  const suffix = typedSuffix.replace(/\s/g, "");
  const convert = suffix === "" ? same : Object.hasOwn(conversions, suffix) && conversions[suffix];
  if (!convert)
    throw new InputError(`"${text.trim()}" is not in ${unit || "a unit that fits here"}. Type it like ${example}.`);
  const values = numbers.map(convert);
  if (!values.every(Number.isFinite))
    throw new InputError(`"${text.trim()}" is not a possible value${unit && ` in ${unit}`}.`);

  const [value, other] =
    values.length > 1 ? values.filter((candidate) => candidate >= usual[0] && candidate <= usual[1]) : values;
  if (value === undefined || other !== undefined) {
    throw new InputError(
      `"${text.trim()}" could be ${numbers.join(" or ")}. Type it with a decimal point and no separator.`,
    );
  }
  return value;
}
