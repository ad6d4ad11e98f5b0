import type { Approval } from "../../model/review.ts";
import { instantText, isTester, reviewStanding, WITHDRAWAL_TEXTS } from "../../model/review-state.ts";
import type { ReportContext } from "../context.ts";
import type { Block, Signer } from "../document.ts";
import { pictureOf } from "../pictures.ts";

const APPROVED_BY = "Approved by";

function approver({ by, title, at, signature }: Approval, { evidence }: ReportContext): Signer {
  const picture = signature === undefined ? undefined : pictureOf(evidence, signature);
  return { role: APPROVED_BY, name: by, title, signed: { at: instantText(at), picture } };
}

/** Only a recorded approval that still holds is printed as one. A typed name waits for the pen. */
export function signaturesBlock(context: ReportContext): Block {
  const { run, evaluation } = context;
  const { testedBy, approvedBy } = run.report ?? {};
  const tester = { role: "Tested by", ...testedBy };
  const { approval, withdrawn } = reviewStanding(run, evaluation);
  if (approval) {
    const note = [
      `Approval recorded by ${approval.by} on ${instantText(approval.at)}.`,
      isTester(run, approval.by) && "The approver is also the tester.",
      `SHA-256 of the run: ${approval.runSha256}`,
    ];
    return { kind: "signatures", signers: [tester, approver(approval, context)], note: note.filter(Boolean).join(" ") };
  }
  const lapsed = withdrawn && withdrawn.because !== "revised" ? withdrawn.because : undefined;
  return {
    kind: "signatures",
    signers: [tester, { role: approvedBy ? "For approval by" : APPROVED_BY, ...approvedBy }],
    note: `No approval is recorded${lapsed ? `: an earlier one is withdrawn, as ${WITHDRAWAL_TEXTS[lapsed]}` : ""}.`,
  };
}
