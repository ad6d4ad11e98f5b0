import { Hono } from "hono";
import { z } from "zod";
import { softwareVersion } from "../../paths.ts";
import { getRun, loadEvidence } from "../../store/runs.ts";
import type { Env } from "../context.ts";
import { bytesResponse, checked } from "../edge.ts";

export const reportRoutes = new Hono<Env>().post(
  "/:id/report",
  checked("json", z.object({ format: z.enum(["pdf"]) })),
  async (c) => {
    const { db, pool } = c.env;
    const run = getRun(db, c.req.param("id")).document;
    const input = {
      run,
      evidence: loadEvidence(db, run),
      softwareVersion,
      date: new Date().toLocaleDateString("en-CA"),
    };
    const { bytes, warnings } = await pool.run(
      "writeReport",
      { input, format: c.req.valid("json").format },
      c.req.raw.signal,
    );
    return bytesResponse(bytes, { "x-warnings": encodeURIComponent(JSON.stringify(warnings)) });
  },
);
