import { InputError, localDay, type Run } from "@maskbench/rules";
import { REPORT_FORMATS, type ReportFormat, type ReportInput } from "@maskbench/rules/report";
import { Hono } from "hono";
import { z } from "zod";
import { writeEveryFormat } from "../../jobs/every-format.ts";
import { softwareVersion } from "../../paths.ts";
import type { Database } from "../../store/database/database.ts";
import { ConflictError, NotFoundError } from "../../store/database/errors.ts";
import { loadFile, storedName } from "../../store/files/files.ts";
import { getRun, loadEvidence } from "../../store/records/runs.ts";
import { issuedFiles } from "../../store/reports/issued-files.ts";
import { asNextRevision, CONCERNS, planIssue } from "../../store/reports/numbering.ts";
import {
  getIssued,
  getIssuing,
  lockingReport,
  openRevision,
  recordIssue,
  withRevisions,
} from "../../store/reports/reports.ts";
import type { Env } from "../context.ts";
import { bytesResponse, checked } from "../edge.ts";

function inputFor(db: Database, run: Run): ReportInput {
  return { run, evidence: loadEvidence(db, run), softwareVersion, date: localDay() };
}

/** With the revision before the one that `run` ends its history with. */
function reportInputFor(db: Database, id: string, run: Run): ReportInput {
  const own = run.report?.revisions?.length ?? 1;
  const last = getIssuing(db, id).reports.findLast(({ revision }) => revision < own);
  const previous = last && { revision: last.revision, ...getIssued(db, id, last.revision) };
  return { ...inputFor(db, run), previous };
}

function documentResponse({ bytes, warnings }: { bytes: Uint8Array; warnings: string[] }): Response {
  return bytesResponse(bytes, { "x-warnings": encodeURIComponent(JSON.stringify(warnings)) });
}

function issuedFile(db: Database, id: string, revision: number, format: ReportFormat): Response {
  const report = getIssuing(db, id).reports.find((each) => each.revision === revision);
  if (!report) throw new NotFoundError(`Revision ${revision} has not been issued.`);
  const sha256 = issuedFiles(report).get(format);
  if (!sha256) throw new NotFoundError(`Revision ${revision} was issued as a PDF alone.`);
  return bytesResponse(loadFile(db, storedName(sha256, `The issued ${format.toUpperCase()} of revision ${revision}`)));
}

function planFor(db: Database, id: string): ReturnType<typeof planIssue> {
  const issuing = getIssuing(db, id);
  if (issuing.locked) throw new InputError("This revision has already been issued.");
  return planIssue(db, withRevisions(getRun(db, id).document, issuing), localDay());
}

const job = z.string().optional();

export const reportRoutes = new Hono<Env>()
  .post("/:id/report", checked("json", z.object({ format: z.enum(REPORT_FORMATS), job })), async (c) => {
    const { db, pool, jobs } = c.env;
    const [id, { format, job: name }] = [c.req.param("id"), c.req.valid("json")];
    const issuing = getIssuing(db, id);
    const issued = lockingReport(db, id, issuing);
    if (issued && issuedFiles(issued).has(format)) return issuedFile(db, id, issued.revision, format);
    const run = withRevisions(getRun(db, id).document, issuing);
    const input = reportInputFor(db, id, issued ? run : asNextRevision(db, run));
    // Copies of a report that was issued as a PDF alone are written afresh, so they must say what the PDF said.
    const mustShow = issued?.results;
    return documentResponse(
      await jobs.run(name, (watch) => pool.run("writeReport", { input, format, mustShow }, watch)),
    );
  })
  .get("/:id/report/cover", async (c) => {
    const { db, pool } = c.env;
    const id = c.req.param("id");
    const run = asNextRevision(db, withRevisions(getRun(db, id).document, getIssuing(db, id)));
    const input = reportInputFor(db, id, run);
    return documentResponse(await pool.run("writeReport", { input, format: "pdf", coverOnly: true }));
  })
  .get("/:id/bench-sheet", async (c) =>
    documentResponse(
      await c.env.pool.run("writeBenchSheet", inputFor(c.env.db, getRun(c.env.db, c.req.param("id")).document)),
    ),
  )
  .get("/:id/reports/:revision", checked("query", z.object({ format: z.enum(REPORT_FORMATS).default("pdf") })), (c) =>
    issuedFile(c.env.db, c.req.param("id"), Number(c.req.param("revision")), c.req.valid("query").format),
  )
  .get("/:id/reports/:revision/record", (c) =>
    c.json(getIssued(c.env.db, c.req.param("id"), Number(c.req.param("revision")))),
  )
  .get("/:id/issue", (c) => {
    const { run, concerns } = planFor(c.env.db, c.req.param("id"));
    return c.json({ revision: run.report.revisions.length, concerns });
  })
  .post(
    "/:id/issue",
    checked(
      "json",
      z.object({
        version: z.int(),
        job,
        despiteWarnings: z.boolean().optional(),
        confirmed: z.array(z.enum(CONCERNS)).optional(),
      }),
    ),
    async (c) => {
      const { db, pool, jobs } = c.env;
      const [id, { version, job: name, despiteWarnings, confirmed }] = [c.req.param("id"), c.req.valid("json")];
      const { run, concerns } = planFor(db, id);
      const open = concerns.find(({ kind }) => !confirmed?.includes(kind));
      if (open) throw new ConflictError(`${open.text} Nothing was issued, since this has not been confirmed.`);
      const { warnings, ...written } = await jobs.run(name, (watch) =>
        writeEveryFormat(pool, reportInputFor(db, id, run), watch),
      );
      if (warnings.length > 0 && !despiteWarnings) return c.json({ warnings });
      recordIssue(db, id, { version, run, softwareVersion, ...written });
      c.env.store.upkeep.afterIssue();
      return c.json({ warnings: [] });
    },
  )
  .post("/:id/revise", checked("json", z.object({ reason: z.string().trim().min(1).max(20_000) })), (c) => {
    openRevision(c.env.db, c.req.param("id"), c.req.valid("json").reason);
    return c.json({});
  });
