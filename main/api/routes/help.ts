import { Hono } from "hono";
import { logFile } from "../../log.ts";
import { softwareVersion } from "../../paths.ts";
import { databaseVersions } from "../../store/database/versions.ts";
import type { Env } from "../context.ts";
import { bytesResponse } from "../edge.ts";

export const helpRoutes = new Hono<Env>()
  .get("/about", (c) => {
    const { db, dataDir } = c.env;
    const { node, electron, chrome } = process.versions;
    return c.json({
      softwareVersion,
      node,
      electron,
      chromium: chrome,
      ...databaseVersions(db),
      dataDir,
      logFile: logFile(dataDir),
    });
  })
  .post("/validation", async (c) => c.json(await c.env.pool.run("validate", null)))
  // The cases run afresh, so that a record never prints results that were sent to it.
  .post("/validation/record", async (c) => {
    const { pool } = c.env;
    return bytesResponse(await pool.run("writeValidationRecord", await pool.run("validate", null)));
  });
