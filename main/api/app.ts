import { MAX_FILE_BYTES, MAX_REQUEST_BYTES } from "@maskbench/rules/internal";
import { Hono } from "hono";
import type { Env } from "./context.ts";
import { atMostBytes, type Failure, failureResponse } from "./edge.ts";
import { serveRenderer } from "./renderer-files.ts";
import { analyzerRoutes } from "./routes/analyzer.ts";
import { backupRoutes, RESTORE_PATH } from "./routes/backups.ts";
import { damageRoutes } from "./routes/damage.ts";
import { deviceRoutes } from "./routes/devices.ts";
import { fileRoutes } from "./routes/files.ts";
import { helpRoutes } from "./routes/help.ts";
import { historyRoutes } from "./routes/history.ts";
import { jobRoutes } from "./routes/jobs.ts";
import { labRoutes } from "./routes/lab.ts";
import { reportRoutes } from "./routes/reports.ts";
import { reviewRoutes } from "./routes/review.ts";
import { runRoutes } from "./routes/runs.ts";
import { ARCHIVE_UPLOAD_PATH, transferRoutes } from "./routes/transfer.ts";
import { uploadRoutes } from "./routes/uploads.ts";

/** Nothing is loaded from outside the handler. plotly.js and Mantine need inline styles; the IQ analysis compiles WebAssembly. */
const CONTENT_SECURITY_POLICY = [
  "default-src 'self'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join("; ");

export const api = new Hono<Env>()
  .route("/analyzer", analyzerRoutes)
  .route("/backups", backupRoutes)
  .route("/damage", damageRoutes)
  .route("/devices", deviceRoutes)
  .route("/runs", runRoutes)
  .route("/runs", reportRoutes)
  .route("/runs", reviewRoutes)
  .route("/lab", labRoutes)
  .route("/help", helpRoutes)
  .route("/jobs", jobRoutes)
  .route("/files", fileRoutes)
  .route("/uploads", uploadRoutes)
  .route("/", historyRoutes)
  .route("/", transferRoutes);

export const app: Hono<Env> = new Hono<Env>();
app.use(async (c, next) => {
  await next();
  c.header("content-security-policy", CONTENT_SECURITY_POLICY);
  c.header("x-content-type-options", "nosniff");
  if (!c.res.headers.has("cache-control")) c.header("cache-control", "no-store");
});
app.use((c, next) =>
  [RESTORE_PATH, ARCHIVE_UPLOAD_PATH].includes(c.req.path)
    ? next()
    : atMostBytes(c.req.path.endsWith("/upload") ? MAX_FILE_BYTES : MAX_REQUEST_BYTES)(c, next),
);
app.route("/api", api);
app.get("*", serveRenderer);
app.notFound((c) => c.json({ error: "There is nothing at this address." } satisfies Failure, 404));
app.onError(failureResponse);
