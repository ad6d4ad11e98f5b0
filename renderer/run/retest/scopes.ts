// The ways of choosing cells to retest.
import { CHECK_NAMES, type Evaluation, placeText, type Run, type StabilityRow } from "@maskbench/rules";
import {
  type Cell,
  checkOfReading,
  declaredFirmware,
  isMeasured,
  readingsBehind,
  transmitterReadings,
} from "@maskbench/rules/internal";
import { SHORT_NAMES } from "../results/labels.ts";
import type { Selection } from "../selection.ts";

export interface Scope {
  label: string;
  cells: Cell[];
  stability?: StabilityRow[];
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
  const isOld = ({ taken }: Pick<StabilityRow, "taken">): boolean =>
    Boolean(fvin && taken?.firmware && taken.firmware.trim() !== fvin);
  const measured = run.stability?.filter(isMeasured) ?? [];
  const failing = checks.filter(({ status }) => status === "fail");
  const failingRows = failing
    .flatMap(({ stabilityPoints = [] }) => stabilityPoints)
    .flatMap(({ row, marginMHz }) => (marginMHz < 0 && run.stability?.[row]) || []);
  const onOldFirmware = transmitterReadings(run)
    .filter(isOld)
    .map((reading) => ({ ...reading, check: checkOfReading(reading) }));
  const all: Scope[] = [
    ...(selection ? ofSelection(run, selection) : []),
    { label: "All that fail", cells: failing, stability: failingRows },
    { label: `All on other firmware than ${fvin}`, cells: onOldFirmware, stability: measured.filter(isOld) },
    ...run.configurations.map(({ id }) => ({ label: `All of ${id}`, cells: everyCheck(id) })),
    { label: "All of frequency stability", cells: [], stability: measured },
  ];
  return all.filter(({ cells, stability = [] }) => stability.length + readingsBehind(run, cells).length > 0);
}
