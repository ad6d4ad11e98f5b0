import { deviceSchema } from "@maskbench/rules";
import { Hono } from "hono";
import { listCatalog } from "../../store/records/catalog.ts";
import { createDevice, deleteDevice, getDevice, saveDevice } from "../../store/records/devices.ts";
import type { Env } from "../context.ts";
import { checked, versioned } from "../edge.ts";

// Routers carry no annotation: the renderer's client is typed from what is inferred for them.
export const deviceRoutes = new Hono<Env>()
  .get("/", (c) => c.json(listCatalog(c.env.db)))
  .post("/", checked("json", deviceSchema), (c) => c.json({ id: createDevice(c.env.db, c.req.valid("json")) }))
  .get("/:id", (c) => c.json(getDevice(c.env.db, c.req.param("id"))))
  .put("/:id", checked("json", versioned(deviceSchema)), (c) =>
    c.json(saveDevice(c.env.db, c.req.param("id"), c.req.valid("json"))),
  )
  .delete("/:id", (c) => {
    deleteDevice(c.env.db, c.req.param("id"));
    return c.json({});
  });
