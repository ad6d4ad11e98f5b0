// Everything between a run and a complete verdict, with like findings on one line.
import {
  type CheckName,
  type CheckResult,
  type Evaluation,
  FINDING_TITLES,
  type FindingCode,
  groupBy,
} from "@maskbench/rules";

export interface OpenItem {
  key: string;
  title: string;
  code: FindingCode;
  checks: CheckName[];
  /** One entry for each place that needs attention. */
  entries: { result: CheckResult; message: string }[];
}

const MISSING_TITLES: Partial<Record<CheckName, string>> = {
  mask: "Mask traces missing",
  power: "Power readings missing",
  psd: "PSD readings missing",
  obw: "Occupied bandwidths missing",
  papr: "PAPR readings missing",
  spurious: "Spurious sweeps missing",
  stability: "Stability readings missing",
  coverage: "Channel ranges not declared",
  class: "Class waits for readings",
};

/** A mask trace also gives power, PSD and OBW, so where it is missing those are not listed again. */
function followsFromAnother(
  result: CheckResult,
  code: FindingCode,
  lacksMask: (configuration?: string, transmitter?: number) => boolean,
): boolean {
  if (result.check === "band") return true;
  return (
    code === "missing" &&
    ["power", "psd", "obw", "spurious"].includes(result.check) &&
    lacksMask(result.configuration, result.transmitter)
  );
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
      .map(({ code, message }) => ({ result, code, message })),
  );
  const hasOtherCause = found.some(
    ({ result, code }) => code === "missing" && ["mask", "power", "psd"].includes(result.check),
  );
  const listed = found.filter(({ result, code }) => !(result.check === "class" && code === "missing" && hasOtherCause));
  return [...groupBy(listed, ({ result, code }) => (code === "missing" ? `missing ${result.check}` : code))].flatMap(
    ([key, members]) => {
      const [first] = members;
      if (!first) return [];
      // One trace's fault shows on several checks, and is one thing to mend.
      const distinct = groupBy(members, ({ result, message }) => {
        const [, port = result.transmitter, text = message] = /^Tx (\d+): (.*)/s.exec(message) ?? [];
        return [result.configuration, result.bandwidthMHz, port ?? 1, text].join("|");
      });
      const entries = [...distinct.values()].flatMap((alike) => alike.slice(-1));
      const title = (first.code === "missing" && MISSING_TITLES[first.result.check]) || FINDING_TITLES[first.code];
      return [
        { key, title, code: first.code, checks: [...new Set(members.map(({ result }) => result.check))], entries },
      ];
    },
  );
}

export function failures({ checks }: Evaluation): Map<CheckName, CheckResult[]> {
  const failed = checks.filter(({ status }) => status === "fail").sort((a, b) => (a.margin ?? 0) - (b.margin ?? 0));
  return groupBy(failed, ({ check }) => check);
}
