import {
  type CheckResult,
  exceeds,
  fixed,
  marginNumber,
  type Run,
  type StabilityReading,
  type StabilityRow,
  trimmed,
} from "@maskbench/rules";
import { amount } from "../../editing/binding.ts";
import type { SheetColumn } from "../../editing/Sheet.tsx";
import { StatusIcon } from "../../ui/Status.tsx";
import { hasWholeReading, nominalsMHz, STABILITY_FIELDS, type StabilityKey, stabilityField } from "./fields.ts";

const WAYS = {
  frequency: ["frequencyMHz"],
  drift: ["driftPpm"],
  edges: ["lowerEdgeMHz", "upperEdgeMHz"],
} as const;
export type Way = keyof typeof WAYS;
export type Supply = "voltageV" | "voltagePercent";
type Column = SheetColumn<StabilityReading>;

export function waysUsed(rows: readonly StabilityRow[]): Way[] {
  return (Object.keys(WAYS) as Way[]).filter((way) =>
    WAYS[way].some((key) => rows.some((row) => row[key] !== undefined)),
  );
}

/** Volts, unless all that was measured is in percent. */
export function supplyUsed(rows: readonly StabilityRow[]): Supply {
  const inPercent = rows.some(hasWholeReading) && rows.every(({ voltageV }) => voltageV === undefined);
  return inPercent && !waysUsed(rows).includes("frequency") ? "voltagePercent" : "voltageV";
}

function typedColumn(key: StabilityKey, standIn?: (row: StabilityReading) => string | undefined): Column {
  const [heading, quantity] = STABILITY_FIELDS[key];
  return {
    heading,
    unit: amount(quantity).unit,
    field: (row, index) => ({ ...stabilityField(key, index), placeholder: row && standIn?.(row) }),
  };
}

const percentText = ({ voltagePercent }: StabilityReading): string => trimmed(voltagePercent, 1);
const driftText = ({ driftPpm }: StabilityReading): string | undefined =>
  driftPpm === undefined ? undefined : fixed(driftPpm);

/** The columns of the chosen way, and of any other that holds a reading: nothing that is judged is out of sight. */
export function stabilityColumns(run: Run, way: Way, supply: Supply, result: CheckResult | undefined): Column[] {
  const ways = new Set([way, ...waysUsed(run.stability ?? [])]);
  const columns = [typedColumn("temperatureC")];
  if (supply === "voltagePercent") columns.push(typedColumn(supply, percentText));
  else {
    columns.push(typedColumn(supply, (row) => `${percentText(row)} %`));
    if (run.device.ratedVoltageV !== undefined)
      columns.push({ heading: "Of rated", unit: "%", width: 84, show: percentText });
  }
  if (ways.has("frequency")) columns.push(typedColumn("frequencyMHz"));
  if (nominalsMHz(run).length > 1) columns.push(typedColumn("nominalMHz"));
  if (ways.has("drift")) columns.push(typedColumn("driftPpm", driftText));
  else if (ways.has("frequency")) columns.push({ heading: "Drift", unit: "ppm", width: 76, show: driftText });
  if (ways.has("edges")) columns.push(...WAYS.edges.map((key) => typedColumn(key)));
  const margin: Column["show"] = (_, index) => {
    const marginMHz = result?.stabilityPoints?.find(({ row }) => row === index)?.marginMHz;
    if (marginMHz === undefined) return undefined;
    return (
      <span className="margin">
        <StatusIcon status={exceeds(marginMHz) ? "fail" : "pass"} />
        {marginNumber(marginMHz, "MHz")}
      </span>
    );
  };
  return [...columns, { heading: "Margin", unit: "MHz", width: 90, show: margin }];
}
