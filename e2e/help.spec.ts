import { join } from "node:path";
import Sqlite from "better-sqlite3";
import manifest from "../package.json" with { type: "json" };
import { expectAccessible } from "./support/accessibility.ts";
import { button, openTab, pdfText } from "./support/steps.ts";
import { expect, test } from "./support/workbench.ts";

const openHelp = (page, tab) => page.evaluate((hash) => Object.assign(location, { hash }) && null, `/help/${tab}`);

test("the validation runs, shows its cases and saves its record", async ({ workbench }) => {
  const { page } = workbench;
  await openHelp(page, "validation");
  await expect(page.getByRole("status", { name: "Outcome" })).toContainText(/^PassAll \d+ cases gave the expected/);
  const row = page.getByRole("row").filter({ hasText: "31.8 dBm in a 15 MHz channel" });
  await expect(row.getByRole("cell", { name: "Limit 31.8 dBm. Pass, then Fail" })).toHaveCount(2);

  const { name, bytes } = await workbench.download(() => button(page, "Save the record").click());
  const [day] = name.match(/\d{4}-\d\d-\d\d(?=\.pdf$)/);
  const text = await pdfText(bytes);
  for (const words of [`Maskbench ${manifest.version}`, day, "Signature and date", "Limit 31.8 dBm", "End of record"])
    expect(text).toContain(words);
});

test("About names the versions and the data folder", async ({ workbench: { page, dataDir }, host }) => {
  await openHelp(page, "about");
  const row = (item) => page.getByRole("row").filter({ has: page.getByRole("cell", { name: item, exact: true }) });
  const value = (item) => row(item).getByRole("cell").last();
  await expect(value("Maskbench")).toHaveText(manifest.version);
  await expect(value("Data folder")).toHaveText(dataDir);
  await expect(value("Log file")).toContainText(dataDir);
  await expect(value("SQLite")).toHaveText(/^3\.\d+\.\d+$/);
  await expect(row("Electron")).toHaveCount(host === "electron" ? 1 : 0);
  const db = new Sqlite(join(dataDir, "maskbench.sqlite"), { readonly: true });
  const format = db.pragma("user_version", { simple: true });
  db.close();
  await expect(value("Database format")).toHaveText(String(format));
});

test("Help has no serious axe finding in light or dark colours", async ({ workbench: { page } }) => {
  await openHelp(page, "about");
  for (const tab of ["Validation", "Keys", "About"]) {
    await openTab(page, tab);
    await expect(page.getByRole("tabpanel", { name: tab }).getByRole("table").first()).toBeVisible();
    for (const colorScheme of ["light", "dark"] as const) {
      await page.emulateMedia({ colorScheme });
      await expect(page.locator("html")).toHaveAttribute("data-mantine-color-scheme", colorScheme);
      await expectAccessible(page, `${tab}, ${colorScheme}`);
    }
  }
});
