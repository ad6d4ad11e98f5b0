// The clauses judge each reading alone. These cross-checks ask whether the readings can all be true together.
import type { Finding } from "../../model/finding.ts";
import type { Campaign } from "../campaign.ts";
import type { Outcome } from "../judge.ts";
import { antennaNotCovered } from "./antenna-not-covered.ts";
import { averagingUnknown, hiddenModeNotes } from "./averaging-unknown.ts";
import { carrierAbsent } from "./carrier-absent.ts";
import { classDoubtful } from "./class-doubtful.ts";
import type { Doubt, Subject } from "./doubt.ts";
import { doubtfulRelief } from "./doubtful-relief.ts";
import { dutyDisagrees } from "./duty-disagrees.ts";
import { dutyNotStated } from "./duty-not-stated.ts";
import { edgesDisagree } from "./edges-disagree.ts";
import { finalDisagrees } from "./final-disagrees.ts";
import { gainSign } from "./gain-sign.ts";
import { lossLeftOut } from "./loss-left-out.ts";
import { modeNotTested } from "./mode-not-tested.ts";
import { readingsDisagree } from "./readings-disagree.ts";
import { recordingOffChannel } from "./recording-off-channel.ts";
import { referenceNotAverage } from "./reference-not-average.ts";
import { sameEvidence } from "./same-evidence.ts";
import { settingNotSwept } from "./setting-not-swept.ts";
import { sweepLossTooSmall } from "./sweep-loss-too-small.ts";
import { transmittersDiffer } from "./transmitters-differ.ts";

const DOUBTS: readonly Doubt[] = [
  lossLeftOut,
  sameEvidence,
  readingsDisagree,
  edgesDisagree,
  averagingUnknown,
  referenceNotAverage,
  carrierAbsent,
  sweepLossTooSmall,
  finalDisagrees,
  classDoubtful,
  dutyNotStated,
  dutyDisagrees,
  recordingOffChannel,
  transmittersDiffer,
  antennaNotCovered,
  settingNotSwept,
  gainSign,
  modeNotTested,
];

export function doubtsIn(campaign: Campaign): (outcome: Outcome) => { findings: Finding[]; notes: string[] } {
  const doubts = DOUBTS.map((doubt) => doubt(campaign));
  const doubtsAbout = (subject: Subject): Finding[] => {
    const findings: Finding[] = [];
    for (const doubt of doubts) findings.push(...doubt(subject));
    return findings;
  };
  const members = new Map<string | undefined, Campaign["members"][number]>(
    campaign.members.map((member) => [member.measured.configuration.id, member]),
  );
  return (outcome) => {
    const member = members.get(outcome.configuration);
    const subject: Subject = {
      ...outcome,
      transmitters: (member?.measured.transmitters ?? []).filter(
        ({ number }) => number === (outcome.transmitter ?? number),
      ),
      group: member?.group ?? campaign.groups.find(({ bandwidthMHz }) => bandwidthMHz === outcome.bandwidthMHz),
    };
    return {
      findings: [...doubtsAbout(subject), ...doubtfulRelief(subject, doubtsAbout)],
      notes: hiddenModeNotes(subject),
    };
  };
}
