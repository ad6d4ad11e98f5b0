// A pasted block may hold any of the stability values, whichever are on screen, and finds its rows by their conditions.

import { parseQuantity, type Run, type StabilityReading, trimmed } from "@maskbench/rules";
import { agree, roundedValueOf } from "../../editing/paste/agreement.ts";
import type { Pasting, SheetTraits } from "../../editing/paste/sheet-target.ts";
import { nominalFor, STABILITY_FIELDS, type StabilityKey, stabilityField } from "./fields.ts";

/** What a meter or a chamber shows for a planned condition, and far less than the step to the next. */
const SAME_SUPPLY_PERCENT = 0.5;
const SAME_TEMPERATURE_C = 0.5;
/** A little over the rounding of a carrier that is given to 1 kHz. */
const COARSEST_PPM = 0.11;
const SUPPLY_NAMES = ["Voltage", "Supply", "Supply voltage", "Input voltage"];

const inMHz = (text: string): number => parseQuantity(text, "frequency");

/** An error may be given in ppm, in hertz or in percent. */
function inPpm(text: string, nominalMHz: number): number {
  if (/hz$/i.test(text)) return (inMHz(text) / nominalMHz) * 1e6;
  return text.endsWith("%") ? parseQuantity(text, "percent") * 1e4 : parseQuantity(text, "drift");
}

function restatesFrequency(run: Run): SheetTraits<StabilityReading>["restates"] {
  return (text, { Frequency, Nominal }, row) => {
    if (!Frequency) return undefined;
    const nominalMHz = Nominal ? inMHz(Nominal) : nominalFor(run, row, inMHz(Frequency));
    // Without a nominal the frequency is refused, and says why.
    if (nominalMHz === undefined) return undefined;
    const worked = roundedValueOf(Frequency, (typed) => (inMHz(typed) / nominalMHz - 1) * 1e6);
    const stated = roundedValueOf(text, (typed) => inPpm(typed, nominalMHz));
    const conflict = `The frequency is ${trimmed(worked.value, 2)} ppm from ${nominalMHz} MHz, not ${trimmed(stated.value, 2)}. Leave one column out.`;
    // The frequency is what is kept, so it must be fine enough to hold the error.
    const agrees = agree({ ...worked, slack: Math.min(worked.slack, COARSEST_PPM) }, stated);
    return { heading: "Frequency", conflict: agrees ? undefined : conflict };
  };
}

export function stabilityPasting(run: Run): Pasting<StabilityReading> {
  const { ratedVoltageV } = run.device;
  const atSupply = ({ voltagePercent }: StabilityReading, percent: number): boolean =>
    Math.abs(voltagePercent - percent) <= SAME_SUPPLY_PERCENT;
  const traits: Record<StabilityKey, Partial<SheetTraits<StabilityReading>>> = {
    temperatureC: {
      aliases: ["Temp", "T"],
      condition: "temperature",
      matches: (row, text) => Math.abs(row.temperatureC - parseQuantity(text, "temperature")) <= SAME_TEMPERATURE_C,
    },
    voltageV: {
      aliases: [...SUPPLY_NAMES, "Volts", "Volt", "V", "Vdc", "Vac", "Vin"],
      condition: "supply",
      matches: (row, text) => atSupply(row, (100 * parseQuantity(text, "voltage")) / (ratedVoltageV ?? Number.NaN)),
      waitsFor: ratedVoltageV === undefined ? "Enter the rated voltage above the table, then paste again." : undefined,
    },
    voltagePercent: {
      aliases: [...SUPPLY_NAMES, "Of rated", "Of nominal"],
      restates: (text, { Voltage }) => {
        if (!Voltage || ratedVoltageV === undefined) return undefined;
        const worked = roundedValueOf(Voltage, (typed) => (100 * parseQuantity(typed, "voltage")) / ratedVoltageV);
        const agrees = Math.abs(worked.value - parseQuantity(text, "percent")) <= SAME_SUPPLY_PERCENT;
        const conflict = `${Voltage} is ${trimmed(worked.value, 1)} % of the rated ${ratedVoltageV} V, not ${text}.`;
        return { heading: "Voltage", conflict: agrees ? undefined : conflict };
      },
      condition: "supply",
      matches: (row, text) => atSupply(row, parseQuantity(text, "percent")),
    },
    frequencyMHz: { aliases: ["Freq", "Measured", "Measured frequency", "Measured freq", "Carrier"] },
    nominalMHz: { aliases: ["Nominal frequency", "Nominal freq"], leads: true },
    driftPpm: {
      aliases: [
        "ppm",
        "Error",
        "Frequency error",
        "Freq error",
        "Deviation",
        "Offset",
        "Delta",
        "Frequency drift",
        "Freq drift",
      ],
      restates: restatesFrequency(run),
    },
    lowerEdgeMHz: { aliases: ["Lower", "FL"] },
    upperEdgeMHz: { aliases: ["Upper", "FH"] },
  };
  return {
    columns: (Object.keys(traits) as StabilityKey[]).map((key) => ({
      heading: STABILITY_FIELDS[key][0],
      field: (_, index) => stabilityField(key, index),
      ...traits[key],
    })),
    blankRow: (draft: Run) => {
      draft.stability = [...(draft.stability ?? []), { temperatureC: 20, voltagePercent: 100, planned: true }];
    },
    rowName: ({ temperatureC, voltageV, voltagePercent }) =>
      `${trimmed(temperatureC)} °C, ${voltageV === undefined ? `${trimmed(voltagePercent)} %` : `${trimmed(voltageV)} V`}`,
  };
}
