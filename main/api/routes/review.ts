import { commentPlaceSchema } from "@maskbench/rules/internal";
import { Hono } from "hono";
import { z } from "zod";
import { ConflictError } from "../../store/database/errors.ts";
import { addComment, answerComment, recordApproval, recordStep } from "../../store/records/review.ts";
import { getRun, loadMeasurements } from "../../store/records/runs.ts";
import type { Env } from "../context.ts";
import { checked } from "../edge.ts";

const text = z.string().trim().min(1, { error: "must not be empty" }).max(20_000);
const stepSchema = z.object({
  action: z.enum(["ready", "returned", "approved"]),
  version: z.int(),
  note: text.optional(),
});
const answerSchema = z
  .object({ text: text.optional(), closes: z.literal(true).optional() })
  .refine((answer) => answer.text || answer.closes, { error: "must not be empty", path: ["text"] });

export const reviewRoutes = new Hono<Env>()
  .post("/:id/review", checked("json", stepSchema), async (c) => {
    const [id, { action, ...decision }] = [c.req.param("id"), c.req.valid("json")];
    if (action === "approved") {
      const { version, document: run } = getRun(c.env.db, id);
      if (version !== decision.version)
        throw new ConflictError("The run has changed since you looked at it, so it was not approved. Check it again.");
      const resultsSha256 = await c.env.pool.run("hashResults", { run, evidence: loadMeasurements(c.env.db, run) });
      recordApproval(c.env.db, id, resultsSha256, decision);
    } else recordStep(c.env.db, id, action, decision);
    return c.json({});
  })
  .post("/:id/comments", checked("json", z.object({ text, on: commentPlaceSchema.optional() })), (c) => {
    addComment(c.env.db, c.req.param("id"), c.req.valid("json"));
    return c.json({});
  })
  .post("/:id/comments/:comment", checked("json", answerSchema), (c) => {
    answerComment(c.env.db, c.req.param("id"), c.req.param("comment"), c.req.valid("json"));
    return c.json({});
  });
