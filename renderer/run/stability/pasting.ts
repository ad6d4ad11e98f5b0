// A pasted block may hold any of the stability values, whichever are on screen, and finds its rows by their conditions.
import { type Device, parseQuantity, type StabilityReading, trimmed } from "@maskbench/rules";
import type { Pasting, SheetTraits } from "../../editing/paste/sheet-target.ts";
import { STABILITY_FIELDS, type StabilityKey, stabilityField } from "./fields.ts";

/** What a meter or a chamber shows for a planned condition, and far less than the step to the next. */
const SAME_SUPPLY_PERCENT = 0.5;
const SAME_TEMPERATURE_C = 0.5;
const SUPPLY_NAMES = ["Voltage", "Supply", "Supply voltage", "Input voltage"];

export function stabilityPasting({ ratedVoltageV }: Device): Pasting<StabilityReading> {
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
      aliases: SUPPLY_NAMES,
      condition: "supply",
      matches: (row, text) => atSupply(row, parseQuantity(text, "percent")),
    },
    frequencyMHz: { aliases: ["Freq", "Measured", "Measured frequency", "Measured freq", "Carrier"] },
    nominalMHz: { aliases: ["Nominal frequency", "Nominal freq"] },
    driftPpm: { aliases: ["ppm", "Error", "Frequency error", "Freq error", "Deviation"] },
    lowerEdgeMHz: { aliases: ["Lower", "FL"] },
    upperEdgeMHz: { aliases: ["Upper", "FH"] },
  };
  return {
    columns: (Object.keys(traits) as StabilityKey[]).map((key) => ({
      heading: STABILITY_FIELDS[key][0],
      field: (_, index) => stabilityField(key, index),
      ...traits[key],
    })),
    rowName: ({ temperatureC, voltageV, voltagePercent }) =>
      `${trimmed(temperatureC)} °C, ${voltageV === undefined ? `${trimmed(voltagePercent)} %` : `${trimmed(voltageV)} V`}`,
  };
}
