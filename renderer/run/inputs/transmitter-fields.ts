import {
  fixed,
  isGated,
  type Quantity,
  type Reading,
  type Run,
  type Transmitter,
  type TransmitterReadings,
  trimmed,
} from "@maskbench/rules";
import type { Editor } from "../../editing/editor.ts";

export type ConfigurationPath = readonly ["configurations", number];
export type TransmitterPath = readonly [...ConfigurationPath, "transmitters", number];
export type TracesPath = readonly [...TransmitterPath, "traces"];
/** A transmitter's typed readings, or one of its traces. */
export type ReadingPath = TransmitterPath | readonly [...TracesPath, number];

export function configurationPath(run: Run, id: string): ConfigurationPath {
  return ["configurations", run.configurations.findIndex((configuration) => configuration.id === id)];
}

export function transmitterPath(run: Run, { configuration, number }: TransmitterReadings): TransmitterPath {
  return [...configurationPath(run, configuration.id), "transmitters", number - 1];
}

interface TypedReading {
  key: keyof Transmitter;
  label: string;
  short: string;
  /** What else it is called in a pasted block. */
  aliases?: readonly string[];
  quantity: Quantity;
  /** What applies while nothing is typed. */
  placeholder?(readings: TransmitterReadings): string | undefined;
}

/** In brackets, since it comes from a file. */
const traced = ({ value }: Pick<Reading, "value">, decimals: number): string | undefined =>
  value === null ? undefined : `(${fixed(value, decimals)})`;

/** A trace's level without its loss and duty cycle, so that it can stand beside typed ones, which are as read. */
function asRead(
  readings: TransmitterReadings,
  { value, source, window }: TransmitterReadings["psd"],
): string | undefined {
  if (value === null || source === null || source === "typed") return undefined;
  const atMHz = window ? (window.lowerMHz + window.upperMHz) / 2 : readings.configuration.centreMHz;
  const dutyDb = isGated(source, readings.transmitter) ? 0 : readings.dutyDb;
  return traced({ value: value - source.loss.atHz(atMHz * 1e6) - dutyDb }, 2);
}

export const TYPED_READINGS: readonly TypedReading[] = [
  {
    key: "powerDbm",
    label: "Power",
    short: "Power",
    aliases: [
      "Pwr",
      "Pout",
      "Output power",
      "Conducted power",
      "Average power",
      "Avg power",
      "Channel power",
      "Measured power",
      "Avg pwr",
      "Avg",
      "Average",
      "Mean",
      "RMS",
    ],
    quantity: "power",
    placeholder: (readings) => asRead(readings, readings.power),
  },
  {
    key: "psdDbm",
    label: "PSD",
    short: "PSD",
    aliases: ["Power spectral density", "Density", "PPSD"],
    quantity: "density",
    placeholder: (readings) => asRead(readings, readings.psd),
  },
  {
    key: "obwMHz",
    label: "Occupied bandwidth",
    short: "OBW",
    aliases: ["99% BW", "99% OBW", "OBW 99%"],
    quantity: "bandwidth",
    placeholder: ({ obw }) => traced(obw, 2),
  },
  {
    key: "paprDb",
    label: "PAPR at 0.1 %",
    short: "PAPR",
    aliases: ["PAR", "Peak to average", "Peak to average ratio"],
    quantity: "decibels",
    placeholder: ({ transmitter: { iq, ccdf } }) => traced({ value: iq?.analysis?.paprDb ?? ccdf?.paprDb ?? null }, 2),
  },
  {
    key: "peakExcursionDb",
    label: "Peak excursion",
    short: "Excur.",
    quantity: "decibels",
    placeholder: ({ peakExcursion }) => peakExcursion && traced(peakExcursion, 2),
  },
  {
    key: "dutyCycle",
    label: "Duty cycle",
    short: "Duty",
    quantity: "fraction",
    placeholder: ({ dutyCycle }) => (dutyCycle === undefined ? "?" : trimmed(dutyCycle, 3)),
  },
];

/** For an edit that follows a wait, during which the run may have changed. */
export function editTransmitter(
  editor: Editor<Run>,
  { configuration, number }: TransmitterReadings,
  change: (transmitter: Transmitter) => void,
): void {
  editor.apply((draft) => {
    const transmitter = draft.configurations.find(({ id }) => id === configuration.id)?.transmitters[number - 1];
    if (!transmitter) throw new Error(`${configuration.id}, Tx ${number} is no longer in the run.`);
    change(transmitter);
  });
}
