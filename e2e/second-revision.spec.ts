import { keysightCsv } from "@maskbench/rules/example";
import type { Page } from "@playwright/test";
import { extractImages, getDocumentProxy } from "unpdf";
import { bmpOf } from "../shared/testing/bmp.ts";
import { stabilityRows } from "../shared/testing/runs.ts";
import { block, sweep } from "../shared/testing/traces.ts";
import { DEVICE, runOf } from "./support/samples.ts";
import { SIGNATURE_SIZE, signaturePng } from "./support/signature.ts";
import {
  button,
  choose,
  dropFiles,
  enter,
  importRun,
  openPlace,
  pdfText,
  saved,
  submitDialog,
  verdict,
} from "./support/steps.ts";
import { expect, test, type Workbench } from "./support/workbench.ts";

const go = (page: Page, hash: string) => page.evaluate((to) => void location.assign(`#${to}`), hash);
const badge = (page: Page) => page.locator(".run-header .review-badge");

/** Each picture is known in the PDF by its width. */
const [OLD_WIDTH, NEW_WIDTH] = [404, 408];
const screen = (width: number) =>
  bmpOf({ width, height: 300, depth: 24, pixels: new Uint8Array(width * 900).map((_, at) => at % 251) });

const CENTRES_MHZ = { low: 4955, high: 4975 };
const maskAt = (centreMHz: number, spikes = {}) =>
  block({ centreMHz, fromMHz: centreMHz - 40, toMHz: centreMHz + 40, spikes });
const taken = { at: "2026-03-01", by: "Tester A", firmware: "1.0.3" };
const failingRun = runOf([], {
  device: {
    ...DEVICE,
    dutyCycle: 1,
    fvin: "1.0.3",
    channels: [{ bandwidthMHz: 20, lowestMHz: 4955, highestMHz: 4975 }],
  },
  configurations: Object.entries({ ...CENTRES_MHZ, mid: 4965 }).map(([id, centreMHz]) => {
    const traces = ["mask", "spurious"].map((role) => ({ role, file: `${id} ${role} first.csv`, taken }));
    const transmitters = [{ lossDb: 0, paprDb: 9, taken: { paprDb: taken }, traces }];
    return { id, bandwidthMHz: 20, centreMHz, transmitters };
  }),
  stability: stabilityRows({ driftPpm: 2, taken }),
  report: { number: "R-1", testedBy: { name: "Tester A" }, approvedBy: { name: "Typed C" } },
});
// 35 MHz from the centre is beyond 150 %, where a spike only 10 dB under the carrier fails any mask.
const firstTraces = Object.fromEntries(
  Object.entries({ ...CENTRES_MHZ, mid: 4965 }).flatMap(([id, centreMHz]) => [
    [`${id} mask first.csv`, maskAt(centreMHz, id === "high" ? { 5010: -20 } : {})],
    [`${id} spurious first.csv`, sweep({ centreMHz, spikes: id === "high" ? { 9950: -62 } : {} })],
  ]),
);

async function nameOperator(page: Page, name: string): Promise<void> {
  await button(page, /^Operator/).click();
  await submitDialog(page, { "Operator's name": name }, "Save");
}

async function carry(from: Workbench, to: Workbench): Promise<void> {
  const { name, bytes } = await from.download(() => button(from.page, "Export to send").click());
  await go(to.page, "/");
  await dropFiles(to.page.getByRole("heading", { name: "Import a run" }), [{ name, contents: bytes }]);
}

async function typePower(page: Page, dbm: string): Promise<void> {
  const power = page.getByRole("textbox", { name: /^Power.*\bhigh\b/ });
  await power.fill(dbm);
  await power.press("Enter");
}

async function issue(workbench: Workbench, expected: string): Promise<{ text: string; pictureWidths: number[] }> {
  const { page } = workbench;
  const dialog = page.getByRole("dialog");
  await openPlace(page, "Report");
  await button(page, "Issue").click();
  await expect(dialog).toContainText(`will be: ${expected}`);
  for (const box of await dialog.getByRole("checkbox").all()) await box.check();
  await button(dialog, /^Issue/).click();
  await expect(button(page, "Open a new revision")).toBeVisible();
  const { bytes } = await workbench.download(() => button(page, "Save PDF").click());
  const pdf = await getDocumentProxy(new Uint8Array(bytes));
  const pictureWidths = [];
  for (let number = 1; number <= pdf.numPages; number++)
    pictureWidths.push(...(await extractImages(pdf, number)).map(({ width }) => width));
  return { text: await pdfText(bytes), pictureWidths };
}

test("a failing revision is retested on new firmware, reviewed elsewhere, and issued with nothing stale", async ({
  workbench,
  otherWorkbench,
}) => {
  test.slow();
  const [tester, reviewer] = [workbench.page, otherWorkbench.page];
  const dialog = tester.getByRole("dialog");
  const maskCell = (page: Page) => button(page, /^Emission mask, high/);

  await test.step("revision 1 fails", async () => {
    await nameOperator(tester, "Tester A");
    await importRun(tester, failingRun, firstTraces);
    await dropFiles(maskCell(tester), [{ name: "failing.bmp", contents: screen(OLD_WIDTH) }]);
    await expect(tester.getByRole("group", { name: "failing.bmp" })).toBeVisible();
    await openPlace(tester, "Measure");
    await typePower(tester, "9.37");
    const first = await issue(workbench, "Fail");
    expect(first.text).toContain("9.37");
    expect(first.pictureWidths).toContain(OLD_WIDTH);
  });

  await test.step("the failing channel is retested on new firmware", async () => {
    await button(tester, "Open a new revision").click();
    await submitDialog(tester, { Reason: "New firmware mends the high channel." }, "Open the revision");
    await openPlace(tester, "Set-up");
    await enter(tester, { FVIN: "1.0.4" });
    await button(tester, "Choose cells to retest").click();
    await dialog.getByLabel("Cells", { exact: true }).selectOption("All that fail");
    await expect(dialog.getByRole("row")).toHaveText([
      /Where/,
      /typed power9\.37 dBm/,
      /high mask first/,
      /high spurious first/,
      /failing\.bmp/,
    ]);
    await button(dialog, "Supersede 4 readings").click();
    await expect(verdict(tester)).toHaveText("Incomplete");

    await openPlace(tester, "Results");
    await dropFiles(maskCell(tester), [
      { name: "high mask again.csv", contents: keysightCsv(maskAt(4975)) },
      { name: "high spurious again.csv", contents: keysightCsv(sweep({ centreMHz: 4975 })) },
    ]);
    await submitDialog(tester, {}, "Import 2 files");
    await dropFiles(maskCell(tester), [{ name: "passing.bmp", contents: screen(NEW_WIDTH) }]);
    await expect(tester.getByRole("group", { name: "passing.bmp" })).toBeVisible();
    await openPlace(tester, "Measure");
    await typePower(tester, "8.81");

    await openPlace(tester, "Compare");
    await expect(tester.getByRole("columnheader", { name: "Revision 1" })).toBeVisible();
    await expect(tester.getByRole("region", { name: "Overlaid traces" })).toContainText(/high, Tx 1.*Revision 1/);

    await openPlace(tester, "What is left");
    await expect(verdict(tester)).toHaveText("Incomplete");
    await button(tester.getByRole("listitem", { name: /other firmware/ }), "Record a deviation").click();
    await submitDialog(tester, { Reason: "Only the high channel's filter table changed." }, "Record");
    await button(tester, "Mark ready").click();
    await submitDialog(tester, {}, "Mark ready");
  });

  await test.step("a reviewer on another data folder comments and returns it", async () => {
    await nameOperator(reviewer, "Reviewer B");
    await go(reviewer, "/lab");
    await button(reviewer, "Add a person").click();
    await submitDialog(reviewer, { Name: "Reviewer B", Function: "Lab manager" }, "Add");
    await choose(button(reviewer, "Add the signature of Reviewer B"), [
      { name: "signature.png", contents: signaturePng() },
    ]);
    await expect(reviewer.getByRole("img", { name: "signature.png" })).toBeVisible();
    await saved(reviewer);
    await carry(workbench, otherWorkbench);
    await expect(badge(reviewer)).toHaveText("Ready for review");
    await button(reviewer, /^Transmit power, high/).click();
    await button(reviewer, "Comment on this result").click();
    await submitDialog(reviewer, { Comment: "Which pad was in the path?" }, "Comment");
    await expect(reviewer.getByRole("article")).toContainText("Which pad");
    await expect(reviewer.getByRole("img", { name: "Has an open comment" })).toHaveCount(1);
    await openPlace(reviewer, "What is left");
    await button(reviewer, "Return").click();
    await submitDialog(reviewer, { Note: "One question" }, "Return");
  });

  await test.step("it is answered and approved", async () => {
    await carry(otherWorkbench, workbench);
    await expect(badge(tester)).toHaveText("Returned");
    await openPlace(tester, "What is left");
    await button(tester, "Answer").click();
    await submitDialog(tester, { Answer: "None: the meter was on the port." }, "Answer");
    await button(tester, "Mark ready").click();
    await submitDialog(tester, {}, "Mark ready");

    await carry(workbench, otherWorkbench);
    await expect(badge(reviewer)).toHaveText("Ready for review");
    await openPlace(reviewer, "What is left");
    await button(reviewer, "Close the comment").click();
    await expect(reviewer.getByRole("article")).toContainText("closed it");
    await button(reviewer, "Approve").click();
    await submitDialog(reviewer, {}, "Approve");
    await carry(otherWorkbench, workbench);
    await expect(badge(tester)).toHaveText("Approved");
    await expect(tester.getByText("imported copy")).toHaveCount(0);
  });

  await test.step("revision 2 holds nothing stale, and the history keeps it", async () => {
    const { text, pictureWidths } = await issue(workbench, "Pass");
    await expect(tester.getByRole("table", { name: "Issued reports" })).toContainText(/Fail.*Pass with deviations/);
    expect(pictureWidths).not.toContain(OLD_WIDTH);
    expect(pictureWidths).toEqual(expect.arrayContaining([NEW_WIDTH, SIGNATURE_SIZE.width]));
    expect(text).not.toMatch(/9\.37|failing\.bmp|high (mask|spurious) first|Typed C|also the tester|Which pad/);
    for (const fact of [
      /8\.81/,
      /1\.0\.3 \(\d+ results\); 1\.0\.4 \(\d+ results\)/,
      /Only the high channel's filter table changed/,
      /Changes since revision 1/,
      /was 1\.0\.3, and is now 1\.0\.4/,
      /high, Tx 1 typed power, mask trace, spurious trace, screenshot/,
      /Reviewer B, Lab manager.*Approval recorded by Reviewer B.*[0-9a-f]{64}/,
    ])
      expect(text).toMatch(fact);

    await openPlace(tester, "History");
    const original = await workbench.download(() => button(tester, "Save high mask first.csv").click());
    expect(Buffer.from(original.bytes)).toEqual(Buffer.from(keysightCsv(firstTraces["high mask first.csv"])));
  });
});
