import { createReadStream, statSync } from "node:fs";
import { open } from "node:fs/promises";
import { Readable } from "node:stream";
import { Hono } from "hono";
import { HTTPException } from "hono/http-exception";
import { z } from "zod";
import { backupFile, backupsDir, listBackups } from "../../store/backups/backups.ts";
import { allowedBytes, budgetSchema, readBudget, saveBudget, usedBytes } from "../../store/backups/budget.ts";
import { lastSetAside } from "../../store/backups/recovery.ts";
import { newestGood, restore, startEmpty } from "../../store/backups/restoring.ts";
import { stakeOf } from "../../store/backups/stake.ts";
import { moveFiles } from "../../store/database/moves.ts";
import { readLedger } from "../../store/reports/ledger.ts";
import type { Env } from "../context.ts";
import { checked } from "../edge.ts";

/** This route bounds its own body, which goes to disk as it arrives. */
export const RESTORE_PATH = "/api/backups/restore";
const MOST_BACKUP_GB = 16;

function requireWithinBound(sizeBytes: number): void {
  if (sizeBytes > MOST_BACKUP_GB * 2 ** 30)
    throw new HTTPException(413, { message: `This is larger than the ${MOST_BACKUP_GB} GB that Maskbench restores.` });
}

async function receive({ body, headers }: Request, file: string): Promise<void> {
  requireWithinBound(Number(headers.get("content-length")));
  const handle = await open(file, "wx");
  try {
    let sizeBytes = 0;
    for await (const chunk of body ?? []) {
      sizeBytes += chunk.length;
      requireWithinBound(sizeBytes);
      await handle.appendFile(chunk);
    }
  } finally {
    await handle.close();
  }
}

export const backupRoutes = new Hono<Env>()
  .get("/", ({ env: { dataDir, store }, json }) =>
    json({
      backups: listBackups(dataDir),
      folder: backupsDir(dataDir),
      problem: store.upkeep.problem,
      damage: store.upkeep.damage,
      mended: store.upkeep.mended,
      restores: readLedger(dataDir)
        .filter((entry) => entry.kind === "restored")
        .reverse(),
    }),
  )
  .get("/budget", ({ env: { dataDir }, json }) => {
    const backups = listBackups(dataDir);
    return json({
      budget: readBudget(dataDir),
      allowedBytes: allowedBytes(dataDir, backups),
      usedBytes: usedBytes(backups),
    });
  })
  .put("/budget", checked("json", budgetSchema), (c) => {
    saveBudget(c.env.dataDir, c.req.valid("json"));
    return c.json({});
  })
  .post("/", async (c) => c.json({ name: await c.env.store.upkeep.backUp() }))
  .get("/state", ({ env: { store }, json }) =>
    json({
      recovering: store.connection.recovering,
      folderRisk: store.folderRisk,
      problem: store.upkeep.problem,
      damaged: store.upkeep.damage.length || undefined,
      mended: store.upkeep.mended.length || undefined,
    }),
  )
  .get("/offer", async (c) => {
    const good = await newestGood(c.env.store);
    const backup = listBackups(c.env.dataDir).find(({ name }) => name === good);
    return c.json({ backup, setAsideIn: lastSetAside(c.env.dataDir) });
  })
  .get("/start-empty/stake", (c) => c.json(stakeOf(c.env.store)))
  .post("/start-empty", async (c) => {
    await startEmpty(c.env.store);
    return c.json({});
  })
  .post("/restore", async (c) => {
    await restore(c.env.store, "A chosen file", (file) => receive(c.req.raw, file));
    return c.json({});
  })
  .get("/uploads/:id/stake", ({ env: { store, uploads }, req, json }) =>
    json(uploads.peek(req.param("id"), (file) => stakeOf(store, file))),
  )
  .post("/uploads/:id/restore", checked("json", z.object({ name: z.string().min(1).max(4096) })), async (c) => {
    const { store, uploads } = c.env;
    await uploads.take(c.req.param("id"), (upload) =>
      restore(store, c.req.valid("json").name, async (file) => moveFiles([upload, file])),
    );
    return c.json({});
  })
  .get("/:name/stake", ({ env: { store, dataDir }, req, json }) =>
    json(stakeOf(store, backupFile(dataDir, req.param("name")))),
  )
  .post("/:name/restore", async (c) => {
    await restore(c.env.store, c.req.param("name"));
    return c.json({});
  })
  .get("/:name", (c) => {
    const file = backupFile(c.env.dataDir, c.req.param("name"));
    return c.body(Readable.toWeb(createReadStream(file)) as ReadableStream, 200, {
      "content-type": "application/vnd.sqlite3",
      "content-length": String(statSync(file).size),
      "content-disposition": `attachment; filename="maskbench-${c.req.param("name")}"`,
    });
  });
