import { randomUUID } from "node:crypto";
import type { Run } from "@maskbench/rules";
import type { ReviewStep } from "@maskbench/rules/internal";
import type { Database } from "../database/database.ts";
import { getOperator, now } from "./history.ts";

/** Who adds to a review, and when. A request never says either. */
export function signedNow(db: Database): Pick<ReviewStep, "id" | "by" | "at"> {
  return { id: randomUUID(), by: getOperator(db), at: now() };
}

export function withStep(run: Run, step: ReviewStep): Run {
  return { ...run, review: { ...run.review, steps: [...(run.review?.steps ?? []), step] } };
}

/** A new revision is reviewed afresh. A run that nobody has reviewed is returned as it is. */
export function withReviewReopened(db: Database, run: Run): Run {
  return run.review?.steps?.length ? withStep(run, { ...signedNow(db), action: "revised" }) : run;
}
