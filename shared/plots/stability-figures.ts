import { EPSILON, marginText, trimmed } from "../model/format.ts";
import type { Practice } from "../model/practice.ts";
import type { CheckResult } from "../model/result.ts";
import type { StabilityReading } from "../model/stability.ts";
import { conditionText, RATED_PERCENT } from "../rules/checks/stability.ts";
import { extent, groupBy, leastBy } from "../signal/arrays.ts";
import type { Axis, Figure, Guide, Series } from "./figure.ts";

interface Point {
  row: StabilityReading;
  value: number;
}

interface Quantity {
  name: string;
  unit: string;
  points: Point[];
  guides: Guide[];
}

interface Variable {
  name: string;
  title: string;
  unit: string;
  of(row: StabilityReading): number;
  /** Names what is held still along one line. */
  held(row: StabilityReading): string;
}

const TEMPERATURE: Variable = {
  name: "temperature",
  title: "Temperature (°C)",
  unit: "°C",
  of: (row) => row.temperatureC,
  held: (row) =>
    row.voltageV === undefined ? `${trimmed(row.voltagePercent)} % voltage` : `${trimmed(row.voltageV)} V`,
};

const VOLTAGE: Variable = {
  name: "voltage",
  title: "Supply voltage (% of rated)",
  unit: "%",
  of: (row) => row.voltagePercent,
  held: () => "Room temperature",
};

const VOLTS: Variable = { ...VOLTAGE, title: "Supply voltage (V)", unit: "V", of: (row) => row.voltageV ?? 0 };

function carrierText({ frequencyMHz }: StabilityReading): string {
  return frequencyMHz === undefined ? "" : `: ${trimmed(frequencyMHz, 6)} MHz`;
}

function paddedAxis(title: string, unit: string, values: number[], share: number): Axis {
  const [least, most] = extent(values);
  const padding = (most - least) * share || 1;
  return { title, unit, range: [least - padding, most + padding] };
}

function figureOf(quantity: Quantity, variable: Variable, points: Point[]): Figure {
  const ascending = points.toSorted((a, b) => variable.of(a.row) - variable.of(b.row));
  const xOf = (some: Point[]): number[] => some.map(({ row }) => variable.of(row));
  const yOf = (some: Point[]): number[] => some.map(({ value }) => value);
  return {
    title: `${quantity.name} against ${variable.name}`,
    x: paddedAxis(variable.title, variable.unit, xOf(points), 0.06),
    y: paddedAxis(`${quantity.name} (${quantity.unit})`, quantity.unit, [0, ...yOf(quantity.points)], 0.2),
    series: [...groupBy(ascending, ({ row }) => variable.held(row))].map(
      ([name, line]): Series => ({ kind: "points", name, x: xOf(line), y: yOf(line) }),
    ),
    guides: quantity.guides,
  };
}

/** Drift for the rows that give one, and the margin for those that give edges. Every measured row is on some figure. */
export function stabilityFigures(result: CheckResult, rows: readonly StabilityReading[], practice: Practice): Figure[] {
  const judged = result.stabilityPoints ?? [];
  const quantities: Quantity[] = [
    {
      name: "Drift",
      unit: "ppm",
      points: rows.flatMap((row) => (row.driftPpm === undefined ? [] : { row, value: row.driftPpm })),
      guides: [{ axis: "y", at: 0, label: "", kind: "reference" }],
    },
    {
      name: "Margin to the band edge",
      unit: "MHz",
      points: judged.flatMap(({ row: index, marginMHz }) => {
        const row = rows[index];
        return row && row.driftPpm === undefined ? { row, value: marginMHz } : [];
      }),
      guides: [{ axis: "y", at: 0, label: "Band edge", kind: "band" }],
    },
  ];
  const isRated = ({ row }: Point): boolean => Math.abs(row.voltagePercent - RATED_PERCENT) <= EPSILON;
  const inRoom = ({ row }: Point): boolean =>
    Math.abs(row.temperatureC - practice.roomC) <= practice.roomToleranceC + EPSILON;
  const worstRow = rows[leastBy(judged, ({ marginMHz }) => marginMHz)?.row ?? -1];

  return quantities.flatMap((quantity) => {
    const room = quantity.points.filter(inRoom);
    const sweeps: [Variable, Point[]][] = [
      [TEMPERATURE, quantity.points.filter((point) => isRated(point) || !inRoom(point))],
      [room.every(({ row }) => row.voltageV !== undefined) ? VOLTS : VOLTAGE, room.every(isRated) ? [] : room],
    ];
    return sweeps
      .filter(([, points]) => points.length > 0)
      .map(([variable, points]) => {
        const worst = points.find(({ row }) => row === worstRow);
        const callout = worst && {
          x: variable.of(worst.row),
          y: worst.value,
          text: `Margin ${marginText(result.margin, "MHz")} at ${conditionText(worst.row)}${carrierText(worst.row)}`,
          failing: result.status === "fail",
        };
        return { ...figureOf(quantity, variable, points), callout };
      });
  });
}
