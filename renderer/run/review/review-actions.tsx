import { Text } from "@mantine/core";
import { CHECKS, counted, placeText } from "@maskbench/rules";
import {
  type CommentPlace,
  instantText,
  isOpenComment,
  isTester,
  type ReviewComment,
  type ReviewStanding,
  reviewStanding,
  WITHDRAWAL_TEXTS,
} from "@maskbench/rules/internal";
import { z } from "zod";
import { api, json } from "../../api/client.ts";
import { refreshCatalog } from "../../api/queries.ts";
import { fieldsOf } from "../../editing/Fields.tsx";
import { openForm } from "../../editing/form-dialog.tsx";
import { rejectedTexts } from "../../editing/SaveState.tsx";
import type { OpenRun } from "../context.ts";

const { ProseField } = fieldsOf<{ note?: string } | { text: string }>();

const route = api.runs[":id"];
const standings = new WeakMap<OpenRun, ReviewStanding>();

/** A locked run's approval stands with its issued results. Kept, since it hashes the whole run. */
export function standingOf(open: OpenRun): ReviewStanding {
  const { run, evaluation, issued, issuing } = open;
  const standing =
    standings.get(open) ??
    reviewStanding(run, { checks: issued?.results ?? evaluation.checks, revision: issuing.draftRevision });
  standings.set(open, standing);
  return standing;
}

export function openComments({ run }: OpenRun): ReviewComment[] {
  return run.review?.comments?.filter(isOpenComment) ?? [];
}

export function subjectText(on: CommentPlace | undefined): string {
  return on ? [CHECKS[on.check].title, placeText(on)].filter(Boolean).join(", ") : "The whole run";
}

export function withdrawalText({ approval, because }: NonNullable<ReviewStanding["withdrawn"]>): string {
  return `The approval by ${approval.by} on ${instantText(approval.at)} is withdrawn: ${WITHDRAWAL_TEXTS[because]}.`;
}

function openCommentsText(open: OpenRun): string | false {
  const { length } = openComments(open);
  return length > 0 && `${counted(length, "comment")} ${length > 1 ? "are" : "is"} still open.`;
}

/** What the dialog that issues the report says of its review. */
export function reviewText(open: OpenRun): string {
  const { approval, withdrawn, last } = standingOf(open);
  return [
    approval
      ? `Approved by ${approval.by} on ${instantText(approval.at)}.`
      : "No approval is recorded, so the approver's signature stays a blank line.",
    approval && isTester(open.run, approval.by) && "The approver is also the tester, and the report says so.",
    withdrawn && withdrawalText(withdrawn),
    last?.action === "returned" && `${last.by} returned this run.`,
    openCommentsText(open),
  ]
    .filter(Boolean)
    .join(" ");
}

/** The main process writes the review, so the page saves first and then takes up what was written. */
async function record({ editor }: OpenRun, send: () => Promise<unknown>): Promise<void> {
  await editor.flush();
  try {
    await send();
  } finally {
    await editor.refresh();
  }
}

const DECISIONS = {
  ready: { title: "Mark the run ready for review", action: "Mark ready" },
  returned: { title: "Return the run to its tester", action: "Return" },
  approved: { title: "Approve the run", action: "Approve" },
};

export async function decide(open: OpenRun, action: keyof typeof DECISIONS): Promise<void> {
  const { id, editor, run } = open;
  await editor.flush();
  const [refused] = rejectedTexts(editor.state.rejected);
  if (refused) throw new Error(`${refused} Mend or discard it first.`);
  const { version } = editor;
  const { name } = await json(api.operator.$get());
  const cautions = [
    isTester(run, name) && "You are also this run's tester, and the report will say so.",
    openCommentsText(open),
  ].filter((text) => text !== false);
  await openForm({
    ...DECISIONS[action],
    schema: z.object({ note: z.string().optional() }),
    initial: {},
    fields: (
      <>
        <Text>
          This is recorded under the operator's name, <b>{name}</b>. If that is not you, change it at the foot of the
          sidebar first.
          {action === "approved" && " The report prints the approval, and any later edit withdraws it."}
        </Text>
        {action === "approved" &&
          cautions.map((text) => (
            <div key={text} className="callout" data-status="incomplete">
              {text}
            </div>
          ))}
        <ProseField path={["note"]} label="Note" autoFocus />
      </>
    ),
    submit: ({ note }) =>
      record(open, () =>
        route.review.$post({ param: { id }, json: { action, version, note: note?.trim() || undefined } }),
      ),
  });
  await refreshCatalog();
}

function askText(title: string, action: string, submit: (text: string) => Promise<void>): Promise<void> {
  return openForm({
    title,
    action,
    schema: z.object({ text: z.string() }),
    initial: {},
    fields: <ProseField path={["text"]} label={action} required autoFocus />,
    submit: ({ text }) => submit(text),
  });
}

export function addComment(open: OpenRun, on?: CommentPlace): Promise<void> {
  return askText(subjectText(on), "Comment", (text) =>
    record(open, () => route.comments.$post({ param: { id: open.id }, json: { text, on } })),
  );
}

function sendAnswer(open: OpenRun, comment: ReviewComment, answer: { text?: string; closes?: true }): Promise<void> {
  return record(open, () =>
    route.comments[":comment"].$post({ param: { id: open.id, comment: comment.id }, json: answer }),
  );
}

export function answerComment(open: OpenRun, comment: ReviewComment): Promise<void> {
  return askText(`Answer ${comment.by}`, "Answer", (text) => sendAnswer(open, comment, { text }));
}

export function closeComment(open: OpenRun, comment: ReviewComment): Promise<void> {
  return sendAnswer(open, comment, { closes: true });
}
