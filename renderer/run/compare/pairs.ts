import {
  type CheckResult,
  type Configuration,
  type Evaluation,
  groupBy,
  powerSettingOf,
  type Run,
} from "@maskbench/rules";

export interface Judged {
  run: Run;
  evaluation: Evaluation;
}

export interface Pair {
  key: string;
  mine?: CheckResult;
  theirs?: CheckResult;
  /** The radio's power setting in this run and in the other. */
  settings: [string | undefined, string | undefined];
}

const placeOf = ({ bandwidthMHz, centreMHz, mode, antenna }: Configuration): string =>
  JSON.stringify([bandwidthMHz, centreMHz, mode, antenna]);

/** The places that a run measures at several power settings. Elsewhere a retest at a new setting finds its twin. */
function atSeveralSettings({ device, configurations }: Run): string[] {
  return [...groupBy(configurations, placeOf)].flatMap(([place, alike]) =>
    new Set(alike.map((one) => powerSettingOf(device, one))).size > 1 ? place : [],
  );
}

/** Configurations are matched by what was measured, so that a renamed one still finds its twin and a reused name does not. */
function keyed({ run, evaluation }: Judged, bySetting: ReadonlySet<string>): Map<string, CheckResult> {
  const alike = groupBy(run.configurations, (one) =>
    JSON.stringify([placeOf(one), bySetting.has(placeOf(one)) && powerSettingOf(run.device, one)]),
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
  const bySetting = new Set([mine.run, theirs.run].flatMap(atSeveralSettings));
  const [own, other] = [keyed(mine, bySetting), keyed(theirs, bySetting)];
  const settingIn = ({ run }: Judged, result: CheckResult | undefined): string | undefined =>
    powerSettingOf(run.device, run.configurations.find(({ id }) => id === result?.configuration) ?? {});
  return [...new Set([...own.keys(), ...other.keys()])].map((key) => ({
    key,
    mine: own.get(key),
    theirs: other.get(key),
    settings: [settingIn(mine, own.get(key)), settingIn(theirs, other.get(key))],
  }));
}

/** Positive where this run has more margin. */
export function marginChange({ mine, theirs }: Pair): number | null {
  return mine?.margin == null || theirs?.margin == null ? null : mine.margin - theirs.margin;
}
