import {
  fixed,
  type Quantity,
  type Reading,
  type Run,
  type Transmitter,
  type TransmitterReadings,
  trimmed,
} from "@maskbench/rules";
import type { Editor } from "../../editing/editor.ts";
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
const traced = ({ value }: Pick<Reading, "value">, decimals: number): string | undefined =>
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
  {
    key: "paprDb",
    label: "PAPR at 0.1 %",
    short: "PAPR",
    quantity: "decibels",
    placeholder: ({ transmitter: { iq, ccdf } }) => traced({ value: iq?.analysis?.paprDb ?? ccdf?.paprDb ?? null }, 2),
  },
  { key: "peakExcursionDb", label: "Peak excursion", short: "Excur.", quantity: "decibels" },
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
