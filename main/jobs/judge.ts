import {
  type CheckResult,
  dataLabel,
  differencesSinceIssue,
  type Evidence,
  evaluate,
  type Run,
  restsOnDeviation,
  type Verdict,
} from "@maskbench/rules";
import { resultsHash } from "@maskbench/rules/internal";

export interface JudgeTask {
  run: Run;
  evidence: Evidence;
  /** What the report that locks the run showed. */
  issued?: { verdict: Verdict; results: CheckResult[] };
}

/** A run as a list shows it. */
export interface Standing {
  /** A locked run's is the issued one. */
  verdict: Verdict;
  /** The verdict is a pass, and rests on a deviation. */
  withDeviations: boolean;
  dataLabel?: string;
  /** Only where today's rules differ from the issued report, with the number of results that do. */
  today?: { verdict: Verdict; differing: number };
}

export function hashResults({ run, evidence }: JudgeTask): string {
  return resultsHash(evaluate(run, evidence).checks);
}

export function judge({ run, evidence, issued }: JudgeTask): Standing {
  const today = evaluate(run, evidence);
  const { verdict, results } = issued ?? { verdict: today.verdict, results: today.checks };
  const differing = issued ? differencesSinceIssue(issued.results, today.checks).length : 0;
  return {
    verdict,
    withDeviations: verdict === "pass" && results.some(restsOnDeviation),
    dataLabel: dataLabel(run, today.readings),
    ...(differing > 0 && { today: { verdict: today.verdict, differing } }),
  };
}
