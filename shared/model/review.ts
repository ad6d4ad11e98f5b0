// A run's review. It is a record of who said what, and authenticates nobody: see docs/review.md.
import { z } from "zod";
import { CHECK_NAMES } from "./checks.ts";
import { bandwidthMHz, fileName, line, prose, requiredLine, requiredProse } from "./fields.ts";

const sha256 = z.string().regex(/^[0-9a-f]{64}$/, { error: "must be a SHA-256" });
const signed = { id: requiredLine, by: requiredLine, at: z.iso.datetime() };

const approvalSchema = z.strictObject({
  ...signed,
  action: z.literal("approved"),
  note: prose.optional(),
  title: line.optional(),
  /** A PNG or JPEG file. */
  signature: fileName.optional(),
  /** The revision of the report that it is for. */
  revision: z.int().min(1),
  runSha256: sha256,
  resultsSha256: sha256,
});
export type Approval = z.infer<typeof approvalSchema>;

/** `revised` is the opening of a new revision, whose review starts afresh. */
const stepSchema = z.discriminatedUnion("action", [
  z.strictObject({ ...signed, action: z.enum(["ready", "returned", "revised"]), note: prose.optional() }),
  approvalSchema,
]);
export type ReviewStep = z.infer<typeof stepSchema>;

export const commentPlaceSchema = z.strictObject({
  check: z.enum(CHECK_NAMES),
  configuration: requiredLine.optional(),
  transmitter: z.int().min(1).optional(),
  bandwidthMHz: bandwidthMHz.optional(),
});
export type CommentPlace = z.infer<typeof commentPlaceSchema>;

const commentSchema = z.strictObject({
  ...signed,
  text: requiredProse,
  /** The whole run, if absent. */
  on: commentPlaceSchema.optional(),
  /** The last one says whether the comment is closed. */
  answers: z
    .array(z.strictObject({ ...signed, text: prose.optional(), closes: z.literal(true).optional() }))
    .optional(),
});
export type ReviewComment = z.infer<typeof commentSchema>;

/** Its lists are oldest first, and are only added to, so that two workstations' reviews can be put together. */
export const reviewSchema = z.strictObject({
  steps: z.array(stepSchema).optional(),
  comments: z.array(commentSchema).optional(),
});
export type Review = z.infer<typeof reviewSchema>;

export function isOpenComment({ answers }: ReviewComment): boolean {
  return !answers?.at(-1)?.closes;
}

/** Each side keeps its own order whatever its clock said; the time decides only between the sides. */
function interleaved<Entry extends { id: string; at: string }>(ours: Entry[] = [], theirs: Entry[] = []): Entry[] {
  const merged = new Map<string, Entry>();
  const [a, b] = [[...ours], [...theirs]];
  while (a[0] && b[0]) {
    const [first, second] = [a[0], b[0]];
    const oursShared = theirs.some(({ id }) => id === first.id);
    const theirsShared = ours.some(({ id }) => id === second.id);
    const takeOurs = oursShared === theirsShared ? first.at + first.id <= second.at + second.id : theirsShared;
    const next = takeOurs ? first : second;
    merged.set(next.id, next);
    for (const list of [a, b]) while (list[0] && merged.has(list[0].id)) list.shift();
  }
  for (const entry of [...a, ...b]) if (!merged.has(entry.id)) merged.set(entry.id, entry);
  return [...merged.values()];
}

/** All that either review holds. */
export function mergeReviews(ours: Review = {}, theirs: Review = {}): Review | undefined {
  const steps = interleaved(ours.steps, theirs.steps);
  const comments = interleaved(ours.comments, theirs.comments).map((comment) => {
    const [own, other] = [ours, theirs].map((review) => review.comments?.find(({ id }) => id === comment.id));
    const answers = interleaved(own?.answers, other?.answers);
    return { ...comment, ...(answers.length > 0 && { answers }) };
  });
  if (steps.length + comments.length === 0) return undefined;
  return { ...(steps.length > 0 && { steps }), ...(comments.length > 0 && { comments }) };
}
