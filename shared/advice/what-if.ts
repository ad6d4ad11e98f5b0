// A what-if changes one bandwidth of a run, and has it judged again.
import type { PowerClass } from "../model/device.ts";
import { findSource, type Source, sourceKey, traceRef } from "../model/evidence.ts";
import type { BandwidthClass, CheckResult, Evaluation, Measured } from "../model/result.ts";
import type { Configuration, Run, TraceUse, Transmitter } from "../model/run.ts";
import { antennaOf, type SoldAntenna } from "../rules/antenna-gain.ts";
import { evaluate } from "../rules/evaluate.ts";

export interface Change {
  /** The configurations that it is made to. */
  ids: readonly string[];
  /** Typed levels and whole traces rise by this, so that each spectrum keeps its shape. */
  raiseDb?: number;
  /** They are judged with this antenna alone. */
  antenna?: SoldAntenna;
  declaredClass?: PowerClass;
  /** Leaves the spurious sweeps out, which hold most of a run's points. */
  levelsOnly?: boolean;
}

/** One bandwidth's part of an evaluation. */
export interface Judged extends Partial<BandwidthClass> {
  bandwidthMHz: number;
  checks: CheckResult[];
  totals: Measured[];
  /** Its class is `class-doubtful`. */
  doubtful: boolean;
}

export function judgedAt({ checks, totals, classes }: Evaluation, bandwidthMHz: number): Judged {
  const here = (one: { bandwidthMHz?: number }): boolean => one.bandwidthMHz === bandwidthMHz;
  const members = totals.filter(({ configuration }) => here(configuration));
  const ids = new Set<string | undefined>(members.map(({ configuration }) => configuration.id));
  const results = checks.filter((result) => here(result) || ids.has(result.configuration));
  const doubtful = results.some(({ findings }) => findings.some(({ code }) => code === "class-doubtful"));
  return { bandwidthMHz, ...classes.find(here), checks: results, totals: members, doubtful };
}

/** Adds the shifted copy to the evidence under a name of its own, since another configuration may share the file. */
function raisedTrace(use: TraceUse, raiseDb: number, evidence: Map<string, Source>): TraceUse {
  const source = findSource(evidence, { ...traceRef(use), kind: "trace" });
  const number = use.trace ?? 1;
  const copy = { ...use, file: `raised ${number}/${use.file}` };
  const traces = source.traces.map((trace, index) =>
    index + 1 === number ? { ...trace, levelsDbm: trace.levelsDbm.map((dbm) => dbm + raiseDb) } : trace,
  );
  evidence.set(sourceKey(traceRef(copy)), { ...source, traces });
  return copy;
}

/** Settings are trimmed lines, so no run has this one. */
const TRIAL_SETTING = "what\nif";

function judgeChanged(run: Run, evaluation: Evaluation, bandwidthMHz: number, change: Change): Judged {
  const { ids, raiseDb = 0, antenna, declaredClass = run.device.declaredClass, levelsOnly } = change;
  const evidence = new Map(evaluation.evidence);
  const raised = ({ powerDbm, psdDbm, traces = [], ...rest }: Transmitter, byDb: number): Transmitter => ({
    ...rest,
    ...(powerDbm !== undefined && { powerDbm: powerDbm + byDb }),
    ...(psdDbm !== undefined && { psdDbm: psdDbm + byDb }),
    traces: traces
      .filter(({ role }) => !levelsOnly || role !== "spurious")
      .map((use) => (byDb === 0 ? use : raisedTrace(use, byDb, evidence))),
  });
  // A radiated reading rests on the gain that it was taken through. That gain stays, and only ceases to cut the limit.
  const fitted = (configuration: Configuration): Partial<Configuration> => ({
    antenna: undefined,
    antennaGainDbi: antennaOf(run.device, configuration).gainDbi,
    antennaDirectional: false,
    powerSetting: TRIAL_SETTING,
  });
  const configurations = run.configurations
    .filter((configuration) => configuration.bandwidthMHz === bandwidthMHz)
    .map((configuration) => {
      const chosen = ids.includes(configuration.id);
      const transmitters = configuration.transmitters.map((transmitter) => raised(transmitter, chosen ? raiseDb : 0));
      return { ...configuration, ...(chosen && antenna && fitted(configuration)), transmitters };
    });
  const antennas = [...(run.device.antennas ?? []), ...(antenna ? [{ ...antenna, powerSetting: TRIAL_SETTING }] : [])];
  const device = { ...run.device, antennas, declaredClass };
  return judgedAt(evaluate({ ...run, device, configurations, stability: [] }, evidence), bandwidthMHz);
}

export type WhatIf = (change: Change) => Judged;

/** No change is judged twice. */
export function whatIfAt(run: Run, evaluation: Evaluation, bandwidthMHz: number): WhatIf {
  const known = new Map<string, Judged>();
  return (change) => {
    const key = JSON.stringify(change);
    const judged = known.get(key) ?? judgeChanged(run, evaluation, bandwidthMHz, change);
    known.set(key, judged);
    return judged;
  };
}
