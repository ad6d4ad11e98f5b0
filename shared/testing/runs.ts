// Runs written with their traces in place, so that a test shows all that it depends on.
import {
  type CheckName,
  type CheckResult,
  type Configuration,
  type Device,
  type Evaluation,
  type Evidence,
  evaluate,
  type FindingCode,
  type LossTable,
  type Place,
  type Run,
  runSchema,
  type Source,
  type StabilityRow,
  sourceKey,
  type Trace,
  type TraceUse,
  type Transmitter,
  validated,
} from "../index.ts";
import { block, sweep } from "./traces.ts";

export type UseDraft = Omit<TraceUse, "file"> & { data: Trace; loss?: LossTable };
export type TransmitterDraft = Omit<Transmitter, "traces"> & { traces?: UseDraft[]; loss?: LossTable };
export type ConfigurationDraft = Partial<Omit<Configuration, "transmitters">> & { transmitters: TransmitterDraft[] };
export type Draft = Partial<Omit<Run, "device" | "configurations">> & {
  device?: Partial<Device>;
  configurations?: ConfigurationDraft[];
};

/** A valid run and its evidence. Configurations are c1, c2 and so on, 20 MHz wide at 4965 MHz, unless they say otherwise. */
export function buildRun({ device, configurations = [], ...rest }: Draft): { run: Run; evidence: Evidence } {
  const evidence = new Map<string, Source>();
  const stored = (source: Source): string => {
    const file = `${source.kind}-${evidence.size + 1}.csv`;
    evidence.set(sourceKey({ kind: source.kind, file }), source);
    return file;
  };
  const withLoss = <T extends { loss?: LossTable }>({ loss, ...owner }: T) =>
    loss ? { ...owner, lossFile: stored({ kind: "loss", sha256: "", ...loss }) } : owner;
  const traceUse = ({ data, ...use }: UseDraft) => ({
    ...withLoss(use),
    file: stored({ kind: "trace", sha256: "", format: "Test", traces: [data] }),
  });
  const run = {
    format: 1,
    device: { model: "Test radio", modulation: "digital", operation: "other", antennaGainDbi: 0, ...device },
    configurations: configurations.map(({ transmitters, ...configuration }, index) => ({
      id: `c${index + 1}`,
      bandwidthMHz: 20,
      centreMHz: 4965,
      ...configuration,
      transmitters: transmitters.map(({ traces, ...typed }) => ({ ...withLoss(typed), traces: traces?.map(traceUse) })),
    })),
    ...rest,
  };
  return { run: validated(runSchema, run, "The test's run"), evidence };
}

export function judged(draft: Draft): Evaluation {
  const { run, evidence } = buildRun(draft);
  return evaluate(run, evidence);
}

/** One configuration with one transmitter. */
export function lone(
  transmitter: TransmitterDraft,
  { device, ...configuration }: Partial<ConfigurationDraft> & Pick<Draft, "device"> = {},
): Draft {
  return { device, configurations: [{ ...configuration, transmitters: [transmitter] }] };
}

export function withMask(data: Trace = block(), typed: TransmitterDraft = {}): TransmitterDraft {
  return { ...typed, traces: [{ role: "mask", data }, ...(typed.traces ?? [])] };
}

export function resultsOf(check: CheckName, draft: Draft): CheckResult[] {
  return judged(draft).checks.filter((result) => result.check === check);
}

/** The first result of a check at a place. */
export function resultOf(check: CheckName, draft: Draft, place: Place = {}): CheckResult {
  const found = resultsOf(check, draft).find((result) =>
    Object.entries(place).every(([key, value]) => result[key as keyof Place] === value),
  );
  if (!found) throw new Error(`The run has no ${check} check at ${JSON.stringify(place)}.`);
  return found;
}

export function codesOf({ findings }: CheckResult): FindingCode[] {
  return [...new Set(findings.map(({ code }) => code))].sort();
}

/** The five conditions of RSS-Gen: cold, room, hot, low voltage and high voltage. */
export function stabilityRows(reading: Partial<StabilityRow> = { driftPpm: 0 }): StabilityRow[] {
  return [
    { temperatureC: -30, voltagePercent: 100 },
    { temperatureC: 20, voltagePercent: 100 },
    { temperatureC: 50, voltagePercent: 100 },
    { temperatureC: 20, voltagePercent: 85 },
    { temperatureC: 20, voltagePercent: 115 },
  ].map((condition) => ({ ...condition, ...reading }));
}

export function wholeTransmitter(): TransmitterDraft {
  return withMask(block(), { paprDb: 9, traces: [{ role: "spurious", data: sweep() }] });
}

/** A run that passes, with no reading to spare. */
export function wholeRun(transmitters: TransmitterDraft[] = [wholeTransmitter()]): Draft {
  return {
    device: { channels: [{ bandwidthMHz: 20, lowestMHz: 4965, highestMHz: 4965 }] },
    configurations: [{ transmitters }],
    stability: stabilityRows(),
  };
}
