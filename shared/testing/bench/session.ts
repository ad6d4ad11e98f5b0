// A day at the bench as plain data: what was really connected for each reading, and what the engineer entered.
import type { Random } from "../../example/random.ts";
import { type Evaluation, evaluate, type LossTable, type Source, sourceKey, type Trace } from "../../index.ts";
import { antennaFactorRef } from "../../model/evidence.ts";
import { buildRun, type ConfigurationDraft, type Draft, type TransmitterDraft, type UseDraft } from "../runs.ts";
import { type Input, sweepOf, type Tuning } from "./analyzer.ts";
import type { Radio } from "./radio.ts";
import type { Port } from "./spectrum.ts";

export interface Shot extends Tuning {
  input: Input;
  entered: Omit<UseDraft, "data">;
  /** Once it is taken. */
  data?: Trace;
}

export interface Station {
  port: Port;
  number: number;
  padDb: number;
  entered: TransmitterDraft;
  shots: Shot[];
}

/** One configuration. */
export interface Setup {
  /** As it is set, and with the antenna that it has, for this configuration. */
  radio: Radio;
  stations: Station[];
  named: Omit<ConfigurationDraft, "transmitters">;
}

export interface Session extends Setup {
  others: Setup[];
  /** The run, less its configurations. */
  entered: Draft & Required<Pick<Draft, "device">>;
  /** The table that a radiated path names. */
  antennaFactor?: LossTable;
  /** What is done to the files between the analyzer and the run. */
  filing?(configurations: ConfigurationDraft[]): void;
}

export const setupsOf = (session: Session): Setup[] => [session, ...session.others];

/** Takes every shot that is not yet taken, and writes up the run. */
export function carryOut(session: Session, random: Random): Draft {
  const configurations = setupsOf(session).map(({ radio: { bandwidthMHz, centreMHz }, stations, named }) => ({
    bandwidthMHz,
    centreMHz,
    mode: "QPSK",
    ...named,
    transmitters: stations.map(({ entered, shots }) => ({
      ...entered,
      traces: shots.map((shot) => {
        shot.data ??= sweepOf(shot.input, shot, random);
        return { ...shot.entered, data: shot.data };
      }),
    })),
  }));
  session.filing?.(configurations);
  return { ...session.entered, configurations };
}

/** A trace that is used twice is one file's content, so it has one hash. */
export function judgeDraft(draft: Draft, { antennaFactor }: Session): Evaluation {
  const { run, evidence } = buildRun(draft);
  const firstKeys = new Map<Trace | undefined, string>();
  const hashed = [...evidence].map(([key, source]): [string, Source] => {
    if (source.kind !== "trace") return [key, source];
    const sha256 = firstKeys.get(source.traces[0]) ?? key;
    firstKeys.set(source.traces[0], sha256);
    return [key, { ...source, sha256 }];
  });
  for (const { radiated: { antennaFactorFile } = {} } of run.paths ?? [])
    if (antennaFactorFile && antennaFactor)
      hashed.push([sourceKey(antennaFactorRef(antennaFactorFile)), { kind: "loss", sha256: "", ...antennaFactor }]);
  return evaluate(run, new Map(hashed));
}
