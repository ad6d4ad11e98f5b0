import { labSchema } from "@maskbench/rules";
import { Hono } from "hono";
import { getLab, saveLab } from "../../store/records/lab.ts";
import type { Env } from "../context.ts";
import { checked, versioned } from "../edge.ts";

export const labRoutes = new Hono<Env>()
  .get("/", (c) => c.json(getLab(c.env.db)))
  .put("/", checked("json", versioned(labSchema)), (c) => c.json(saveLab(c.env.db, c.req.valid("json"))));
