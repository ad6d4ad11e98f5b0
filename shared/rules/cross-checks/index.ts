// The clauses judge each reading alone. These cross-checks ask whether the readings can all be true together.

import type { Finding } from "../../model/finding.ts";
import { antennaOfLowReading, maskOfLowReading } from "../allowances/knock-on.ts";
import type { Campaign } from "../campaign.ts";
import { antennaNotCovered } from "./antenna-not-covered.ts";
import { classDoubtful } from "./class-doubtful.ts";
import type { CrossCheck, Subject } from "./cross-check.ts";
import { dutyDisagrees } from "./duty-disagrees.ts";
import { dutyNotStated } from "./duty-not-stated.ts";
import { edgesDisagree } from "./edges-disagree.ts";
import { finalDisagrees } from "./final-disagrees.ts";
import { finalPath } from "./final-path.ts";
import { gainSign } from "./gain-sign.ts";
import { lossLeftOut } from "./loss-left-out.ts";
import { modeNotTested } from "./mode-not-tested.ts";
import { nearField } from "./near-field.ts";
import { radiatedAntenna } from "./radiated-antenna.ts";
import { readingsDisagree } from "./readings-disagree.ts";
import { recordingOffChannel } from "./recording-off-channel.ts";
import { sameEvidence } from "./same-evidence.ts";
import { settingNotSwept } from "./setting-not-swept.ts";
import { sweepCarrier } from "./sweep-carrier.ts";
import { transmittersDiffer } from "./transmitters-differ.ts";

const CROSS_CHECKS: readonly CrossCheck[] = [
  lossLeftOut,
  sameEvidence,
  readingsDisagree,
  edgesDisagree,
  nearField,
  sweepCarrier,
  finalDisagrees,
  finalPath,
  classDoubtful,
  dutyNotStated,
  dutyDisagrees,
  recordingOffChannel,
  transmittersDiffer,
  antennaNotCovered,
  settingNotSwept,
  maskOfLowReading,
  antennaOfLowReading,
  radiatedAntenna,
  gainSign,
  modeNotTested,
];

export function crossChecksIn(campaign: Campaign): (subject: Subject) => Finding[] {
  const crossChecks = CROSS_CHECKS.map((crossCheck) => crossCheck(campaign));
  return (subject) => {
    const findings: Finding[] = [];
    for (const crossCheck of crossChecks) findings.push(...crossCheck(subject));
    return findings;
  };
}
