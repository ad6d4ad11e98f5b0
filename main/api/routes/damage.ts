import { InputError } from "@maskbench/rules";
import { Hono } from "hono";
import { z } from "zod";
import { sha256Of } from "../../sha256.ts";
import { inTransaction } from "../../store/database/database.ts";
import { mendFile } from "../../store/files/files.ts";
import { ACCEPTABLE_TABLES } from "../../store/integrity/checksums.ts";
import { acceptDamaged } from "../../store/records/records.ts";
import type { Env } from "../context.ts";
import { checked } from "../edge.ts";

export const damageRoutes = new Hono<Env>()
  .post("/check", async (c) => {
    const { store } = c.env;
    await store.upkeep.checkContents();
    return c.json({ damage: store.upkeep.damage, mended: store.upkeep.mended, problem: store.upkeep.problem });
  })
  .post("/upload", async (c) => {
    const bytes = new Uint8Array(await c.req.arrayBuffer());
    if (!mendFile(c.env.db, sha256Of(bytes), () => bytes))
      throw new InputError("This is not an exact copy of a damaged file. Nothing has been changed.");
    await c.env.store.upkeep.checkContents();
    return c.json({});
  })
  .post("/accept", checked("json", z.object({ table: z.enum(ACCEPTABLE_TABLES), key: z.string() })), async (c) => {
    const [{ db, store }, { table, key }] = [c.env, c.req.valid("json")];
    inTransaction(db, () => acceptDamaged(db, table, key));
    await store.upkeep.checkContents();
    return c.json({});
  });
