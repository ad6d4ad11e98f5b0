import { decimalsFor, trimmed } from "../../model/format.ts";
import type { CheckResult } from "../../model/result.ts";
import type { Run } from "../../model/run.ts";
import { type StabilityReading, stabilityReadings } from "../../model/stability.ts";
import { exceeds } from "../../rules/judge.ts";
import { distinctAscending } from "../../signal/arrays.ts";
import { marginCell, numberCell, numberColumn, paragraph, statedCell, table, textCell, textColumn } from "../blocks.ts";
import type { Block, Cell, Column } from "../document.ts";

/** Each temperature and voltage as it was measured, with the drift and the OBW edges that it gives. */
export function stabilityTable(run: Run, { stabilityPoints = [] }: CheckResult): Block[] {
  const rows = stabilityReadings(run);
  if (rows.length === 0) return [];
  const carriers = rows.filter(({ frequencyMHz }) => frequencyMHz !== undefined);
  const nominalsMHz = distinctAscending(carriers.flatMap(({ nominalMHz }) => nominalMHz ?? []));
  const carrierDecimals = Math.max(0, ...carriers.map((row) => statedCell(row.frequencyMHz).number?.decimals ?? 0));
  const inVolts = rows.some(({ voltageV }) => voltageV !== undefined);
  const entries = (row: StabilityReading, index: number): [Column, Cell][] => {
    const point = stabilityPoints.find((judged) => judged.row === index);
    const decimals = decimalsFor(point?.marginMHz ?? null, "MHz");
    const unjudged = textCell(row.driftPpm === undefined ? "Not measured" : "No OBW");
    const judged: Cell = point && exceeds(point.marginMHz) ? { text: "Outside", status: "fail" } : textCell("Inside");
    const all: (false | [Column, Cell])[] = [
      [numberColumn("Temperature", 72, "°C"), statedCell(row.temperatureC)],
      inVolts && [numberColumn("Voltage", 50, "V"), statedCell(row.voltageV)],
      inVolts
        ? [numberColumn("Of rated", 52, "%"), numberCell(row.voltagePercent, 1)]
        : [numberColumn("Voltage", 70, "%"), statedCell(row.voltagePercent)],
      nominalsMHz.length > 1 && [numberColumn("Nominal", 56, "MHz"), statedCell(row.nominalMHz)],
      carriers.length > 0 && [numberColumn("Frequency", 76, "MHz"), numberCell(row.frequencyMHz, carrierDecimals)],
      [
        numberColumn("Drift", 48, "ppm"),
        row.frequencyMHz === undefined ? statedCell(row.driftPpm) : numberCell(row.driftPpm),
      ],
      [numberColumn("Lower edge", 68, "MHz"), numberCell(point?.lowerEdgeMHz, decimals)],
      [numberColumn("Upper edge", 68, "MHz"), numberCell(point?.upperEdgeMHz, decimals)],
      [numberColumn("Margin", 50, "MHz"), marginCell(point?.marginMHz ?? null, "MHz")],
      [textColumn("In the band", 66), point ? judged : unjudged],
    ];
    return all.filter((entry) => entry !== false);
  };
  const lines = rows.map(entries);
  const lead = [
    inVolts && `The rated voltage is ${trimmed(run.device.ratedVoltageV ?? 0)} V.`,
    nominalsMHz.length === 1 && `The drift is from the nominal ${trimmed(nominalsMHz[0] ?? 0, 6)} MHz.`,
    "The outermost edges of the occupied bandwidth at each temperature and supply voltage:",
  ];
  return [
    paragraph(lead.filter(Boolean).join(" "), "lead"),
    ...table(
      "Stability conditions",
      lines[0]?.map(([column]) => column) ?? [],
      lines.map((line) => line.map(([, cell]) => cell)),
    ),
  ];
}
