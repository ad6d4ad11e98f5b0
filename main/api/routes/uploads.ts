import { Hono } from "hono";
import { z } from "zod";
import type { Env } from "../context.ts";
import { checked } from "../edge.ts";

const sliceSchema = z.object({
  offsetBytes: z
    .string()
    .regex(/^\d{1,15}$/)
    .transform(Number),
});

export const uploadRoutes = new Hono<Env>()
  .post("/", (c) => c.json({ id: c.env.uploads.begin() }))
  .put("/:id", checked("query", sliceSchema), async (c) => {
    const { offsetBytes } = c.req.valid("query");
    return c.json({ sizeBytes: await c.env.uploads.append(c.req.param("id"), offsetBytes, c.req.raw.body) });
  })
  .delete("/:id", (c) => {
    c.env.uploads.cancel(c.req.param("id"));
    return c.json({});
  });
