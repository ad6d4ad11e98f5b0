import { type CheckResult, type Evaluation, groupBy, type Run } from "@maskbench/rules";

export interface Judged {
  run: Run;
  evaluation: Evaluation;
}

export interface Pair {
  key: string;
  mine?: CheckResult;
  theirs?: CheckResult;
}

/** Configurations are matched by what was measured, so that a renamed one still finds its twin and a reused name does not. */
function keyed({ run, evaluation }: Judged): Map<string, CheckResult> {
  const alike = groupBy(run.configurations, ({ bandwidthMHz, centreMHz, mode }) =>
    JSON.stringify([bandwidthMHz, centreMHz, mode]),
  );
  const settings = new Map(
    [...alike].flatMap(([setting, members]) =>
      members.map(({ id }, index): [string | undefined, string] => [id, `${setting}${index}`]),
    ),
  );
  return new Map(
    evaluation.checks.map((result) => [
      [result.check, settings.get(result.configuration), result.transmitter, result.bandwidthMHz].join("|"),
      result,
    ]),
  );
}

export function pairResults(mine: Judged, theirs: Judged): Pair[] {
  const [own, other] = [keyed(mine), keyed(theirs)];
  return [...new Set([...own.keys(), ...other.keys()])].map((key) => ({
    key,
    mine: own.get(key),
    theirs: other.get(key),
  }));
}

/** Positive where this run has more margin. */
export function marginChange({ mine, theirs }: Pair): number | null {
  return mine?.margin == null || theirs?.margin == null ? null : mine.margin - theirs.margin;
}
