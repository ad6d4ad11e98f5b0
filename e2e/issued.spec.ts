import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import Sqlite from "better-sqlite3";
import { databaseFile } from "../main/store/database/database.ts";
import { fixtureFile } from "../main/store/testing/fixture.ts";
import { button, submitDialog, verdict } from "./support/steps.ts";
import { expect, test } from "./support/workbench.ts";

test("an issued run keeps its verdict, and shows where today's rules differ", async ({ workbench }) => {
  await workbench.page.evaluate(
    async (bytes) => (await fetch("/api/backups/restore", { method: "POST", body: Uint8Array.from(bytes) })).text(),
    [...gunzipSync(readFileSync(fixtureFile(4)))],
  );
  // As if the released rules had passed the 34 dBm, which is 1 dB over Table 1, with a deviation.
  new Sqlite(databaseFile(workbench.dataDir))
    .exec(`DROP TRIGGER reports_stay;
      UPDATE reports SET verdict = 'pass', results = json_set(replace(results, '"status":"fail"', '"status":"pass"'),
        '$[0].lifted', json('[{"code":"implausible","message":"","reason":"Agreed"}]'))`)
    .close();
  const page = await workbench.restart();
  const row = page.getByRole("row", { name: /Synthetic run/ });
  await expect(row).toContainText(/Pass with deviations Issued.*Today's rules differ in \d+ results?: Fail/);

  await row.getByRole("link").click();
  await expect(verdict(page)).toHaveText("Pass with deviations");
  await button(page, "Show what differs").click();
  const power = page.getByRole("dialog").getByRole("row", { name: /Transmit power/ });
  await expect(power).toContainText("Status: Pass as issued, Fail today");
  await page.keyboard.press("Escape");

  await button(page, "Open a new revision").click();
  await submitDialog(page, { Reason: "The rules changed." }, "Open the revision");
  await expect(verdict(page)).toHaveText("Fail");
  await expect(page.getByText("This is the draft of revision 2.")).toContainText(
    /Revision 1 was issued on .*Pass with deviations/,
  );
});
