import { readFile } from "node:fs/promises";
import { join } from "node:path";
import type { Context } from "hono";
import { getMimeType } from "hono/utils/mime";
import { rendererDir } from "../paths.ts";

/** The build writes index.html and a flat assets folder, so no other shape of path is looked up. */
const ASSET = /^\/assets\/[\w-][\w.-]*$/;

export async function serveRenderer(c: Context): Promise<Response> {
  const path = c.req.path === "/" ? "/index.html" : c.req.path;
  const bytes =
    path === "/index.html" || ASSET.test(path)
      ? await readFile(join(rendererDir, path)).catch(() => undefined)
      : undefined;
  if (!bytes) return c.notFound();
  return c.body(bytes, 200, {
    "content-type": getMimeType(path) ?? "application/octet-stream",
    "cache-control": path === "/index.html" ? "no-store" : "max-age=31536000, immutable",
  });
}
