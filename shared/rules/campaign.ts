import type { Evidence } from "../model/evidence.ts";
import { EPSILON } from "../model/format.ts";
import { type Practice, practiceOf } from "../model/practice.ts";
import type { BandwidthClass, Measured, TransmitterReadings } from "../model/result.ts";
import { type Configuration, portCount, type Run } from "../model/run.ts";
import { groupBy } from "../signal/arrays.ts";
import { readTransmitters, totalOf } from "./readings/transmitter.ts";
import { PSD_LIMIT_DBM, table1Row } from "./standard.ts";

/** 5.3: power decides the class at a bandwidth in Table 1, and PSD at any other. */
export function classBoundary(bandwidthMHz: number): { quantity: "power" | "psd"; lowUpToDbm: number } {
  const row = table1Row(bandwidthMHz);
  return row ? { quantity: "power", lowUpToDbm: row.low } : { quantity: "psd", lowUpToDbm: PSD_LIMIT_DBM.low };
}

type Classing = Pick<BandwidthClass, "highestDbm" | "measured">;

export function classify(bandwidthMHz: number, levelsDbm: readonly (number | null)[]): Classing {
  const known = levelsDbm.filter((levelDbm) => levelDbm !== null);
  if (known.length === 0) return { highestDbm: null, measured: undefined };
  const highestDbm = Math.max(...known);
  return { highestDbm, measured: highestDbm <= classBoundary(bandwidthMHz).lowUpToDbm + EPSILON ? "low" : "high" };
}

/** The configurations of one channel bandwidth, which share a class. */
export interface BandwidthGroup extends BandwidthClass {
  members: Measured[];
  /** The configurations whose deciding total lacks a term. */
  unmeasured: Measured[];
}

/** A run with its readings worked out: what the checks judge. */
export interface Campaign {
  run: Run;
  evidence: Evidence;
  practice: Practice;
  /** In the run's order. */
  members: { measured: Measured; group: BandwidthGroup }[];
  /** Narrowest first. */
  groups: BandwidthGroup[];
  readings: TransmitterReadings[];
}

/** All of a run that a configuration's readings depend on, beside the configuration and its files. */
export type SharedInputs = { [Key in "device" | "paths" | "practice"]: Run[Key] };

export const sharedInputsOf = ({ device, paths, practice }: Run): SharedInputs => ({ device, paths, practice });

export function readConfiguration(configuration: Configuration, inputs: SharedInputs, evidence: Evidence): Measured {
  const transmitters = readTransmitters(configuration, inputs, evidence, practiceOf(inputs));
  return { configuration, transmitters, power: totalOf(transmitters, "power"), psd: totalOf(transmitters, "psd") };
}

export function readCampaign(run: Run, evidence: Evidence): Campaign {
  const inputs = sharedInputsOf(run);
  const all = run.configurations.map((configuration) => readConfiguration(configuration, inputs, evidence));
  return campaignOf(run, evidence, all);
}

export function campaignOf(run: Run, evidence: Evidence, all: readonly Measured[]): Campaign {
  const practice = practiceOf(run);
  const groups = [...groupBy(all, ({ configuration }) => configuration.bandwidthMHz)]
    .sort(([a], [b]) => a - b)
    .map(([bandwidthMHz, members]): BandwidthGroup => {
      const { quantity } = classBoundary(bandwidthMHz);
      const classing = classify(
        bandwidthMHz,
        members.map((member) => member[quantity].valueDbm),
      );
      const unmeasured = members.filter((member) => !member[quantity].whole);
      return { bandwidthMHz, members, unmeasured, ...classing, applied: run.device.declaredClass ?? classing.measured };
    });
  const members = all.flatMap((measured) =>
    groups
      .filter((group) => group.bandwidthMHz === measured.configuration.bandwidthMHz)
      .map((group) => ({ measured, group })),
  );
  return { run, evidence, practice, members, groups, readings: all.flatMap(({ transmitters }) => transmitters) };
}

/** The transmitter numbers, declared or tested, for which no configuration has what `has` looks for. */
export function numbersWithout({ run, readings }: Campaign, has: (readings: TransmitterReadings) => boolean): number[] {
  const found = new Set(readings.filter(has).map(({ number }) => number));
  return Array.from({ length: portCount(run) }, (_, index) => index + 1).filter((number) => !found.has(number));
}

/** Said of a limit that a reading still to come could change. */
export function provisionalClassNotes({ run }: Campaign, group: BandwidthGroup): string[] {
  const provisional = !run.device.declaredClass && group.measured === "low" && group.unmeasured.length > 0;
  return provisional ? ["The low-power class is provisional: readings at this bandwidth are still missing."] : [];
}

/** 5.5 then gives each transmitter its own mask, in every configuration of the bandwidth. */
export function hasSeveralTransmitters(members: readonly Measured[]): boolean {
  return members.some(({ transmitters }) => transmitters.length > 1);
}
