import { Hono } from "hono";
import type { Env } from "../context.ts";

export const jobRoutes = new Hono<Env>()
  .get("/:name", (c) => c.json({ fraction: c.env.jobs.fractionOf(c.req.param("name")) }))
  .delete("/:name", (c) => {
    c.env.jobs.cancel(c.req.param("name"));
    return c.json({});
  });
