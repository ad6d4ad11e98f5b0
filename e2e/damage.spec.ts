import Sqlite from "better-sqlite3";
import { databaseFile } from "../main/store/database/database.ts";
import { insertFile } from "../main/store/files/files.ts";
import { overwrite } from "../main/store/integrity/overwrite.ts";
import { button } from "./support/steps.ts";
import { expect, test } from "./support/workbench.ts";

test("a damaged file is announced, listed and mended from a copy", async ({ workbench }) => {
  const { page, dataDir } = workbench;
  const buffer = Buffer.from("Synthetic contents");
  const db = new Sqlite(databaseFile(dataDir));
  insertFile(db, buffer);
  overwrite(db, "files", () => db.exec("UPDATE files SET bytes = x'00'"));
  db.close();
  await page.evaluate(() => fetch("/api/damage/check", { method: "POST" }).then(({ ok }) => ok));
  await page.reload();
  await page.getByRole("link", { name: "See what was found" }).click();
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button(page, "Mend from a file…").click()]);
  await chooser.setFiles({ name: "copy.txt", mimeType: "text/plain", buffer });
  await expect(button(page, "Mend from a file…")).toBeHidden();
  await button(page, "Check for damage").click();
  await expect(page.getByText("Every record and file matches its checksum.")).toBeVisible();
});
