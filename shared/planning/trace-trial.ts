// What the rules would make of a trace in its place, asked before it is stored.

import { pathFor } from "../measurement/path-loss.ts";
import type { Finding } from "../model/finding.ts";
import { type LossChoice, type LossPath, statesLoss } from "../model/loss.ts";
import type { CorrectedTrace, Evaluation, TransmitterReadings } from "../model/result.ts";
import type { Run } from "../model/run.ts";
import type { Trace } from "../model/trace.ts";
import { at, last } from "../signal/arrays.ts";

/** The path that the first of `choices` to state a loss names, else the port's path that holds the whole trace. */
export function pathOfTrace(
  { paths = [] }: Run,
  { frequenciesHz }: Trace,
  port: number,
  choices: readonly LossChoice[],
): LossPath | undefined {
  const choice = choices.find(statesLoss);
  return choice
    ? paths.find(({ name }) => name === choice.lossPath)
    : pathFor(paths, port, [at(frequenciesHz, 0), last(frequenciesHz)]);
}

/** Only a radiated path can turn a field strength into the level at the port. */
export function fieldStrengthRefusal({ settings }: Trace, path: LossPath | undefined): string | undefined {
  if (!settings.fieldStrength || path?.radiated) return undefined;
  return `It holds a field strength in dBµV/m, which needs a radiated path${path ? `, and ${path.name} is conducted` : ""}. Give its port a radiated path, or export the trace in dBm.`;
}

/** "1.csv" is not named by "11.csv". */
function names(fact: string, name: string): boolean {
  return fact
    .split(name)
    .slice(0, -1)
    .some((before) => /(^|[\s(])$/.test(before));
}

const unsummed = (text: string): string => text.replace(/^Tx \d+: /, "");

/** The open findings that name a trace, or are about a value read from it. Gaps in the campaign are not among them. */
export function findingsAbout(trace: CorrectedTrace, readings: TransmitterReadings, { checks }: Evaluation): Finding[] {
  const { configuration, number, power, psd, obw, peakExcursion } = readings;
  const ofValues = [power, psd, obw, peakExcursion].flatMap((read) => (read?.source === trace ? read.findings : []));
  const found = checks
    .filter((result) => result.configuration === configuration.id && (result.transmitter ?? number) === number)
    .flatMap(({ findings }) => findings)
    .filter(({ transmitter = number }) => transmitter === number)
    .map((finding) => ({ ...finding, fact: unsummed(finding.fact), message: unsummed(finding.message) }))
    .filter(({ fact }) => names(fact, trace.name) || ofValues.some((own) => own.fact === fact));
  return [...new Map(found.map((finding) => [finding.fact, finding])).values()];
}
