// A day at the bench as plain data: what was really connected for each reading, and what the engineer entered.
import type { Random } from "../../example/random.ts";
import { type Evaluation, evaluate, type Source, type Trace } from "../../index.ts";
import { buildRun, type Draft, type TransmitterDraft, type UseDraft } from "../runs.ts";
import { type Input, sweepOf, type Tuning } from "./analyzer.ts";
import type { Port, Radio } from "./radio.ts";

export interface Shot extends Tuning {
  input: Input;
  entered: Omit<UseDraft, "data">;
}

export interface Station {
  port: Port;
  number: number;
  padDb: number;
  entered: TransmitterDraft;
  shots: Shot[];
}

export interface Session {
  radio: Radio;
  stations: Station[];
  /** The run, less the configuration that the stations make. */
  entered: Draft & Required<Pick<Draft, "device">>;
  /** What is done to each port's files between the analyzer and the run. */
  filing?(transmitters: TransmitterDraft[]): void;
}

/** Takes every shot, and writes up the run. */
export function carryOut({ radio, stations, entered, filing }: Session, random: Random): Draft {
  const transmitters = stations.map(({ entered: typed, shots }) => ({
    ...typed,
    traces: shots.map((shot) => ({ ...shot.entered, data: sweepOf(shot.input, shot, random) })),
  }));
  filing?.(transmitters);
  const { bandwidthMHz, centreMHz } = radio;
  return { ...entered, configurations: [{ bandwidthMHz, centreMHz, mode: "QPSK", transmitters }] };
}

/** A trace that is used twice is one file's content, so it has one hash. */
export function judgeDraft(draft: Draft): Evaluation {
  const { run, evidence } = buildRun(draft);
  const firstKeys = new Map<Trace | undefined, string>();
  const hashed = [...evidence].map(([key, source]): [string, Source] => {
    if (source.kind !== "trace") return [key, source];
    const sha256 = firstKeys.get(source.traces[0]) ?? key;
    firstKeys.set(source.traces[0], sha256);
    return [key, { ...source, sha256 }];
  });
  return evaluate(run, new Map(hashed));
}
