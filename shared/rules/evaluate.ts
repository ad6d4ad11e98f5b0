import type { Evidence } from "../model/evidence.ts";
import type { CheckResult, Evaluation } from "../model/result.ts";
import type { Run } from "../model/run.ts";
import { type Part, partsOf, weigh } from "./allowances/weigh.ts";
import { antennaStandings } from "./antenna-standing.ts";
import { calibrationFindingsIn } from "./calibration.ts";
import { type Campaign, readCampaign } from "./campaign.ts";
import { checkBand } from "./checks/band.ts";
import { checkBandwidth, checkObw } from "./checks/bandwidth.ts";
import { checkClass } from "./checks/class.ts";
import { checkCoverage } from "./checks/coverage.ts";
import { checkMask } from "./checks/mask.ts";
import { checkModulation } from "./checks/modulation.ts";
import { checkPapr, PAPR_CHECK } from "./checks/papr.ts";
import { checkPower, checkPsd } from "./checks/power.ts";
import { checkSpurious, SPURIOUS_CHECK } from "./checks/spurious.ts";
import { checkStability } from "./checks/stability.ts";
import { type Subject, subjectsIn } from "./cross-checks/cross-check.ts";
import { doubtfulRelief } from "./cross-checks/doubtful-relief.ts";
import { crossChecksIn } from "./cross-checks/index.ts";
import { notesOn } from "./cross-checks/notes.ts";
import { guardBandFindings } from "./decision.ts";
import { liftingIn } from "./deviations.ts";
import { firmwareBehind } from "./firmware.ts";
import { judge, type Lifting, type Outcome, verdictOf } from "./judge.ts";
import { isRadiated } from "./readings/sources.ts";
import { retestFindings, withRetests } from "./retests.ts";
import { withStandIns } from "./worst-case.ts";

const RULES = [
  checkModulation,
  checkBandwidth,
  checkClass,
  checkPower,
  checkPsd,
  checkObw,
  checkBand,
  withRetests(PAPR_CHECK, checkPapr),
  checkMask,
  withRetests(SPURIOUS_CHECK, checkSpurious),
  checkStability,
  checkCoverage,
];

/** Judges a validated run against RSS-111 Issue 5. The screen, the command line and the report all call this. */
export function evaluate(run: Run, evidence: Evidence = new Map()): Evaluation {
  return judgeCampaign(readCampaign(run, evidence));
}

/** An outcome with every finding that stands at any margin, and the allowances that are still to be weighed. */
interface Examined {
  outcome: Outcome;
  subject: Subject;
  parts: Part[];
}

function examinerOf(campaign: Campaign): (outcome: Outcome) => Examined {
  const { run } = campaign;
  const subjectOf = subjectsIn(campaign);
  const crossChecksOn = crossChecksIn(campaign);
  const lapsedFor = calibrationFindingsIn(run, campaign.readings);
  return (outcome) => {
    const subject = subjectOf(outcome);
    const covered = withStandIns(subject, campaign);
    const firmware = firmwareBehind(run, subject);
    const findings = [
      ...(covered.findings ?? []),
      ...retestFindings(subject, covered.findings),
      ...crossChecksOn(subject),
      ...doubtfulRelief(subject, crossChecksOn),
      ...lapsedFor(outcome),
      ...firmware.findings,
      ...guardBandFindings(outcome, run),
    ];
    const notes = [...(outcome.notes ?? []), ...notesOn(subject)];
    const radiated = subject.transmitters.some((readings) => isRadiated(outcome.check, readings));
    // Added to in place: copying every outcome twice more would be a fifth of an edit's time.
    Object.assign(outcome, covered, firmware, { findings, notes }, radiated && { radiated });
    return { outcome, subject, parts: partsOf(run.device, subject) };
  };
}

function resultOf({ outcome, subject, parts }: Examined, lifting: Lifting): CheckResult {
  const { leastMargin, allowances, sweeps, findings, working } = weigh(
    subject,
    parts,
    (found) => lifting(found) !== undefined,
  );
  const all = {
    findings: [...(outcome.findings ?? []), ...findings],
    working: [...(outcome.working ?? []), ...working],
  };
  return judge(Object.assign({ leastMargin, allowances }, outcome, all, sweeps && { sweeps }), lifting);
}

/** Makes every check, on readings that are already worked out. */
export function judgeCampaign(campaign: Campaign): Evaluation {
  const { run, evidence, readings, members, groups } = campaign;
  const examine = examinerOf(campaign);
  const examined = RULES.flatMap((rule) => rule(campaign).map(examine));
  const liftingOf = liftingIn(run, () => examined.map((each) => resultOf(each, () => undefined)));
  const checks = examined.map((each) => resultOf(each, liftingOf(each.outcome)));
  return {
    verdict: verdictOf(checks),
    checks,
    readings,
    totals: members.map(({ measured }) => measured),
    classes: groups.map(({ bandwidthMHz, highestDbm, measured, applied }) => ({
      bandwidthMHz,
      highestDbm,
      measured,
      applied,
    })),
    antennas: groups.flatMap((group) => antennaStandings(run.device, group)),
    evidence,
  };
}
