import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { sourceKey, sourcesOf } from "@maskbench/rules";
import { reviewStanding, reviewState, runHash } from "@maskbench/rules/internal";
import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "vitest";
import { sha256OfText } from "../../shared/model/text-hash.ts";
import { openBench } from "../api/testing/bench.ts";
import { approvedRun, PHOTOGRAPH, runOf, traceAt } from "./testing/records.ts";
import { exportRun, importZip, sha256 } from "./testing/transfer.ts";

const runAt = async (bench, id) => (await bench.get(`/runs/${id}`)).document;
const carry = async (from, to, id) => (await importZip(to, await exportRun(from, id))).runs[0].outcome;
const step = async (bench, id, action) =>
  bench.call("POST", `/runs/${id}/review`, { action, version: (await bench.get(`/runs/${id}`)).version });
async function edit(bench, id, changes) {
  const { version, document } = await bench.get(`/runs/${id}`);
  expect((await bench.call("PUT", `/runs/${id}`, { version, document: { ...document, ...changes } })).status).toBe(200);
}

async function sentForReview() {
  const [tester, reviewer] = [openBench(), openBench()];
  await reviewer.call("PUT", "/operator", { name: "Reviewer B" });
  const { file } = await tester.upload("mäsk: mid.csv", traceAt(-10));
  const { id } = await tester.call("POST", "/runs", { run: runOf("Bench", { traces: [{ role: "mask", file }] }) });
  await step(tester, id, "ready");
  await carry(tester, reviewer, id);
  return { tester, reviewer, id };
}

test("the hash of a text is SHA-256 at every length around a block's end", () => {
  for (let length = 0; length < 140; length++) {
    const text = `µ${"x".repeat(length)}`;
    expect(sha256OfText(text)).toBe(createHash("sha256").update(text).digest("hex"));
  }
});

test("an approval comes back to the tester's run, holds once unzipped, and falls with an edit or other results", async () => {
  const { tester, reviewer, id } = await sentForReview();
  expect((await reviewer.call("POST", `/runs/${id}/review`, { action: "approved", version: 7 })).status).toBe(409);
  await step(reviewer, id, "approved");
  expect(await carry(reviewer, tester, id)).toBe("updated");
  const run = await runAt(tester, id);
  const { approval } = reviewStanding(run);
  expect(approval).toMatchObject({ by: "Reviewer B", revision: 1 });
  expect(reviewStanding(run, { checks: [] }).withdrawn.because).toBe("judged-otherwise");

  const entries = unzipSync(await exportRun(tester, id));
  const unzipped = JSON.parse(strFromU8(entries["run.json"]));
  const holding = (bytesOf) =>
    new Map(sourcesOf(unzipped).map((ref) => [sourceKey(ref), { sha256: sha256(bytesOf(ref)) }]));
  expect(
    runHash(
      unzipped,
      holding(({ file }) => entries[file]),
    ),
  ).toBe(approval.runSha256);
  expect(reviewState(unzipped, { evidence: holding(() => Buffer.from(traceAt(-11))) })).toBe("in-work");

  await edit(tester, id, { notes: "Later" });
  expect(reviewStanding(await runAt(tester, id)).withdrawn.because).toBe("edited");
});

test("an ordinary save cannot write the review", async () => {
  const { tester, reviewer, id } = await sentForReview();
  await step(reviewer, id, "approved");
  await edit(tester, id, { review: (await runAt(reviewer, id)).review });
  expect(reviewState(await runAt(tester, id))).toBe("ready");
});

test("work on both sides is put together, unless both changed the run itself", async () => {
  const { tester, reviewer, id } = await sentForReview();
  await reviewer.call("POST", `/runs/${id}/comments`, { text: "Which pad?" });
  await step(reviewer, id, "approved");
  await tester.call("POST", `/runs/${id}/comments`, { text: "Photographs follow" });
  await edit(tester, id, { notes: "Meanwhile" });
  const [fromTester, fromReviewer] = [await exportRun(tester, id), await exportRun(reviewer, id)];
  expect((await importZip(tester, fromReviewer)).runs[0].outcome).toBe("updated");
  expect((await importZip(reviewer, fromTester)).runs[0].outcome).toBe("updated");
  const run = await runAt(tester, id);
  expect(run.notes).toBe("Meanwhile");
  expect(run.review.comments.map(({ text }) => text).sort()).toEqual(["Photographs follow", "Which pad?"]);
  expect(reviewStanding(run).withdrawn.because).toBe("edited");
  expect(await carry(tester, reviewer, id)).toBe("same");
  await edit(tester, id, { notes: "Here" });
  await edit(reviewer, id, { notes: "There" });
  expect(await carry(reviewer, tester, id)).toBe("copied");
});

const textOf = (zip) =>
  Object.entries(unzipSync(zip))
    .filter(([name]) => /document.xml$|sharedStrings|sheet1.xml$/.test(name))
    .map(([, bytes]) => strFromU8(bytes).replace(/<[^>]+>/g, ""))
    .join("");

test("Word and the workbook print an approval, and none once a new revision is opened", async () => {
  const bench = openBench();
  const { id } = await approvedRun(bench);
  const written = (format) => bench.bytes("POST", `/runs/${id}/report`, { format }).then(textOf);
  const { version } = await bench.get(`/runs/${id}`);
  await bench.call("POST", `/runs/${id}/issue`, { version, despiteWarnings: true });
  for (const format of ["docx", "xlsx"])
    expect(await written(format)).toMatch(/Approval recorded by Synthetic operator .* also the tester/);
  expect((await step(bench, id, "returned")).error).toMatch(/has been issued/);
  await bench.call("POST", `/runs/${id}/revise`, { reason: "Again" });
  expect(reviewStanding(await runAt(bench, id)).withdrawn.because).toBe("revised");
  expect(await written("docx")).toMatch(/For approval byTyped name.*No approval is recorded/);
  expect(await written("xlsx")).toMatch(/No approval is recorded/);
});

test("the kept format-3 archive brings its approval, signature and comment", async () => {
  const bench = openBench();
  const { runs } = await importZip(
    bench,
    new Uint8Array(readFileSync(new URL("testing/format-3.zip", import.meta.url))),
  );
  const run = await runAt(bench, runs.find(({ name }) => name === "Approved").id);
  expect(reviewStanding(run).approval.signature).toBe(`${sha256(PHOTOGRAPH)}/signature.png`);
  expect(run.review.comments).toMatchObject([{ text: "Synthetic comment" }]);
});
