import { createReadStream, statSync } from "node:fs";
import { open } from "node:fs/promises";
import { Readable } from "node:stream";
import { Hono } from "hono";
import { HTTPException } from "hono/http-exception";
import { backupFile, backupsDir, listBackups } from "../../store/backups.ts";
import { lastSetAside } from "../../store/recovery.ts";
import type { Env } from "../context.ts";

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
  .get("/", ({ env: { dataDir, keeper }, json }) =>
    json({
      backups: listBackups(dataDir),
      folder: backupsDir(dataDir),
      problem: keeper.problem,
      damage: keeper.damage,
      mended: keeper.mended,
    }),
  )
  .post("/", async (c) => c.json({ name: await c.env.keeper.backUp() }))
  .get("/state", ({ env: { keeper }, json }) =>
    json({
      recovering: keeper.recovering,
      folderRisk: keeper.folderRisk,
      problem: keeper.problem,
      damaged: keeper.damage.length || undefined,
      mended: keeper.mended.length || undefined,
    }),
  )
  .get("/offer", async (c) => {
    const good = await c.env.keeper.newestGood();
    const backup = listBackups(c.env.dataDir).find(({ name }) => name === good);
    return c.json({ backup, setAsideIn: lastSetAside(c.env.dataDir) });
  })
  .post("/start-empty", async (c) => {
    await c.env.keeper.startEmpty();
    return c.json({});
  })
  .post("/restore", async (c) => {
    await c.env.keeper.restore((file) => receive(c.req.raw, file));
    return c.json({});
  })
  .post("/:name/restore", async (c) => {
    await c.env.keeper.restore(c.req.param("name"));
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
