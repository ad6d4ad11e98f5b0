// Every reading of a run, whatever its form, with its place and its stamp.
import type { CheckName } from "./checks.ts";
import type { Run, Screenshot, TraceUse, Transmitter } from "./run.ts";
import type { StabilityRow } from "./stability.ts";
import { SINGLE_READINGS, type SingleReading, type Taken } from "./taken.ts";

type Path = (string | number)[];

interface Located {
  /** Of the reading in the run. */
  path: Path;
  /** Of its stamp, whether or not it has one. */
  takenPath: Path;
  taken: Taken | undefined;
}

type Held =
  | { kind: SingleReading; value: NonNullable<Transmitter[SingleReading]> }
  | { kind: "trace"; value: TraceUse }
  | { kind: "screenshot"; value: Screenshot };

/** Transmitters count from 1. */
export type TransmitterReading = Located & Held & { configuration: string; transmitter: number };

export type RunReading =
  | TransmitterReading
  | (Located & { kind: "stability"; value: StabilityRow; configuration?: undefined; transmitter?: undefined });

export const SINGLE_READING_CHECKS: Record<SingleReading, CheckName> = {
  powerDbm: "power",
  psdDbm: "psd",
  obwMHz: "obw",
  paprDb: "papr",
  peakExcursionDb: "papr",
  iq: "papr",
  ccdf: "papr",
};

function readingsAt(transmitter: Transmitter, at: Path): (Located & Held)[] {
  const { traces = [], screenshots = [], taken } = transmitter;
  const listed = (list: string, index: number, item: { taken?: Taken }): Located => ({
    path: [...at, list, index],
    takenPath: [...at, list, index, "taken"],
    taken: item.taken,
  });
  return [
    ...SINGLE_READINGS.flatMap((kind) => {
      const value = transmitter[kind];
      if (value === undefined) return [];
      return { kind, value, path: [...at, kind], takenPath: [...at, "taken", kind], taken: taken?.[kind] };
    }),
    ...traces.map((value, index) => ({ kind: "trace" as const, value, ...listed("traces", index, value) })),
    ...screenshots.map((value, index) => ({
      kind: "screenshot" as const,
      value,
      ...listed("screenshots", index, value),
    })),
  ];
}

/** A row that holds only a condition is no reading yet. */
export function isMeasured({ driftPpm, frequencyMHz, lowerEdgeMHz, upperEdgeMHz }: StabilityRow): boolean {
  return (driftPpm ?? frequencyMHz ?? lowerEdgeMHz ?? upperEdgeMHz) !== undefined;
}

/** In the run's order: each transmitter's single readings, traces and screenshots, and last the stability rows. */
export function readingsOfRun({ configurations, stability = [] }: Run): RunReading[] {
  return [
    ...configurations.flatMap(({ id, transmitters }, index) =>
      transmitters.flatMap((transmitter, port) =>
        readingsAt(transmitter, ["configurations", index, "transmitters", port]).map((reading) =>
          Object.assign(reading, { configuration: id, transmitter: port + 1 }),
        ),
      ),
    ),
    ...stability.flatMap((value, row): RunReading[] => {
      const path = ["stability", row];
      return isMeasured(value)
        ? [{ kind: "stability", value, path, takenPath: [...path, "taken"], taken: value.taken }]
        : [];
    }),
  ];
}
