import { mapFiles } from "@maskbench/rules";
import { Hono } from "hono";
import { loadFile } from "../../store/files.ts";
import { getIssuing, withRevisions } from "../../store/reports.ts";
import { adoptRun, getRun } from "../../store/runs.ts";
import type { Env } from "../context.ts";
import { bytesResponse } from "../edge.ts";
import { stageRun } from "../staging.ts";

export const transferRoutes = new Hono<Env>()
  .post("/example", async (c) => {
    const { run, files } = await c.env.pool.run("buildExample", null);
    return c.json({ id: adoptRun(c.env.db, await stageRun(c.env, run, files)) });
  })
  .get("/runs/:id/export", async (c) => {
    const entries: Record<string, Uint8Array> = {};
    const run = mapFiles(
      withRevisions(getRun(c.env.db, c.req.param("id")).document, getIssuing(c.env.db, c.req.param("id"))),
      ({ file }) => {
        entries[`files/${file}`] ??= loadFile(c.env.db, file);
        return `files/${file}`;
      },
    );
    entries["run.json"] = new TextEncoder().encode(`${JSON.stringify(run, null, 2)}\n`);
    return bytesResponse(await c.env.pool.run("zip", entries));
  });
