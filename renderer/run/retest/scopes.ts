// The ways of choosing cells to retest.
import { CHECK_NAMES, type Evaluation, placeText, type Run } from "@maskbench/rules";
import {
  type Cell,
  checkOfReading,
  declaredFirmware,
  readingsBehind,
  transmitterReadings,
} from "@maskbench/rules/internal";
import { SHORT_NAMES } from "../results/labels.ts";
import type { Selection } from "../selection.ts";

export interface Scope {
  label: string;
  cells: Cell[];
}

const everyCheck = (configuration: string, transmitter?: number): Cell[] =>
  CHECK_NAMES.map((check) => ({ check, configuration, transmitter }));

function ofSelection(run: Run, { check, configuration, transmitter }: Selection): Scope[] {
  if (configuration === undefined) return [];
  const row = { configuration, transmitter };
  // A sum is every port's.
  const cell = check === "power" || check === "psd" ? { check, configuration } : { check, ...row };
  return [
    { label: `This cell: ${SHORT_NAMES[check]}, ${placeText(cell)}`, cells: [cell] },
    { label: `This row: ${placeText(row)}`, cells: everyCheck(configuration, transmitter) },
    {
      label: `This port: Tx ${transmitter} of every configuration`,
      cells: run.configurations.flatMap(({ id }) => everyCheck(id, transmitter)),
    },
  ];
}

/** Those that would supersede something, the likeliest first. */
export function retestScopes(run: Run, { checks }: Evaluation, selection?: Selection): Scope[] {
  const fvin = declaredFirmware(run.device);
  const onOldFirmware = transmitterReadings(run)
    .filter(({ taken }) => fvin && taken?.firmware && taken.firmware.trim() !== fvin)
    .map((reading) => ({ ...reading, check: checkOfReading(reading) }));
  const all = [
    ...(selection ? ofSelection(run, selection) : []),
    { label: "All that fail", cells: checks.filter(({ status }) => status === "fail") },
    { label: `All on other firmware than ${fvin}`, cells: onOldFirmware },
    ...run.configurations.map(({ id }) => ({ label: `All of ${id}`, cells: everyCheck(id) })),
  ];
  return all.filter(({ cells }) => readingsBehind(run, cells).length > 0);
}
