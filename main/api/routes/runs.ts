import { runSchema } from "@maskbench/rules";
import { Hono } from "hono";
import { z } from "zod";
import { getIssuing } from "../../store/reports.ts";
import { adoptRun, createRun, deleteRun, getRun, loadEvidence, saveRun } from "../../store/runs.ts";
import type { Env } from "../context.ts";
import { checked, versioned } from "../edge.ts";

const newRunSchema = z.object({ deviceId: z.string().optional(), run: runSchema });

export const runRoutes = new Hono<Env>()
  .post("/", checked("json", newRunSchema), (c) => {
    const { deviceId, run } = c.req.valid("json");
    return c.json({ id: deviceId === undefined ? adoptRun(c.env.db, run) : createRun(c.env.db, deviceId, run) });
  })
  .get("/:id", (c) =>
    c.json({ ...getRun(c.env.db, c.req.param("id")), issuing: getIssuing(c.env.db, c.req.param("id")) }),
  )
  .get("/:id/verdict", async (c) => {
    const run = getRun(c.env.db, c.req.param("id")).document;
    const judged = await c.env.pool.run("judge", { run, evidence: loadEvidence(c.env.db, run) });
    return c.json({ ...judged, locked: getIssuing(c.env.db, c.req.param("id")).locked });
  })
  .put("/:id", checked("json", versioned(runSchema)), (c) =>
    c.json(saveRun(c.env.db, c.req.param("id"), c.req.valid("json"))),
  )
  .delete("/:id", (c) => {
    deleteRun(c.env.db, c.req.param("id"));
    return c.json({});
  });
