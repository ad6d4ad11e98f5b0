// How each stability value is written, and which values are questioned.
import { distinctAscending, InputError, type Quantity, type Run, type StabilityRow, trimmed } from "@maskbench/rules";
import { amount } from "../../editing/binding.ts";
import type { Binding, Meaning, Question } from "../../editing/field.ts";
import { setAt } from "../../editing/paths.ts";
import { isWithin, type Range, unusualAmount } from "../../editing/questions.ts";

export type StabilityKey = Exclude<keyof StabilityRow, "planned" | "retest" | "simulated" | "taken">;

export const STABILITY_FIELDS: Record<StabilityKey, readonly [heading: string, quantity: Quantity]> = {
  temperatureC: ["Temperature", "temperature"],
  voltageV: ["Voltage", "voltage"],
  voltagePercent: ["Supply", "percent"],
  frequencyMHz: ["Frequency", "frequency"],
  nominalMHz: ["Nominal", "frequency"],
  driftPpm: ["Drift", "drift"],
  lowerEdgeMHz: ["Lower edge", "frequency"],
  upperEdgeMHz: ["Upper edge", "frequency"],
};

const USUAL_SUPPLY_PERCENT: Range = [70, 130];
const CARRIER_MHZ: Range = [4900, 5000];
/** Half the step between 1 MHz channels: further off, the nearest centre is only a guess. */
const NEAR_CENTRE_PPM = 100;
const USUAL_DRIFT_PPM = 999;

const ppmApart = (aMHz: number, bMHz: number): number => Math.abs(aMHz / bMHz - 1) * 1e6;

export const nominalsMHz = ({ stability = [] }: Run): number[] =>
  distinctAscending(stability.flatMap(({ nominalMHz }) => nominalMHz ?? []));

export const centresMHz = ({ configurations }: Run): number[] =>
  distinctAscending(configurations.map(({ centreMHz }) => centreMHz));

/** The row's own, else the one that the others share, else the channel that the carrier is on. */
export function nominalFor(run: Run, index: number, frequencyMHz: number): number | undefined {
  const stated = nominalsMHz(run);
  return (
    run.stability?.[index]?.nominalMHz ??
    (stated.length === 1
      ? stated[0]
      : [...stated, ...centresMHz(run)].find((centreMHz) => ppmApart(frequencyMHz, centreMHz) < NEAR_CENTRE_PPM))
  );
}

/** One edge alone is not yet a reading that can be judged. */
export function hasWholeReading({ driftPpm, frequencyMHz, lowerEdgeMHz, upperEdgeMHz }: StabilityRow): boolean {
  return (driftPpm ?? frequencyMHz) !== undefined || (lowerEdgeMHz !== undefined && upperEdgeMHz !== undefined);
}

function write(run: Run, index: number, key: StabilityKey, value: number | undefined): void {
  const row = run.stability?.[index];
  if (!row) return;
  if (key === "voltageV" || key === "voltagePercent") {
    if (value === undefined && row[key] === undefined) return;
    if (value === undefined) throw new InputError("Each row needs its supply voltage.");
    if (key === "voltageV" && run.device.ratedVoltageV === undefined)
      throw new InputError("Enter the rated voltage above, and this is taken.");
    delete row[key === "voltageV" ? "voltagePercent" : "voltageV"];
  }
  if (key === "frequencyMHz" && value !== undefined) {
    row.nominalMHz = nominalFor(run, index, value);
    if (row.nominalMHz === undefined)
      throw new InputError("This is on none of the run's channels. Enter the nominal frequency above.");
  }
  setAt(row, [key], value);
  // The mark stays while an edge from the simulator may be left.
  const isRetyped = key === "frequencyMHz" || key === "driftPpm";
  if ((isRetyped || !hasWholeReading(row)) && (row.lowerEdgeMHz ?? row.upperEdgeMHz) === undefined)
    delete row.simulated;
  // A row stays planned until it has a whole reading, so that its two edges can be typed one after the other.
  setAt(row, ["planned"], hasWholeReading(row) ? undefined : true);
}

function question(run: Run, index: number, key: StabilityKey, value: number): Question | undefined {
  const typed = trimmed(value, 9);
  const as = (other: StabilityKey, likely: boolean): Meaning[] => {
    const binding = stabilityField(other, index);
    const text = `${typed} ${binding.codec.unit}`;
    return likely ? [{ label: text, text, binding }] : [];
  };
  const { ratedVoltageV, batteryEndPointPercent = 100 } = run.device;
  const supply: Range = [Math.min(USUAL_SUPPLY_PERCENT[0], batteryEndPointPercent - 1), USUAL_SUPPLY_PERCENT[1]];
  const percent = ratedVoltageV === undefined ? undefined : (100 * value) / ratedVoltageV;
  const fitsAsVolts = percent === undefined || isWithin(percent, supply);
  if (key === "voltageV" && !fitsAsVolts)
    return {
      message: `${typed} V is ${trimmed(percent, 0)} % of the rated ${ratedVoltageV} V.`,
      meanings: as("voltagePercent", isWithin(value, supply)),
    };
  if (key === "voltagePercent")
    return isWithin(value, supply)
      ? undefined
      : { message: `${typed} % of the rated voltage is unusual.`, meanings: as("voltageV", fitsAsVolts) };
  const unusual = unusualAmount(value, STABILITY_FIELDS[key][1]);
  if (key === "driftPpm" && unusual && isWithin(value, CARRIER_MHZ))
    return { ...unusual, meanings: as("frequencyMHz", true) };
  if (key !== "frequencyMHz") return unusual;
  if (!isWithin(value, CARRIER_MHZ))
    return {
      message: `${typed} MHz is far from the band.`,
      meanings: [...(unusual?.meanings ?? []), ...as("driftPpm", Math.abs(value) <= USUAL_DRIFT_PPM)],
    };
  const nominalMHz = nominalFor(run, index, value) ?? value;
  const apartPpm = ppmApart(value, nominalMHz);
  if (apartPpm <= USUAL_DRIFT_PPM) return undefined;
  return {
    message: `${typed} MHz is ${trimmed(apartPpm, 0)} ppm from the nominal ${nominalMHz} MHz.`,
    meanings: centresMHz(run)
      .filter((centreMHz) => ppmApart(value, centreMHz) < NEAR_CENTRE_PPM)
      .map((centreMHz) => ({
        label: `the ${centreMHz} MHz channel`,
        text: typed,
        binding: {
          ...stabilityField(key, index),
          write: (draft: Run) => {
            write(draft, index, "nominalMHz", centreMHz);
            write(draft, index, key, value);
          },
        },
      })),
  };
}

export function stabilityField(key: StabilityKey, index: number): Binding {
  const [heading, quantity] = STABILITY_FIELDS[key];
  return {
    path: ["stability", index, key],
    label: `${heading}, row ${index + 1}`,
    codec: amount(quantity),
    write: (run: Run, value) => write(run, index, key, value as number | undefined),
    question: (value, run: Run) => question(run, index, key, value),
  };
}

export function writeNominal(run: Run, nominalMHz: unknown): void {
  for (const row of run.stability ?? []) setAt(row, ["nominalMHz"], nominalMHz);
}

/** Conditions that are still to be measured follow the rated voltage. What was measured stays as it was typed. */
export function writeRatedVoltage(run: Run, value: unknown): void {
  const ratedV = value as number | undefined;
  const beforeV = run.device.ratedVoltageV ?? Number.NaN;
  for (const row of run.stability ?? []) {
    if (hasWholeReading(row)) continue;
    const percent = row.voltagePercent ?? (100 * (row.voltageV ?? beforeV)) / beforeV;
    setAt(row, ["voltagePercent"], ratedV === undefined ? Number(percent.toPrecision(12)) : undefined);
    setAt(row, ["voltageV"], ratedV === undefined ? undefined : Number(((ratedV * percent) / 100).toPrecision(12)));
  }
  setAt(run, ["device", "ratedVoltageV"], ratedV);
}
