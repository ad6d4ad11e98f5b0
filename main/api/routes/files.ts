import { setImmediate as nextTurn } from "node:timers/promises";
import { baseName, pack, readOptionsSchema, type Source } from "@maskbench/rules";
import { readImageFile } from "@maskbench/rules/formats";
import { Hono } from "hono";
import { z } from "zod";
import { loadFile, loadSource } from "../../store/files/files.ts";
import type { Env } from "../context.ts";
import { bytesResponse, checked } from "../edge.ts";
import { stage } from "../staging.ts";

const refSchema = z.object({
  kind: z.enum(["trace", "loss", "image", "template"]),
  file: z.string().min(1).max(4096),
  read: readOptionsSchema.optional(),
});

const previewSchema = refSchema.extend({ kind: z.enum(["trace", "loss"]), fromLine: z.int().min(1).optional() });

const jsonText = z.string().transform((text, context): unknown => {
  try {
    return JSON.parse(text);
  } catch {
    context.addIssue("must be JSON");
    return z.NEVER;
  }
});

export const fileRoutes = new Hono<Env>()
  .post(
    "/upload",
    checked("query", z.object({ ref: jsonText.pipe(refSchema), job: z.string().optional() })),
    async (c) => {
      const bytes = new Uint8Array(await c.req.arrayBuffer());
      const { ref, job } = c.req.valid("query");
      return c.json({ file: await c.env.jobs.run(job, ({ signal }) => stage(c.env, ref, bytes, signal)) });
    },
  )
  .post("/preview", checked("query", z.object({ request: jsonText.pipe(previewSchema) })), async (c) => {
    const bytes = new Uint8Array(await c.req.arrayBuffer());
    return c.json(await c.env.pool.run("previewTable", { request: c.req.valid("query").request, bytes }));
  })
  .post("/sources", checked("json", z.array(refSchema)), async (c) => {
    const sources: Source[] = [];
    for (const ref of c.req.valid("json")) {
      sources.push(loadSource(c.env.db, ref));
      await nextTurn();
    }
    return bytesResponse(pack(sources));
  })
  .get("/picture", checked("query", z.object({ file: z.string() })), (c) => {
    const { file } = c.req.valid("query");
    const { bytes, format } = readImageFile(loadFile(c.env.db, file), baseName(file));
    return bytesResponse(bytes, { "content-type": `image/${format}` });
  })
  .get("/starter-template", async () => {
    const { writeStarterTemplate } = await import("@maskbench/rules/report");
    return bytesResponse(Uint8Array.from(await writeStarterTemplate()));
  })
  .get("/original", checked("query", z.object({ file: z.string() })), (c) =>
    bytesResponse(loadFile(c.env.db, c.req.valid("query").file)),
  );
