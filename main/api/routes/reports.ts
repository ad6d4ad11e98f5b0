import type { ReportInput } from "@maskbench/rules/report";
import { Hono } from "hono";
import { z } from "zod";
import { softwareVersion } from "../../paths.ts";
import type { Database } from "../../store/database.ts";
import { getRun, loadEvidence } from "../../store/runs.ts";
import type { Env } from "../context.ts";
import { bytesResponse, checked } from "../edge.ts";

function reportInput(db: Database, id: string): ReportInput {
  const run = getRun(db, id).document;
  return { run, evidence: loadEvidence(db, run), softwareVersion, date: new Date().toLocaleDateString("en-CA") };
}

function documentResponse({ bytes, warnings }: { bytes: Uint8Array; warnings: string[] }): Response {
  return bytesResponse(bytes, { "x-warnings": encodeURIComponent(JSON.stringify(warnings)) });
}

export const reportRoutes = new Hono<Env>()
  .post("/:id/report", checked("json", z.object({ format: z.enum(["pdf"]) })), async (c) => {
    const input = reportInput(c.env.db, c.req.param("id"));
    return documentResponse(
      await c.env.pool.run("writeReport", { input, format: c.req.valid("json").format }, c.req.raw.signal),
    );
  })
  .get("/:id/bench-sheet", async (c) =>
    documentResponse(await c.env.pool.run("writeBenchSheet", reportInput(c.env.db, c.req.param("id")))),
  );
