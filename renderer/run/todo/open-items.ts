// Everything between a run and a complete verdict, with like findings on one line.

import {
  type CheckName,
  type CheckResult,
  causeKey,
  checkOfRole,
  type Evaluation,
  type FindingCode,
  groupBy,
  type PlacedFinding,
} from "@maskbench/rules";
import { awaitsStandIn, findingTitle, hostOf, planAsksFor } from "@maskbench/rules/internal";

export interface OpenItem {
  key: string;
  title: string;
  code: FindingCode;
  checks: CheckName[];
  /** One entry for each place that needs attention. */
  entries: PlacedFinding[];
  /** The same, on every check that shows it. */
  findings: PlacedFinding[];
}

const MISSING_TITLES: Partial<Record<CheckName, string>> = {
  mask: "Mask traces missing",
  power: "Power readings missing",
  psd: "PSD readings missing",
  obw: "Occupied bandwidths missing",
  papr: "PAPR readings missing",
  spurious: "Spurious sweeps missing",
  stability: "Stability readings missing",
  coverage: "Channels not declared or planned",
  class: "Power class needs more readings",
};

function titleOf({ result: { check }, finding }: PlacedFinding): string {
  if (finding.code !== "missing") return findingTitle(finding);
  if (check === "stability" && finding.remedy?.action === "measure") return "Stability needs an occupied bandwidth";
  return MISSING_TITLES[check] ?? findingTitle(finding);
}

/** A mask trace also gives power, PSD and OBW, so where it is missing those are not listed again. */
function followsFromAnother(
  result: CheckResult,
  code: FindingCode,
  lacksMask: (configuration?: string, transmitter?: number) => boolean,
): boolean {
  if (result.check === "band") return code === "missing";
  return (
    code === "missing" &&
    ["power", "psd", "obw", "spurious"].includes(result.check) &&
    lacksMask(result.configuration, result.transmitter)
  );
}

/** What a power-only configuration lacks, and is not asked for until it is clear that no plots stand for it. */
export function isSpared(evaluation: Evaluation, placed: PlacedFinding): boolean {
  const { code, remedy } = placed.finding;
  if (code !== "missing" || remedy?.action !== "measure") return false;
  if ((remedy.configuration ?? placed.result.configuration) === undefined) return false;
  const host = hostOf(evaluation, placed);
  // Sweeps are judged against the mask trace beside them, for which no other can stand.
  if (!host || host.traces.some(({ use }) => use.role === "spurious")) return false;
  return !planAsksFor(host.configuration, checkOfRole(remedy.role)) && awaitsStandIn(evaluation, host);
}

const portOf = ({ result, finding }: PlacedFinding): number | undefined => result.transmitter ?? finding.transmitter;

/**
 * A cause that reaches several configurations has a line of its own, so that mending or excusing it leaves the others.
 * Faults of one kind that each touch one configuration, such as a wrong VBW in every trace, share a line.
 */
function byLine(
  found: readonly PlacedFinding[],
  isUncovered: (placed: PlacedFinding) => boolean,
): Map<string, PlacedFinding[]> {
  const widespread = new Set(
    [...groupBy(found, ({ finding }) => causeKey(finding))]
      .filter(([, alike]) => new Set(alike.flatMap(({ result }) => result.configuration ?? [])).size > 1)
      .map(([cause]) => cause),
  );
  return groupBy(found, ({ result, finding }) => {
    if (finding.code === "missing") return `missing ${result.check} ${isUncovered({ result, finding })}`;
    return `${finding.kind} ${widespread.has(causeKey(finding)) ? causeKey(finding) : finding.code}`;
  });
}

export function openItems(evaluation: Evaluation): OpenItem[] {
  const { checks, readings } = evaluation;
  const powerOnly = new Set(readings.flatMap(({ configuration }) => (configuration.powerOnly ? configuration.id : [])));
  const isUncovered = ({ result, finding }: PlacedFinding): boolean =>
    finding.code === "missing" && result.check === "mask" && powerOnly.has(result.configuration ?? "");
  const all = checks
    .flatMap((result) => result.findings.map((finding) => ({ result, finding })))
    .filter((placed) => powerOnly.size === 0 || !isSpared(evaluation, placed));
  const maskless = groupBy(
    all.filter(
      ({ result, finding: { code, remedy } }) =>
        result.check === "mask" && code === "missing" && remedy?.action === "measure" && remedy.role === "mask",
    ),
    ({ result }) => result.configuration,
  );
  const lacksMask = (configuration?: string, transmitter?: number): boolean =>
    maskless.get(configuration)?.some(({ result }) => result.transmitter === (transmitter ?? result.transmitter)) ??
    false;
  const found = all.filter(({ result, finding }) => !followsFromAnother(result, finding.code, lacksMask));
  const hasOtherCause = found.some(
    ({ result, finding }) => finding.code === "missing" && ["mask", "power", "psd"].includes(result.check),
  );
  const listed = found.filter(
    ({ result, finding }) => !(result.check === "class" && finding.code === "missing" && hasOtherCause),
  );
  return [...byLine(listed, isUncovered)].flatMap(([key, findings]) => {
    const [first] = findings;
    if (!first) return [];
    const { code } = first.finding;
    // One trace's fault shows on several checks, and is one thing to mend.
    const distinct = groupBy(findings, (placed) => {
      const { result, finding } = placed;
      return [result.configuration, result.bandwidthMHz, portOf(placed) ?? 1, causeKey(finding)].join("|");
    });
    const entries = [...distinct.values()].flatMap((alike) => alike.slice(-1));
    const title = isUncovered(first) ? "Power only, but no plot is at as much power" : titleOf(first);
    return [{ key, title, code, checks: [...new Set(findings.map(({ result }) => result.check))], entries, findings }];
  });
}

export function failures({ checks }: Evaluation): Map<CheckName, CheckResult[]> {
  const failed = checks.filter(({ status }) => status === "fail").sort((a, b) => (a.margin ?? 0) - (b.margin ?? 0));
  return groupBy(failed, ({ check }) => check);
}
