import { InputError, localDay, type Run } from "@maskbench/rules";
import { REPORT_FORMATS, type ReportInput } from "@maskbench/rules/report";
import { Hono } from "hono";
import { z } from "zod";
import { softwareVersion } from "../../paths.ts";
import type { Database } from "../../store/database.ts";
import { loadFile, storedName } from "../../store/files.ts";
import { getIssued, getIssuing, lockingReport, openRevision, recordIssue, withRevisions } from "../../store/reports.ts";
import { getRun, loadEvidence } from "../../store/runs.ts";
import type { Env } from "../context.ts";
import { bytesResponse, checked } from "../edge.ts";

function inputFor(db: Database, run: Run): ReportInput {
  return { run, evidence: loadEvidence(db, run), softwareVersion, date: localDay() };
}

function documentResponse({ bytes, warnings }: { bytes: Uint8Array; warnings: string[] }): Response {
  return bytesResponse(bytes, { "x-warnings": encodeURIComponent(JSON.stringify(warnings)) });
}

function issuedPdf(db: Database, id: string, revision: number): Response {
  return bytesResponse(loadFile(db, storedName(getIssued(db, id, revision).sha256, "The issued report")));
}

const job = z.string().optional();

export const reportRoutes = new Hono<Env>()
  .post("/:id/report", checked("json", z.object({ format: z.enum(REPORT_FORMATS), job })), async (c) => {
    const { db, pool, jobs } = c.env;
    const [id, { format, job: name }] = [c.req.param("id"), c.req.valid("json")];
    const issuing = getIssuing(db, id);
    const issued = lockingReport(db, id, issuing);
    if (issued && format === "pdf") return issuedPdf(db, id, issued.revision);
    const input = inputFor(db, withRevisions(getRun(db, id).document, issuing));
    // Word and workbook copies of an issued report are written afresh, so they must say what the PDF said.
    const mustShow = issued?.results;
    return documentResponse(
      await jobs.run(name, (watch) => pool.run("writeReport", { input, format, mustShow }, watch)),
    );
  })
  .get("/:id/bench-sheet", async (c) =>
    documentResponse(
      await c.env.pool.run("writeBenchSheet", inputFor(c.env.db, getRun(c.env.db, c.req.param("id")).document)),
    ),
  )
  .get("/:id/reports/:revision", (c) => issuedPdf(c.env.db, c.req.param("id"), Number(c.req.param("revision"))))
  .post(
    "/:id/issue",
    checked("json", z.object({ version: z.int(), job, despiteWarnings: z.boolean().optional() })),
    async (c) => {
      const { db, pool, jobs } = c.env;
      const [id, { version, job: name, despiteWarnings }] = [c.req.param("id"), c.req.valid("json")];
      const issuing = getIssuing(db, id);
      if (issuing.locked) throw new InputError("This revision has already been issued.");
      const draft = withRevisions(getRun(db, id).document, issuing);
      if (!draft.report.number?.trim()) throw new InputError("Give the report a number before it is issued.");
      const revisions = draft.report.revisions.map((revision) => ({ issuedOn: localDay(), ...revision }));
      const run = { ...draft, report: { ...draft.report, revisions } };
      const { bytes, warnings, verdict, results } = await jobs.run(name, (watch) =>
        pool.run("writeReport", { input: inputFor(db, run), format: "pdf" }, watch),
      );
      if (warnings.length > 0 && !despiteWarnings) return c.json({ warnings });
      recordIssue(db, id, { version, run, verdict, results, softwareVersion, pdf: bytes });
      return c.json({ warnings: [] });
    },
  )
  .post("/:id/revise", checked("json", z.object({ reason: z.string().trim().min(1).max(20_000) })), (c) => {
    openRevision(c.env.db, c.req.param("id"), c.req.valid("json").reason);
    return c.json({});
  });
