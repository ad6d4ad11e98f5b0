import { Hono } from "hono";
import { z } from "zod";
import { listBin, restoreFromBin } from "../../store/records/bin.ts";
import { getOperator, readHistory, setOperator } from "../../store/records/history.ts";
import type { Env } from "../context.ts";
import { checked } from "../edge.ts";

export const historyRoutes = new Hono<Env>()
  .get("/history/:id", (c) => c.json(readHistory(c.env.db, c.req.param("id"))))
  .get("/operator", (c) => c.json({ name: getOperator(c.env.db) }))
  .put("/operator", checked("json", z.object({ name: z.string().trim().max(200) })), (c) => {
    setOperator(c.env.db, c.req.valid("json").name);
    return c.json({});
  })
  .get("/bin", (c) => c.json(listBin(c.env.db)))
  .post("/bin/:id/restore", (c) => {
    restoreFromBin(c.env.db, c.req.param("id"));
    return c.json({});
  });
