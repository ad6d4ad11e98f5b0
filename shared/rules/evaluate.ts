import type { Evidence } from "../model/evidence.ts";
import { atOnce, type Steps } from "../model/pieces.ts";
import type { CheckResult, Evaluation } from "../model/result.ts";
import type { Run } from "../model/run.ts";
import { calibrationFindingsIn } from "./calibration.ts";
import { type Campaign, readCampaign } from "./campaign.ts";
import { checkBand } from "./checks/band.ts";
import { checkBandwidth, checkObw } from "./checks/bandwidth.ts";
import { checkClass } from "./checks/class.ts";
import { checkCoverage } from "./checks/coverage.ts";
import { checkMask } from "./checks/mask.ts";
import { checkModulation } from "./checks/modulation.ts";
import { checkPapr } from "./checks/papr.ts";
import { checkPower, checkPsd } from "./checks/power.ts";
import { checkSpurious } from "./checks/spurious.ts";
import { checkStability } from "./checks/stability.ts";
import { guardBandFindings } from "./decision.ts";
import { liftingIn } from "./deviations.ts";
import { doubtsIn } from "./doubts/index.ts";
import { judge, type Outcome, verdictOf } from "./judge.ts";

const RULES = [
  checkModulation,
  checkBandwidth,
  checkClass,
  checkPower,
  checkPsd,
  checkObw,
  checkBand,
  checkPapr,
  checkMask,
  checkSpurious,
  checkStability,
  checkCoverage,
];

/** Judges a validated run against RSS-111 Issue 5. The screen, the command line and the report all call this. */
export function evaluate(run: Run, evidence: Evidence = new Map()): Evaluation {
  return atOnce(judging(readCampaign(run, evidence)));
}

/** Makes every check, a rule at a time. */
export function* judging(campaign: Campaign): Steps<Evaluation> {
  const { run } = campaign;
  const lapsedFor = calibrationFindingsIn(run, campaign.readings);
  const doubtsAbout = doubtsIn(campaign);
  const liftingOf = liftingIn(campaign);
  const resultOf = (outcome: Outcome): CheckResult => {
    const doubts = doubtsAbout(outcome);
    const findings = [
      ...(outcome.findings ?? []),
      ...doubts.findings,
      ...lapsedFor(outcome),
      ...guardBandFindings(outcome, run),
    ];
    return judge({ ...outcome, findings, notes: [...(outcome.notes ?? []), ...doubts.notes] }, liftingOf(outcome));
  };
  let checks: CheckResult[] = [];
  for (const rule of RULES) {
    yield;
    checks = checks.concat(rule(campaign).map(resultOf));
  }
  return { verdict: verdictOf(checks), checks, readings: campaign.readings };
}
