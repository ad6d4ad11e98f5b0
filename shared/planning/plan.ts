import type { Device } from "../model/device.ts";
import { EPSILON, trimmed } from "../model/format.ts";
import type { Practice } from "../model/practice.ts";
import type { Configuration, Run, StabilityRow } from "../model/run.ts";
import { inVolts } from "../model/stability.ts";
import { neededChannels } from "../rules/checks/coverage.ts";
import { neededConditions, RATED_PERCENT } from "../rules/checks/stability.ts";
import { distinctAscending, groupBy } from "../signal/arrays.ts";
import { plannedAntennas } from "./antennas.ts";
import { freeName, shortNames } from "./short-names.ts";

const TEMPERATURE_STEP_C = 10;

/** A channel is named by its centre where "low" and "high" would not tell it apart. */
function plannedChannels(
  device: Device,
  practice: Practice,
): { bandwidthMHz: number; centreMHz: number; name: string }[] {
  return [...groupBy(device.channels ?? [], ({ bandwidthMHz }) => bandwidthMHz)]
    .sort(([a], [b]) => a - b)
    .flatMap(([bandwidthMHz, ranges]) => {
      const needed = ranges.flatMap((range) => neededChannels(range, practice));
      const byPosition = ranges.length === 1 && needed.length > 1;
      return distinctAscending(needed.map(({ centreMHz }) => centreMHz)).map((centreMHz, index) => ({
        bandwidthMHz,
        centreMHz,
        name: `${trimmed(bandwidthMHz)}-${byPosition ? needed[index]?.position : trimmed(centreMHz)}`,
      }));
    });
}

/** In volts, where they are known. */
export function plannedCondition({ temperatureC, voltagePercent, voltageV }: StabilityRow): StabilityRow {
  return { temperatureC, ...(voltageV === undefined ? { voltagePercent } : { voltageV }), planned: true };
}

/** The conditions that the rules need, with every 10 °C between the coldest and the hottest. */
export function plannedConditions(device: Device, practice: Practice): StabilityRow[] {
  const needed = neededConditions(device, practice);
  const { coldC, roomC, hotC } = practice;
  const temperaturesC = [coldC, roomC, hotC];
  for (let step = Math.ceil(coldC / TEMPERATURE_STEP_C); step * TEMPERATURE_STEP_C < hotC - EPSILON; step++)
    temperaturesC.push(step * TEMPERATURE_STEP_C || 0);
  return [
    ...distinctAscending(temperaturesC).map((temperatureC) => ({
      temperatureC,
      voltagePercent: RATED_PERCENT,
      voltageV: device.ratedVoltageV,
    })),
    ...needed.filter(({ voltagePercent }) => voltagePercent !== RATED_PERCENT),
  ].map(plannedCondition);
}

/** Every bandwidth, needed channel, mode and power setting of the device, with the worst antenna and no reading. */
export function proposePlan(
  device: Device,
  practice: Practice,
): { configurations: Configuration[]; stability: StabilityRow[] } {
  const modes = device.modes?.length ? [...new Set(device.modes)] : [undefined];
  const antennas = plannedAntennas(device);
  const modeNames = shortNames(modes.map((mode) => mode ?? ""));
  const antennaNames =
    antennas.length > 1 ? shortNames(antennas.map((one) => one.antenna ?? one.powerSetting ?? "")) : [];
  const taken = new Set<string>();
  // Setting by setting, so that the radio is set once for each.
  const configurations = antennas.flatMap((antenna, antennaIndex) =>
    plannedChannels(device, practice).flatMap(({ name, ...channel }) =>
      modes.map((mode, modeIndex) => ({
        id: freeName([name, modeNames[modeIndex], antennaNames[antennaIndex]].filter(Boolean).join("-"), taken),
        ...channel,
        ...(mode !== undefined && { mode }),
        ...antenna,
        transmitters: Array.from({ length: device.transmitterCount ?? 1 }, () => ({})),
      })),
    ),
  );
  return { configurations, stability: plannedConditions(device, practice) };
}

export function kept<T extends object, K extends keyof T>(source: T, keys: readonly K[]): Pick<T, K> {
  return Object.fromEntries(keys.flatMap((key) => (source[key] === undefined ? [] : [[key, source[key]]]))) as Pick<
    T,
    K
  >;
}

/** For a retest. Only the fields named here are copied, so that no reading can come along. */
export function copyPlan(run: Run): Run {
  const copy: Run = {
    ...kept(run, ["format", "rssGenEdition", "practice", "practiceConfirmed"]),
    ...kept(run, ["lab", "uncertainty", "decisionRule", "device", "paths"]),
    configurations: run.configurations.map((configuration) => ({
      ...kept(configuration, ["id", "bandwidthMHz", "centreMHz", "mode", "dutyCycle", "burstPeriodMs", "powerOnly"]),
      ...kept(configuration, ["antenna", "powerSetting", "antennaGainDbi", "antennaDirectional"]),
      transmitters: configuration.transmitters.map((transmitter) =>
        kept(transmitter, ["lossDb", "lossFile", "lossRead", "lossPath"]),
      ),
    })),
    stability: run.stability?.map((row) => ({
      ...plannedCondition(inVolts(row, run.device)),
      ...kept(row, ["nominalMHz"]),
    })),
  };
  // The copy shares no object with the original.
  return JSON.parse(JSON.stringify(copy)) as Run;
}
