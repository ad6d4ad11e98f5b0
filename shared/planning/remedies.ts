// From a finding's remedy to the measurement that would decide it, with its analyzer settings.

import { overlapHz } from "../measurement/cells.ts";
import { averages } from "../measurement/detection.ts";
import { pathFor } from "../measurement/path-loss.ts";
import { searchRangeHz, traceWithRole } from "../measurement/traces.ts";
import { type Practice, practiceOf } from "../model/practice.ts";
import type { CorrectedTrace, Evaluation, TransmitterReadings } from "../model/result.ts";
import type { Run, TraceRole } from "../model/run.ts";
import type { PlacedFinding } from "../rules/deviation-scope.ts";
import { leastBy } from "../signal/arrays.ts";
import type { RangeHz } from "../signal/cells.ts";
import { type AnalyzerSetup, analyzerSetups, finalSetups } from "./analyzer-setup.ts";
import { finalsOver, rangesNeedingFinals } from "./emissions/finals.ts";
import { type PortPaths, portPaths } from "./port-paths.ts";
import { isTrace } from "./trace-trial.ts";

export interface Measurement {
  /** The transmitter to connect, in the configuration to set. */
  readings: TransmitterReadings;
  role: TraceRole;
  /** One for each sweep to take. */
  setups: AnalyzerSetup[];
  final: boolean;
  gated: boolean;
  /** It would still be judged if it were kept. */
  replaces?: CorrectedTrace;
}

/** Where a finding is mended. One about a whole port or bandwidth goes to its strongest configuration that is to be plotted. */
export function hostOf({ readings }: Evaluation, { result, finding }: PlacedFinding): TransmitterReadings | undefined {
  const remedy = finding.remedy?.action === "measure" ? finding.remedy : undefined;
  const id = remedy?.configuration ?? result.configuration;
  const port = result.transmitter ?? finding.transmitter;
  const there = readings.filter(
    ({ configuration, number }) =>
      number === (port ?? number) &&
      configuration.id === (id ?? configuration.id) &&
      configuration.bandwidthMHz === (result.bandwidthMHz ?? configuration.bandwidthMHz),
  );
  const role = remedy?.role;
  if (role === "power" || role === "psd" || role === "obw") return there.find((own) => !own[role].source) ?? there[0];
  if (id !== undefined) return there[0];
  const masked = there.filter(({ traces }) => traceWithRole(traces, "mask"));
  const planned = there.filter(({ configuration }) => !configuration.powerOnly);
  const best = [masked, planned].find(({ length }) => length > 0) ?? there;
  return leastBy(best, ({ power }) => -(power.value ?? -Infinity)) ?? best[0];
}

/** The trace that a finding would have mended first. */
export function traceAtFault({ traces }: TransmitterReadings, { finding }: PlacedFinding): CorrectedTrace | undefined {
  const key = finding.traces?.[0];
  return key && traces.find((trace) => isTrace(key, trace));
}

const edgesHz = ({ centreHz, spanHz }: AnalyzerSetup): RangeHz => [centreHz - spanHz / 2, centreHz + spanHz / 2];

function sweepSetups(
  rangesHz: readonly RangeHz[],
  final: boolean,
  { configuration, obw, traces }: TransmitterReadings,
  practice: Practice,
  port: PortPaths,
): AnalyzerSetup[] {
  const [planned] = analyzerSetups(configuration, "mask", practice, obw.value);
  const maskRbwHz = traceWithRole(traces, "mask")?.settings.rbwHz ?? planned?.rbwHz;
  if (maskRbwHz === undefined) return [];
  return rangesHz.flatMap((wantedHz) => {
    const rangeHz = overlapHz(wantedHz, searchRangeHz(practice)) ?? wantedHz;
    if (final) return finalSetups(rangeHz, maskRbwHz, port);
    const part = { ...practice, spuriousFromMHz: rangeHz[0] / 1e6, spuriousToMHz: rangeHz[1] / 1e6 };
    // Near the band the search follows the mask trace that was taken, and not the one that was planned.
    return analyzerSetups(configuration, "spurious", part, obw.value, port).flatMap((setup) =>
      setup.detector === "rms" ? finalSetups(edgesHz(setup), maskRbwHz, port, setup.reason) : setup,
    );
  });
}

/** Only what the verdict needs, since each is taken by hand. Capture also measures what is barely under the limit. */
function finalsAskedFor(
  placed: PlacedFinding,
  readings: TransmitterReadings,
  port: PortPaths,
): AnalyzerSetup[] | undefined {
  const [prescan, cellsHz] = [traceAtFault(readings, placed), rangesNeedingFinals(placed.finding)];
  const maskRbwHz = traceWithRole(readings.traces, "mask")?.settings.rbwHz;
  if (!prescan || cellsHz.length === 0 || maskRbwHz === undefined) return undefined;
  return finalsOver(prescan, cellsHz, readings.configuration, maskRbwHz, port);
}

/** Undefined where the remedy is not a measurement, or the run has no transmitter to take it on. */
export function decidingMeasurement(run: Run, evaluation: Evaluation, placed: PlacedFinding): Measurement | undefined {
  const { remedy } = placed.finding;
  if (remedy?.action !== "measure") return undefined;
  const readings = hostOf(evaluation, placed);
  if (!readings) return undefined;
  const { role } = remedy;
  const [practice, port] = [practiceOf(run), portPaths(run, readings)];
  const replaces = remedy.replaces ? traceAtFault(readings, placed) : undefined;
  // A prescan in the place of a sweep that averaged would prove less than it did.
  const final = role === "spurious" && (remedy.final ?? (replaces !== undefined && averages(replaces)));
  const setups =
    role === "spurious"
      ? (finalsAskedFor(placed, readings, port) ??
        sweepSetups(remedy.rangesHz ?? [searchRangeHz(practice)], final, readings, practice, port))
      : analyzerSetups(readings.configuration, role, practice, readings.obw.value);
  return {
    readings,
    role,
    setups: setups.map((setup) => ({
      ...setup,
      path: setup.path ?? readings.transmitter.lossPath ?? pathFor(port.paths, port.number, edgesHz(setup))?.name,
    })),
    final,
    gated: remedy.gated ?? replaces?.use.gated ?? false,
    ...(replaces && { replaces }),
  };
}
