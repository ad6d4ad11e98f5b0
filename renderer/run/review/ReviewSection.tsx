import { Group, Text } from "@mantine/core";
import { isOpenComment, isTester, REVIEW_STATE_LABELS, type ReviewStep } from "@maskbench/rules/internal";
import type { ReactElement } from "react";
import { Link } from "wouter";
import { Action, Section } from "../../ui/layout.tsx";
import { useRun } from "../context.ts";
import { exportRun } from "../run-actions.ts";
import { Said, Thread } from "./Comments.tsx";
import { addComment, decide, standingOf, withdrawalText } from "./review-actions.tsx";

const DEEDS: Record<ReviewStep["action"], string> = {
  ready: "marked it ready",
  returned: "returned it",
  approved: "approved it",
  revised: "opened a new revision",
};
const TONES = { "in-work": "incomplete", ready: "note", returned: "incomplete", approved: "note" };

/** In the run's header, once there is a review. Never green, which would read as a pass. */
export function ReviewBadge(): ReactElement | false {
  const open = useRun();
  const { state, withdrawn } = standingOf(open);
  return (
    (state !== "in-work" || withdrawn !== undefined) && (
      <Link
        href={`/runs/${open.id}/todo`}
        className="badge review-badge"
        data-status={TONES[state]}
        title={withdrawn && withdrawalText(withdrawn)}
      >
        {withdrawn ? "Approval withdrawn" : REVIEW_STATE_LABELS[state]}
      </Link>
    )
  );
}

export function ReviewSection(): ReactElement {
  const open = useRun();
  const { steps = [], comments = [] } = open.run.review ?? {};
  const { state, approval, withdrawn } = standingOf(open);
  const closed = comments.filter((comment) => !isOpenComment(comment));
  const actions = !open.issuing.locked && (
    <Group gap="xs">
      <Action run={() => addComment(open)}>Comment on the run</Action>
      {state !== "in-work" && <Action run={() => exportRun(open)}>Export to send</Action>}
      {(state === "in-work" || state === "returned") && <Action run={() => decide(open, "ready")}>Mark ready</Action>}
      {(state === "ready" || state === "approved") && <Action run={() => decide(open, "returned")}>Return</Action>}
      {state !== "approved" && (
        <Action variant={state === "ready" ? "filled" : "default"} run={() => decide(open, "approved")}>
          Approve
        </Action>
      )}
    </Group>
  );
  return (
    <Section title="Review" hint={REVIEW_STATE_LABELS[state]} actions={actions}>
      {steps.length + comments.length === 0 && <Text c="dimmed">Nobody has reviewed this run.</Text>}
      {steps.map((step) => (
        <Said key={step.id} {...step} did={DEEDS[step.action]} text={step.note} />
      ))}
      {approval && (
        <div className="callout" data-status="note">
          {isTester(open.run, approval.by) && "The approver is also the tester. "}
          SHA-256 of the approved run: {approval.runSha256}
        </div>
      )}
      {withdrawn && (
        <div className="callout" data-status="incomplete">
          {withdrawalText(withdrawn)}
        </div>
      )}
      {[...comments.filter(isOpenComment), ...closed].map((comment) => (
        <Thread key={comment.id} comment={comment} placed />
      ))}
    </Section>
  );
}
