import {
  fixed,
  type Quantity,
  type Reading,
  type Run,
  type Transmitter,
  type TransmitterReadings,
} from "@maskbench/rules";
import type { Path } from "../../editing/paths.ts";

export function configurationPath(run: Run, id: string): Path {
  return ["configurations", run.configurations.findIndex((configuration) => configuration.id === id)];
}

export function transmitterPath(run: Run, { configuration, number }: TransmitterReadings): Path {
  return [...configurationPath(run, configuration.id), "transmitters", number - 1];
}

interface TypedReading {
  key: keyof Transmitter;
  label: string;
  short: string;
  quantity: Quantity;
  /** What applies while nothing is typed. */
  placeholder?(readings: TransmitterReadings): string | undefined;
}

/** In brackets, since it is corrected and a typed value is not. */
const traced = ({ value }: Reading, decimals: number): string | undefined =>
  value === null ? undefined : `(${fixed(value, decimals)})`;

export const TYPED_READINGS: readonly TypedReading[] = [
  { key: "powerDbm", label: "Power", short: "Power", quantity: "power", placeholder: ({ power }) => traced(power, 2) },
  { key: "psdDbm", label: "PSD", short: "PSD", quantity: "density", placeholder: ({ psd }) => traced(psd, 2) },
  {
    key: "obwMHz",
    label: "Occupied bandwidth",
    short: "OBW",
    quantity: "bandwidth",
    placeholder: ({ obw }) => traced(obw, 2),
  },
  { key: "paprDb", label: "PAPR at 0.1 %", short: "PAPR", quantity: "decibels" },
  { key: "peakExcursionDb", label: "Peak excursion", short: "Excur.", quantity: "decibels" },
  { key: "dutyCycle", label: "Duty cycle", short: "Duty", quantity: "fraction", placeholder: () => "1" },
];
