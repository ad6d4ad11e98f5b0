import { sweptHz } from "../../measurement/cells.ts";
import type { CorrectedTrace, Evaluation, TransmitterReadings } from "../../model/result.ts";
import { type Sweep, searchOf } from "../../rules/sweeps.ts";
import { groupBy } from "../../signal/arrays.ts";
import { numberCell, numberColumn, paragraph, statedCell, table, textCell, textColumn } from "../blocks.ts";
import type { Block, Cell } from "../document.ts";
import { analyzerText, enteredNote, settingCells } from "./settings.ts";
import { casesText } from "./swept-cases.ts";

interface PlacedSweep extends Sweep {
  readings: TransmitterReadings;
}

function sweepCells({ trace, final }: Sweep): Cell[] {
  return [
    textCell(final ? "Final" : "Prescan"),
    ...sweptHz(trace).map((hz) => statedCell(Math.round(hz / 1e3) / 1e3)),
    ...settingCells([trace]),
    numberCell(trace.frequenciesHz.length, 0),
  ];
}

function pathName({ loss }: CorrectedTrace): string {
  if (!loss.stated) return "No loss stated";
  return loss.path?.name ?? (loss.flat ? `${loss.label} loss` : loss.label);
}

/** A line for each path, with the cases that were swept through it. */
function takenCell(alike: readonly PlacedSweep[]): Cell {
  const lines = [...groupBy(alike, ({ trace }) => pathName(trace))].map(
    ([path, through]) => `${path}: ${casesText(through.map(({ readings }) => readings))}`,
  );
  return textCell(lines.join("\n"));
}

const COLUMNS = [
  textColumn("Sweep", 37),
  numberColumn("Start", 38, "MHz"),
  numberColumn("Stop", 38, "MHz"),
  textColumn("RBW", 40),
  textColumn("VBW", 38),
  textColumn("Detector", 40),
  textColumn("Trace mode", 43),
  textColumn("Averaging", 46),
  numberColumn("Points", 33),
  textColumn("Path: cases", 151),
];

/** Every spurious sweep, in a table for each analyzer. Only sweeps that agree in every column share a row. */
export function sweepTables(evaluation: Evaluation): Block[] {
  const taken = evaluation.readings
    .flatMap((readings) => searchOf(readings).sweeps.map((sweep): PlacedSweep => ({ ...sweep, readings })))
    .sort((a, b) => +a.final - +b.final || sweptHz(a.trace)[0] - sweptHz(b.trace)[0]);
  return [...groupBy(taken, ({ trace }) => analyzerText(trace))].flatMap(([analyzer, sweeps]) => {
    const rows = [...groupBy(sweeps, (sweep) => JSON.stringify(sweepCells(sweep))).values()].map((alike) => [
      ...alike.slice(0, 1).flatMap(sweepCells),
      takenCell(alike),
    ]);
    const name = analyzer || "analyzer not stated";
    return [
      paragraph(`Sweeps, ${name}${enteredNote(rows)}:`, "lead"),
      ...table(`Sweeps: ${name}`, COLUMNS, rows).map((block) => ({ ...block, dense: true })),
    ];
  });
}
