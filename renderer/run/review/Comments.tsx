import { ActionIcon, Button } from "@mantine/core";
import type { CheckResult } from "@maskbench/rules";
import { type CommentPlace, instantText, isOpenComment, type ReviewComment } from "@maskbench/rules/internal";
import { MessageSquare, MessageSquarePlus } from "lucide-react";
import type { ReactElement } from "react";
import { Action } from "../../ui/layout.tsx";
import { useRun } from "../context.ts";
import { isSelected, type Selection } from "../selection.ts";
import { addComment, answerComment, closeComment, openComments, subjectText } from "./review-actions.tsx";
import "./review.css";

export function Said({ by, at, did, text }: { by: string; at: string; did?: string; text?: string }): ReactElement {
  return (
    <div className="prose">
      <b>{by}</b> {did} <span className="dim">{instantText(at)}</span>
      {text && <div>{text}</div>}
    </div>
  );
}

/** `placed` names the comment's cell and leads to it. */
export function Thread({ comment, placed }: { comment: ReviewComment; placed?: boolean }): ReactElement {
  const open = useRun();
  const { on, answers = [] } = comment;
  const isOpen = isOpenComment(comment);
  return (
    <article
      className="callout thread"
      data-status={isOpen ? "incomplete" : "note"}
      aria-label={`Comment by ${comment.by}`}
    >
      <div className="thread-text">
        {placed && <b>{subjectText(on)}</b>}
        <Said {...comment} />
        {answers.map((answer) => (
          <Said key={answer.id} {...answer} did={answer.closes ? "closed it" : "answered"} />
        ))}
      </div>
      {!open.issuing.locked && (
        <Action size="compact-xs" run={() => answerComment(open, comment)}>
          {isOpen ? "Answer" : "Reopen"}
        </Action>
      )}
      {!open.issuing.locked && isOpen && (
        <Action size="compact-xs" aria-label="Close the comment" run={() => closeComment(open, comment)}>
          Close
        </Action>
      )}
      {placed && on && (
        <Button variant="default" size="compact-xs" onClick={() => open.show({ ...on, side: "result" })}>
          Go there
        </Button>
      )}
    </article>
  );
}

/** A comment on a sum has no transmitter, and shows at each of them. */
function isAt({ on }: ReviewComment, cell: Selection): boolean {
  return on !== undefined && isSelected(on, cell);
}

export function CellComments({ cell }: { cell: Selection }): ReactElement | false {
  const comments = useRun().run.review?.comments?.filter((comment) => isAt(comment, cell)) ?? [];
  return (
    comments.length > 0 && (
      <div className="cell-comments">
        {comments.map((comment) => (
          <Thread key={comment.id} comment={comment} />
        ))}
      </div>
    )
  );
}

export function CommentButton({ cell, result }: { cell: Selection; result?: CheckResult }): ReactElement | false {
  const open = useRun();
  const { check, configuration, transmitter, bandwidthMHz } = result ?? cell;
  const on: CommentPlace = { check, configuration, transmitter, bandwidthMHz };
  return (
    !open.issuing.locked && (
      <ActionIcon
        aria-label="Comment on this result"
        title="Comment on this result"
        onClick={() => addComment(open, on)}
      >
        <MessageSquarePlus size={14} />
      </ActionIcon>
    )
  );
}

/** In a cell of the grid. */
export function CommentMark({ cell }: { cell: Selection }): ReactElement | false {
  return (
    openComments(useRun()).some((comment) => isAt(comment, cell)) && (
      <MessageSquare className="comment-mark" size={9} role="img" aria-label="Has an open comment" />
    )
  );
}
