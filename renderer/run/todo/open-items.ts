// Everything between a run and a complete verdict, with like findings on one line.
import {
  type CheckName,
  type CheckResult,
  causeKey,
  type Evaluation,
  FINDING_TITLES,
  type FindingCode,
  groupBy,
  type PlacedFinding,
} from "@maskbench/rules";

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
  class: "Class waits for readings",
};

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

export const portOf = ({ result, finding }: PlacedFinding): number | undefined =>
  result.transmitter ?? finding.transmitter;

/**
 * A cause that reaches several configurations has a line of its own, so that mending or excusing it leaves the others.
 * Faults of one kind that each touch one configuration, such as a wrong VBW in every trace, share a line.
 */
function byLine(found: readonly PlacedFinding[]): Map<string, PlacedFinding[]> {
  const widespread = new Set(
    [...groupBy(found, ({ finding }) => causeKey(finding))]
      .filter(([, alike]) => new Set(alike.flatMap(({ result }) => result.configuration ?? [])).size > 1)
      .map(([cause]) => cause),
  );
  return groupBy(found, ({ result, finding }) => {
    if (finding.code === "missing") return `missing ${result.check}`;
    return widespread.has(causeKey(finding)) ? causeKey(finding) : finding.code;
  });
}

export function openItems({ checks, readings }: Evaluation): OpenItem[] {
  const maskless = groupBy(
    readings.filter(({ traces }) => !traces.some(({ use }) => use.role === "mask")),
    ({ configuration }): string | undefined => configuration.id,
  );
  const lacksMask = (configuration?: string, transmitter?: number): boolean =>
    maskless.get(configuration)?.some(({ number }) => number === (transmitter ?? number)) ?? false;
  const found = checks.flatMap((result) =>
    result.findings
      .filter(({ code }) => !followsFromAnother(result, code, lacksMask))
      .map((finding) => ({ result, finding })),
  );
  const hasOtherCause = found.some(
    ({ result, finding }) => finding.code === "missing" && ["mask", "power", "psd"].includes(result.check),
  );
  const listed = found.filter(
    ({ result, finding }) => !(result.check === "class" && finding.code === "missing" && hasOtherCause),
  );
  return [...byLine(listed)].flatMap(([key, findings]) => {
    const [first] = findings;
    if (!first) return [];
    const { code } = first.finding;
    // One trace's fault shows on several checks, and is one thing to mend.
    const distinct = groupBy(findings, (placed) => {
      const { result, finding } = placed;
      return [result.configuration, result.bandwidthMHz, portOf(placed) ?? 1, causeKey(finding)].join("|");
    });
    const entries = [...distinct.values()].flatMap((alike) => alike.slice(-1));
    const title = (code === "missing" && MISSING_TITLES[first.result.check]) || FINDING_TITLES[code];
    return [{ key, title, code, checks: [...new Set(findings.map(({ result }) => result.check))], entries, findings }];
  });
}

export function failures({ checks }: Evaluation): Map<CheckName, CheckResult[]> {
  const failed = checks.filter(({ status }) => status === "fail").sort((a, b) => (a.margin ?? 0) - (b.margin ?? 0));
  return groupBy(failed, ({ check }) => check);
}
