import { textOf, unpack } from "../shared/report/testing/office.ts";
import { para, templateOf } from "../shared/report/testing/templates.ts";
import { runOf } from "./support/samples.ts";
import { button, choose, enter, openPlace, openRun, saved } from "./support/steps.ts";
import { expect, test } from "./support/workbench.ts";

const house = (text: string) => ({
  name: "house.dotx",
  contents: Buffer.from(templateOf(para(text) + para("{{body}}"))),
});

test("the lab loads its template once, and a run keeps its copy", async ({ workbench }) => {
  test.slow();
  const { page } = workbench;
  const openLab = () => page.getByRole("link", { name: "Lab", exact: true }).click();
  await openLab();
  await expect(page.getByText("The PDF keeps Maskbench's own layout.")).toBeVisible();
  const starter = await workbench.download(() => button(page, "Save a starter template").click());
  expect(textOf(unpack(starter.bytes).part("word/document.xml"), "w:t")).toContain("{{reportNumber}}");

  await choose(button(page, "Add a Word template"), [house("{{customer}}")]);
  await expect(page.getByText("there is no placeholder {{customer}}")).toBeVisible();
  await choose(button(page, "Add a Word template"), [house("House report {{reportNumber}}")]);
  await expect(page.getByText("Word template: house.dotx")).toBeVisible();
  await saved(page);

  await openRun(page, runOf([{ powerDbm: 18 }]));
  await openPlace(page, "Report");
  await button(page, "Take the lab's facts").click();
  await enter(page, { "Report number": "R-9" });
  await saved(page);
  await openLab();
  await button(page, "Remove the template").click();
  await saved(page);
  await page.goBack();

  const { bytes } = await workbench.download(() => button(page, "Save Word").click());
  expect(textOf(unpack(bytes).part("word/document.xml"), "w:t")).toMatch(/^House report R-9.*Summary of results/);
});
