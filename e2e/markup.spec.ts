import { keysightCsv } from "@maskbench/rules/example";
import { block } from "../shared/testing/traces.ts";
import { DEVICE, runOf } from "./support/samples.ts";
import { button, choose, dropFiles, field, menuItem, openPlace, openRun, saved } from "./support/steps.ts";
import { expect, test } from "./support/workbench.ts";

/** A tag that HTML knows, one that plotly knows, entities, a link and plotly's templates. */
const marked = (word) => `${word} <q>q</q><sup>2</sup> &amp;&#65; <a href="#made">a</a> %{x} $x$`;
const [MODEL, RUN, ID, MODE, PATH, PART] = ["Model", "Run", "Id-4965", "Mode", "Path", "Part"].map(marked);
// A file's name cannot hold a slash.
const FILE = "tx1 <q><sup>2 &amp; <a href='#made'>%{x}.csv";

// The grid shows a mode only beside two transmitters, under an id that gives the centre.
const MARKED_RUN = runOf([], {
  name: RUN,
  device: { ...DEVICE, model: MODEL },
  paths: [{ name: PATH, transmitters: [1], parts: [PART, "Pad"].map((name) => ({ name, lossDb: 1 })) }],
  configurations: [{ id: ID, mode: MODE, bandwidthMHz: 20, centreMHz: 4965, transmitters: [{ powerDbm: 33 }, {}] }],
});

/** Each name is there letter for letter, and nothing on the page was made from one. */
async function expectAsText(place, ...names) {
  for (const name of names) await expect(place).toContainText(name);
  // plotly turns <sup> into a tspan of its own, and a link into an SVG one.
  await expect(place.page().locator('q, sup, a[*|href$="#made"], tspan[style*="font-size:70%"]')).toHaveCount(0);
}

test("markup in a name stays text on every screen and in the plots", async ({ workbench }) => {
  const { page } = workbench;
  const main = page.getByRole("main");
  await openRun(page, MARKED_RUN);
  // The list has not heard of a run that was made behind its back.
  await page.reload();
  await expectAsText(page.getByRole("navigation").first(), MODEL, RUN);
  await expectAsText(main, MODEL, RUN);
  await expectAsText(page.getByRole("table", { name: "Margins by configuration" }), ID, MODE);

  await dropFiles(page.getByRole("region", { name: "Run", exact: true }), [
    { name: FILE, contents: keysightCsv(block({ vbwHz: 1e5 })) },
  ]);
  await expectAsText(page.getByRole("table", { name: "Files to import" }), FILE, ID);
  await button(page, "Import 1 file").click();
  await button(page, /^Emission mask, Id.*Tx 1/).click();
  await expect(page.locator(".plot .main-svg").first()).toBeVisible();
  await expect(page.locator(".plot").getByLabel(ID)).toBeVisible();
  await expectAsText(main, FILE, PATH);
  await saved(page);

  await openPlace(page, "What is left");
  await expectAsText(page.getByRole("region", { name: "What is left" }), ID, FILE);
  await openPlace(page, "Advice");
  await expectAsText(page.getByRole("table", { name: "Back-off" }), ID);
  await expectAsText(main, MODE);

  await openPlace(page, "Path loss");
  await expect(field(page, "Path name")).toHaveValue(PATH);
  // Only a path with a table is plotted.
  await button(page, "Add a part").click();
  await choose(menuItem(page, "From files…"), [
    { name: "cable.csv", contents: "Frequency (MHz),Loss (dB)\n30,1\n40000,4\n" },
  ]);
  await expectAsText(page.locator(".plot .legend"), PART);
  await expect(page.locator(".plot").getByLabel(PATH)).toBeVisible();
  await button(page, "Save the plot").click();
  const { bytes } = await workbench.download(() => menuItem(page, "SVG").click());
  const drawn = await page.evaluate((svg) => {
    const root = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
    return { text: root.textContent, made: root.querySelectorAll("q, sup, a, parsererror").length };
  }, Buffer.from(bytes).toString());
  expect(drawn).toEqual({ text: expect.stringContaining("Part <q>q</q>"), made: 0 });

  await main.getByRole("link").first().click();
  await expect(button(page, "New test run")).toBeVisible();
  await expectAsText(main, MODEL, RUN);
});
