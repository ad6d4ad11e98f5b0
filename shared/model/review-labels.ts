// Apart from the rest of the review, since the first screen lists them and must not load the schemas.

export const REVIEW_STATES = ["in-work", "ready", "returned", "approved"] as const;
export type ReviewState = (typeof REVIEW_STATES)[number];

export const REVIEW_STATE_LABELS: Record<ReviewState, string> = {
  "in-work": "In work",
  ready: "Ready for review",
  returned: "Returned",
  approved: "Approved",
};
