import { ReadableStream as NodeStream } from "node:stream/web";
import { Hono } from "hono";
import { z } from "zod";
import { listEntries } from "../../archive/entries.ts";
import type { Archive } from "../../archive/format.ts";
import { type Arrival, summaryOf } from "../../archive/summary.ts";
import { writeArchive } from "../../archive/write.ts";
import { zipFile } from "../../archive/zip-file.ts";
import { loadFile, storedName } from "../../store/files/files.ts";
import { adoptRun } from "../../store/records/runs.ts";
import { gatherArchive, importArchive } from "../../store/records/transfer.ts";
import { updateLedger } from "../../store/reports/ledger.ts";
import type { Env, Services } from "../context.ts";
import { checked } from "../edge.ts";
import { stageRun } from "../staging.ts";

/** This route's body goes to disk as it arrives, and may be of any size. */
export const ARCHIVE_UPLOAD_PATH = "/api/archives/upload";

/** Stored files never change or go, so those read as the zip is sent are those of the gathered records. */
async function exported(services: Services, scope: Archive["scope"], id: string, job?: string): Promise<Response> {
  const pieces = await writeArchive(gatherArchive(services.db, scope, id), (sha256, name) =>
    loadFile(services.db, storedName(sha256, name)),
  );
  return new Response(NodeStream.from(services.jobs.stream(job, pieces)) as ReadableStream, {
    headers: { "content-type": "application/octet-stream" },
  });
}

interface Imported {
  device: Arrival;
  runs: Arrival[];
  page: string;
  message: string;
}

function imported(services: Services, upload: string, name: string, job?: string): Promise<Imported> {
  return services.uploads.take(upload, async (file) => {
    const archive = await services.jobs.run(job, (watch) => services.pool.run("openArchive", { file, name }, watch));
    const { loadFile } = listEntries(zipFile(file), name);
    const { device, runs } = importArchive(services.db, { ...archive, loadFile });
    updateLedger(services.db);
    const page = archive.scope === "run" && runs[0] ? `/runs/${runs[0].id}` : `/devices/${archive.device.id}`;
    return { device, runs, page, message: summaryOf(archive.scope, device, runs) };
  });
}

const cancellable = z.object({ job: z.string().optional() });
const named = cancellable.extend({ name: z.string().min(1).max(4096) });

export const transferRoutes = new Hono<Env>()
  .post("/example", async (c) => {
    const { run, files } = await c.env.pool.run("buildExample", null);
    return c.json({ id: adoptRun(c.env.db, await stageRun(c.env, run, files)) });
  })
  .get("/runs/:id/export", checked("query", cancellable), (c) =>
    exported(c.env, "run", c.req.param("id"), c.req.valid("query").job),
  )
  .get("/devices/:id/export", checked("query", cancellable), (c) =>
    exported(c.env, "device", c.req.param("id"), c.req.valid("query").job),
  )
  .post("/archives/upload", checked("query", named), async (c) => {
    const { name, job } = c.req.valid("query");
    const upload = c.env.uploads.begin();
    await c.env.uploads.append(upload, 0, c.req.raw.body);
    return c.json(await imported(c.env, upload, name, job));
  })
  .post("/archives", checked("json", named.extend({ upload: z.string() })), async (c) => {
    const { upload, name, job } = c.req.valid("json");
    return c.json(await imported(c.env, upload, name, job));
  });
