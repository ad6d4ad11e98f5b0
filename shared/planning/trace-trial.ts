// What the rules would make of a trace in its place, asked before it is stored.

import { pointsHz } from "../measurement/cells.ts";
import { pathFor } from "../measurement/path-loss.ts";
import { lossNeededHz, searchRangeHz } from "../measurement/traces.ts";
import { causeKey, type Finding, type TraceKey } from "../model/finding.ts";
import { type LossChoice, type LossPath, statesLoss } from "../model/loss.ts";
import { practiceOf } from "../model/practice.ts";
import type { CorrectedTrace, Evaluation, TransmitterReadings } from "../model/result.ts";
import type { Run } from "../model/run.ts";
import type { Trace, TraceRole } from "../model/trace.ts";

/**
 * The path that the first of `choices` to state a loss names, else the port's path that holds the trace. Of a spurious
 * sweep it need hold only the part in the search range.
 */
export function pathOfTrace(
  run: Run,
  trace: Trace,
  port: number,
  choices: readonly LossChoice[],
  role: TraceRole = "mask",
): LossPath | undefined {
  const { paths = [] } = run;
  const choice = choices.find(statesLoss);
  return choice
    ? paths.find(({ name }) => name === choice.lossPath)
    : pathFor(paths, port, lossNeededHz(trace, role, searchRangeHz(practiceOf(run))) ?? pointsHz(trace));
}

/** Only a radiated path can turn a field strength into the level at the port. */
export function fieldStrengthRefusal({ settings }: Trace, path: LossPath | undefined): string | undefined {
  if (!settings.fieldStrength || path?.radiated) return undefined;
  return `It holds a field strength in dBµV/m, which needs a radiated path${path ? `, and ${path.name} is conducted` : ""}. Give its port a radiated path, or export the trace in dBm.`;
}

export function isTrace({ role, file, trace = 1 }: TraceKey, { use }: CorrectedTrace): boolean {
  return role === use.role && file === use.file && trace === (use.trace ?? 1);
}

/** For display: the caller knows the transmitter. */
const unsummed = (text: string): string => text.replace(/^Tx \d+: /, "");

/** The open findings about a trace, or about a value read from it. Gaps in the campaign are not among them. */
export function findingsAbout(trace: CorrectedTrace, readings: TransmitterReadings, { checks }: Evaluation): Finding[] {
  const { configuration, number, power, psd, obw, peakExcursion } = readings;
  const ofValues = [power, psd, obw, peakExcursion].flatMap((read) => (read?.source === trace ? read.findings : []));
  const found = checks
    .filter((result) => result.configuration === configuration.id && (result.transmitter ?? number) === number)
    .flatMap(({ findings }) => findings)
    .filter(({ transmitter = number }) => transmitter === number)
    .filter(
      (finding) =>
        finding.traces?.some((key) => isTrace(key, trace)) ||
        ofValues.some((own) => causeKey(own) === causeKey(finding)),
    )
    .map((finding) => ({ ...finding, fact: unsummed(finding.fact), message: unsummed(finding.message) }));
  return [...new Map(found.map((finding) => [finding.fact, finding])).values()];
}
