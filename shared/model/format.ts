import type { CheckResult, Place, Status, Unit } from "./result.ts";

/** The allowance for floating point wherever a value meets a limit. */
export const EPSILON = 1e-9;

const withMinus = (text: string): string =>
  text.includes("-") ? text.replace("-", Number(text) === 0 ? "" : "−") : text;

export function fixed(value: number, decimals = 2): string {
  return withMinus(value.toFixed(decimals));
}

/** Without trailing zeros: 4965, 4942.5. */
export function trimmed(value: number, mostDecimals = 4): string {
  return withMinus(String(Number(value.toFixed(mostDecimals))));
}

export function signed(value: number, decimals = 2): string {
  return `${value < 0 ? "−" : "+"} ${fixed(Math.abs(value), decimals)}`;
}

/** In the largest unit that keeps it at 1 or more: "30 kHz", "4.965 GHz". */
export function hertz(valueHz: number): string {
  const [scale, unit] = (
    [
      [1e9, "GHz"],
      [1e6, "MHz"],
      [1e3, "kHz"],
    ] as const
  ).find(([least]) => Math.abs(valueHz) >= least) ?? [1, "Hz"];
  return `${trimmed(valueHz / scale, 6)} ${unit}`;
}

/** Enough decimals that a failing margin never reads as zero. */
export function decimalsFor(margin: number | null, unit: Unit | null): number {
  const usual = unit === "MHz" ? 3 : 2;
  if (margin === null || margin >= -EPSILON) return usual;
  return Math.max(usual, Math.ceil(-Math.log10(-margin) - EPSILON));
}

export function marginUnit(unit: Unit | null): "MHz" | "dB" {
  return unit === "MHz" ? "MHz" : "dB";
}

export function marginNumber(margin: number, unit: Unit | null = "dB"): string {
  return fixed(margin, decimalsFor(margin, unit));
}

export function marginText(margin: number | null, unit: Unit | null = "dB"): string {
  return margin === null ? "–" : `${marginNumber(margin, unit)} ${marginUnit(unit)}`;
}

/** A result's measured value or limit, with as many decimals as its margin. */
export function figureText(result: CheckResult, figure: "measured" | "limit"): string {
  const value = result[figure];
  return value === null ? "–" : `${fixed(value, decimalsFor(result.margin, result.unit))} ${result.unit}`;
}

export const STATUS_LABELS: Record<Status, string> = {
  pass: "Pass",
  fail: "Fail",
  incomplete: "Incomplete",
  "not-applicable": "Not applicable",
};

/** Such as "20-mid, Tx 2"; empty for a check of the whole run. */
export function placeText({ configuration, transmitter, bandwidthMHz }: Place): string {
  return [configuration, transmitter && `Tx ${transmitter}`, bandwidthMHz && `${trimmed(bandwidthMHz)} MHz`]
    .filter(Boolean)
    .join(", ");
}

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${count.toLocaleString("en-CA")} ${count === 1 ? noun : plural}`;
}

/** The calendar day on this computer, as ISO 8601. */
export function localDay(date: Date = new Date()): string {
  return new Date(date.getTime() - date.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}
