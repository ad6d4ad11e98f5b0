import { Hono } from "hono";
import { z } from "zod";
import type { Archive } from "../../archive/format.ts";
import { summaryOf } from "../../archive/summary.ts";
import { adoptRun } from "../../store/runs.ts";
import { gatherArchive, importArchive } from "../../store/transfer.ts";
import type { Env, Services } from "../context.ts";
import { bytesResponse, checked } from "../edge.ts";
import { stageRun } from "../staging.ts";

async function exported({ db, pool }: Services, scope: Archive["scope"], id: string): Promise<Response> {
  return bytesResponse(await pool.run("writeArchive", gatherArchive(db, scope, id)));
}

export const transferRoutes = new Hono<Env>()
  .post("/example", async (c) => {
    const { run, files } = await c.env.pool.run("buildExample", null);
    return c.json({ id: adoptRun(c.env.db, await stageRun(c.env, run, files)) });
  })
  .get("/runs/:id/export", (c) => exported(c.env, "run", c.req.param("id")))
  .get("/devices/:id/export", (c) => exported(c.env, "device", c.req.param("id")))
  .post("/archives/upload", checked("query", z.object({ name: z.string().min(1).max(4096) })), async (c) => {
    const input = { zip: new Uint8Array(await c.req.arrayBuffer()), name: c.req.valid("query").name };
    const archive = await c.env.pool.run("openArchive", input, { signal: c.req.raw.signal });
    const { device, runs } = importArchive(c.env.db, archive);
    const page = archive.scope === "run" && runs[0] ? `/runs/${runs[0].id}` : `/devices/${archive.device.id}`;
    return c.json({ device, runs, page, message: summaryOf(archive.scope, device, runs) });
  });
