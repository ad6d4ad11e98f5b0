import { runOf } from "./support/samples.ts";
import { button, choose, dropFiles, menuItem, openPlace, openRun, saved } from "./support/steps.ts";
import { expect, test } from "./support/workbench.ts";

/** Synthetic: 801 points over 80 MHz, under a header with numbers in it. */
function sweep(
  name,
  centreMHz,
  header = ["ACME Sweeper 9", "801;3;1", "RBW;200 kHz", "Detector;RMS", "0;12;7", "Gain;20"],
) {
  const rows = Array.from({ length: 801 }, (_, index) => {
    const offsetMHz = index / 10 - 40;
    const levelDbm = (Math.abs(offsetMHz) < 9 ? -10 : -65) + Math.sin(index * centreMHz);
    return `${index};${(centreMHz + offsetMHz).toFixed(1)};${levelDbm.toFixed(2)}`;
  });
  return { name, contents: [...header, ...rows, "9;9;9", ""].join("\n") };
}

test("a table is pointed at once for the files that share its layout", async ({ workbench: { page } }) => {
  const configurations = [4950, 4980].map((centreMHz) => ({
    id: `20-${centreMHz}`,
    bandwidthMHz: 20,
    centreMHz,
    transmitters: [{}],
  }));
  await openRun(page, runOf([], { configurations }));
  const files = [sweep("a.txt", 4950), sweep("b.txt", 4980), sweep("shorter.txt", 4980, ["1;2;3", "Gain;20"])];
  await dropFiles(page.getByRole("region", { name: "Run", exact: true }), files);
  const refused = page.getByRole("region", { name: "Files that were not read" });
  await button(refused, "Point at the table…").first().click();

  const dialog = page.getByRole("dialog", { name: "Point at the table in a.txt" });
  const outcome = dialog.getByRole("status", { name: "What is read" });
  for (const name of ["First row at line 7", "Frequency in column 2", "Level in column 3"])
    await button(dialog, name).click();
  await expect(outcome).toContainText("line 808: the frequency 9 is out of order");
  await expect(button(dialog, "Use this table")).toBeDisabled();
  await button(dialog, "Show line 808").click();
  await button(dialog, "Last row at line 807").click();
  await expect(outcome).toContainText(/801 points, 4.91 GHz to 4.99 GHz.*RBW 200 kHz, rms detector/);
  await button(dialog, "Use this table").click();

  await expect(refused).toContainText("1 file could not be read");
  await expect(refused).toContainText("shorter.txt");
  await expect(page.getByText("Table from line 7")).toHaveCount(2);
  await button(page, "Import 2 files").click();
  // The dialog stays until the import is saved.
  await expect(page.getByRole("dialog")).toHaveCount(0);
  await saved(page);
  await page.reload();
  await openPlace(page, "Results");
  await page.getByText("Inputs", { exact: true }).click();
  await expect(page.getByRole("group", { name: "a.txt" })).toContainText("chosen by hand, from line 7, to line 807");

  await button(page, /use a path or a file/)
    .first()
    .click();
  await choose(menuItem(page, "A loss file…"), [{ name: "cable.txt", contents: "5 9\nCable 4\n4000 1.5\n6000 2.5\n" }]);
  await button(page, "First row at line 3").click();
  await expect(page.getByRole("status", { name: "What is read" })).toContainText("From 1.50 to 2.50 dB");
  await button(page, "Use this table").click();
  await expect(page.getByRole("dialog")).toHaveCount(0);
  await saved(page);
});
