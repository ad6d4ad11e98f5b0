// What a guided stability pass still has to read, and in what order.
import { EPSILON } from "../model/format.ts";
import { practiceOf } from "../model/practice.ts";
import type { TransmitterReadings } from "../model/result.ts";
import type { Run } from "../model/run.ts";
import { type StabilityRow, stabilityReadings } from "../model/stability.ts";
import { measuredEdges, RATED_PERCENT } from "../rules/checks/stability.ts";
import { BAND_MHZ } from "../rules/standard.ts";
import { leastBy } from "../signal/arrays.ts";

export interface StabilityStep {
  /** Its position in the run's list. */
  row: number;
  reads: "frequencyMHz" | "lowerEdgeMHz" | "upperEdgeMHz";
  centreMHz: number;
  /** The configuration to set, on its first port. */
  readings: TransmitterReadings;
}

/** Each temperature once: the room's, then up from the coldest, so that the radio ends warm and dry. */
function openRows(run: Run): (StabilityRow & { row: number })[] {
  const { roomC, roomToleranceC } = practiceOf(run);
  const away = (temperatureC: number): number => Number(Math.abs(temperatureC - roomC) > roomToleranceC);
  const offRated = (percent: number): number => Number(Math.abs(percent - RATED_PERCENT) > EPSILON);
  return stabilityReadings(run)
    .map((reading, row) => ({ ...reading, row }))
    .filter((reading) => reading.driftPpm === undefined && !measuredEdges(reading))
    .sort(
      (a, b) =>
        away(a.temperatureC) - away(b.temperatureC) ||
        a.temperatureC - b.temperatureC ||
        offRated(a.voltagePercent) - offRated(b.voltagePercent) ||
        a.voltagePercent - b.voltagePercent,
    );
}

function carrierSteps(run: Run, all: readonly TransmitterReadings[]): StabilityStep[] {
  const statedMHz = run.stability?.find(({ nominalMHz }) => nominalMHz !== undefined)?.nominalMHz;
  return openRows(run).flatMap(({ row, nominalMHz = statedMHz }) => {
    const wantedMHz = nominalMHz ?? (BAND_MHZ.lower + BAND_MHZ.upper) / 2;
    const readings = leastBy(all, ({ configuration }) => Math.abs(configuration.centreMHz - wantedMHz));
    if (!readings) return [];
    return { row, reads: "frequencyMHz", centreMHz: nominalMHz ?? readings.configuration.centreMHz, readings };
  });
}

/** The configuration that reaches furthest: by its OBW on any port, or by its channel while that is unknown. */
function outermost(all: readonly TransmitterReadings[], side: -1 | 1): TransmitterReadings | undefined {
  const furthest = leastBy(all, ({ obw: { edges }, configuration: { centreMHz, bandwidthMHz } }) => {
    const edgeMHz = side < 0 ? edges?.lowerMHz : edges?.upperMHz;
    return -side * (edgeMHz ?? centreMHz + (side * bandwidthMHz) / 2);
  });
  return all.find(({ configuration }) => configuration.id === furthest?.configuration.id);
}

function edgeSteps(run: Run, all: readonly TransmitterReadings[], last?: StabilityStep): StabilityStep[] {
  const steps: StabilityStep[] = [];
  const channels = { lowerEdgeMHz: outermost(all, -1), upperEdgeMHz: outermost(all, 1) };
  for (const open of openRows(run)) {
    const sides = ["lowerEdgeMHz", "upperEdgeMHz"] as const;
    // Each condition starts on the channel on which the one before ended.
    for (const reads of (steps.at(-1) ?? last)?.reads === "upperEdgeMHz" ? [...sides].reverse() : sides) {
      const readings = channels[reads];
      if (readings && open[reads] === undefined)
        steps.push({ row: open.row, reads, centreMHz: readings.configuration.centreMHz, readings });
    }
  }
  return steps;
}

/** Worked out from the rows that lack a reading, so that a pass which was stopped resumes. */
export function openStabilitySteps(
  run: Run,
  readings: readonly TransmitterReadings[],
  way: "carrier" | "edges",
  last?: StabilityStep,
): StabilityStep[] {
  return way === "carrier" ? carrierSteps(run, readings) : edgeSteps(run, readings, last);
}

/** Changes `row`. One simulated edge is enough to mark it. */
export function recordStabilityStep(row: StabilityRow, step: StabilityStep, mhz: number, simulated: boolean): void {
  const other = { frequencyMHz: undefined, lowerEdgeMHz: row.upperEdgeMHz, upperEdgeMHz: row.lowerEdgeMHz }[step.reads];
  if (step.reads === "frequencyMHz") {
    delete row.lowerEdgeMHz;
    delete row.upperEdgeMHz;
    row.nominalMHz = step.centreMHz;
  }
  row[step.reads] = mhz;
  if (simulated) row.simulated = true;
  else if (other === undefined) delete row.simulated;
  if (step.reads === "frequencyMHz" || other !== undefined) delete row.planned;
}
