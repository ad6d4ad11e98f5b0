import { runSchema } from "@maskbench/rules";
import { fieldOf, refuseOversizeRun } from "@maskbench/rules/internal";
import { Hono } from "hono";
import { z } from "zod";
import { listRunFacts } from "../../store/records/run-facts.ts";
import { adoptRun, createRun, deleteRun, getRun, loadMeasurements, saveRun } from "../../store/records/runs.ts";
import { asNextRevision } from "../../store/reports/numbering.ts";
import { getIssuing, lockingReport, withRevisions } from "../../store/reports/reports.ts";
import type { Env } from "../context.ts";
import { checked, versioned } from "../edge.ts";

const newRunSchema = z.object({ deviceId: z.string().optional(), run: runSchema });
const newRun = checked("json", newRunSchema, (body) => refuseOversizeRun(fieldOf(body, "run"), "The run"));
const editedRun = checked("json", versioned(runSchema), (body, c) =>
  refuseOversizeRun(fieldOf(body, "document"), "The run", () => getRun(c.env.db, c.req.param("id") ?? "").document),
);

export const runRoutes = new Hono<Env>()
  .get("/", checked("query", newRunSchema.pick({ deviceId: true })), async (c) =>
    c.json(await listRunFacts(c.env.db, c.req.valid("query").deviceId, c.req.raw.signal)),
  )
  .post("/", newRun, (c) => {
    const { deviceId, run } = c.req.valid("json");
    return c.json({ id: deviceId === undefined ? adoptRun(c.env.db, run) : createRun(c.env.db, deviceId, run) });
  })
  .get("/:id", (c) => {
    const [{ db }, id] = [c.env, c.req.param("id")];
    const [stored, issuing] = [getRun(db, id), getIssuing(db, id)];
    if (issuing.draftReason !== undefined)
      issuing.draftRevision = asNextRevision(db, withRevisions(stored.document, issuing)).report.revisions.length;
    return c.json({ ...stored, issuing, issued: lockingReport(db, id, issuing) });
  })
  .get("/:id/verdict", async (c) => {
    const [{ db, pool }, id] = [c.env, c.req.param("id")];
    const [run, issuing] = [getRun(db, id).document, getIssuing(db, id)];
    const issued = lockingReport(db, id, issuing);
    // A list that is left no longer wants its verdicts, and the run that is opened needs the cores.
    const { signal } = c.req.raw;
    const standing = await pool.run("judge", { run, evidence: loadMeasurements(db, run), issued }, { signal });
    return c.json({ ...standing, locked: issuing.locked, lastIssued: issuing.reports.at(-1) });
  })
  .put("/:id", editedRun, (c) => c.json(saveRun(c.env.db, c.req.param("id"), c.req.valid("json"))))
  .delete("/:id", (c) => {
    deleteRun(c.env.db, c.req.param("id"));
    return c.json({});
  });
