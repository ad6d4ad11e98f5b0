import { extractText } from "unpdf";
import { describe, expect, it } from "vitest";
import { figureText, marginText, placeText, STATUS_LABELS } from "../../model/format.ts";
import { evaluate } from "../../rules/evaluate.ts";
import { NOT_ASSESSED, summarize } from "../../rules/lookup.ts";
import { CHECKS } from "../../rules/requirements.ts";
import { paragraph } from "../blocks.ts";
import { writeReport } from "../index.ts";
import { read } from "../testing/pdf.ts";
import { DEVICE, inputOf, maskRun, typed } from "../testing/runs.ts";
import { writePdf } from "./write.ts";

describe("the PDF report", () => {
  it("prints the figures, findings and hashes of the evaluation", async () => {
    const input = maskRun([-65, -47.5], {}, { model: "N9030B", serial: "X1" });
    const evaluation = evaluate(input.run, input.evidence);
    const { text, warnings } = await read(input);
    expect(warnings).toEqual([]);
    expect(text).toContain("Verdict Fail");
    for (const { check, worst, status } of summarize(evaluation)) {
      const standing = worst.unit && worst.measured === null ? "Not tested (incomplete)" : STATUS_LABELS[status];
      const figures = [figureText(worst, "measured"), figureText(worst, "limit"), marginText(worst.margin, worst.unit)];
      expect(text).toContain(CHECKS[check].title);
      expect(text).toContain([...figures, standing].join(" "));
    }
    for (const result of evaluation.checks) {
      if (result.check === "power" || result.check === "psd") expect(text).toContain(result.limitBasis);
      expect(text).toContain(placeText(result));
      for (const { fact } of result.findings) expect(text).toContain(fact);
    }
    // 40 dB under −10 dBm, at 20 MHz from the centre of a 10 MHz channel.
    expect(text).toContain("case-2, Tx 1 Low −10.00 4985.000 200.0 40.00 −47.50 −50.00 −2.50 Fail");
    expect(text).toContain("Margin −2.50 dB at 4985.000 MHz");
    expect(text).toContain("mask-2.csv · N9030B, serial X1 · RBW 100 kHz · VBW 30 kHz · detector RMS");
    for (const { sha256 } of input.evidence.values()) expect(text).toContain(sha256);
    expect(text).not.toContain("Synthetic");
  });

  it("gives the cover alone, with the verdict of the whole run", async () => {
    const { bytes } = await writeReport(maskRun([-65, -47.5]), "pdf", { coverOnly: true });
    const { text } = await extractText(bytes);
    expect(text).toEqual([expect.stringMatching(/Verdict\s+Fail/)]);
  });

  it("never prints a failing margin as zero", async () => {
    const { text } = await read(inputOf({ configurations: [typed("hot", 30.0004)] }));
    expect(text).toContain("hot 30.0004 dBm 30.0000 dBm −0.0004 dB Fail");
    expect(text).toMatch(/hot 10 MHz 30\.0004 30\.0000 −0\.0004 .{0,40}Power: Fail/);
  });

  it("reports an empty run as incomplete", async () => {
    const { text } = await read(inputOf({ rssGenEdition: "Issue 6" }));
    const parts = ["Verdict Incomplete", "Emission mask – – – – Not tested", "RSS-Gen edition Issue 6"];
    for (const part of [...parts, "not from RSS-111", "Maskbench 1.2.3", ...NOT_ASSESSED]) expect(text).toContain(part);
    expect(text).not.toMatch(/undefined|null|NaN/);
  });

  it("numbers every page, and labels each when a trace is synthetic", async () => {
    const { pages } = await read(maskRun([-65], {}, { synthetic: true }));
    expect(pages.length).toBeGreaterThan(3);
    pages.forEach((page, index) => {
      expect(page).toContain(`Page ${index + 1} of ${pages.length}`);
      expect(page).toContain("Synthetic data");
    });
  });

  it("prints each deviation with its reason and what it lifted", async () => {
    const deviations = [
      { code: "vbw-not-30khz", reason: "The analyzer couples its VBW." },
      { code: "loss-twice", reason: "Not needed." },
    ] as const;
    const { text } = await read(maskRun([-65], { deviations: [...deviations] }, { vbwHz: 300e3 }));
    expect(text).toContain("rely on 1 deviation.");
    expect(text).toMatch(
      /The analyzer couples its VBW\. .*Finding lifted Where .*300 kHz.* Emission mask: case-1, Tx 1/,
    );
    expect(text).toContain("Not needed. Effect None");
  });

  it("keeps users' text as text, and warns of a glyph that the font lacks", async () => {
    const description = "=1+1 <b>&amp; Émetteur Ω − – ° × ≤ µ";
    const { text, warnings } = await read(inputOf({ device: { ...DEVICE, description, applicant: "A無B" } }));
    // The reader gives the micro sign back as a Greek mu.
    expect(text).toContain(description.normalize("NFKC"));
    expect(text).toContain("A\ufffdB");
    expect(warnings).toEqual([expect.stringContaining("無 (U+7121)")]);
  });

  it("loses nothing of a long name or of a reason longer than a page", async () => {
    const reason = Array.from({ length: 2500 }, (_, index) => `w${index}`).join(" ");
    const { text } = await read(
      inputOf({ device: { ...DEVICE, hvin: "Z".repeat(500) }, deviations: [{ code: "implausible", reason }] }),
    );
    // On the cover, and under the equipment.
    expect(text.match(/Z/g)).toHaveLength(2 * 500);
    expect(text.match(/\bw\d+/g)?.join(" ")).toBe(reason);
  });

  it("loses nothing of a table row taller than a page", async () => {
    const reason = Array.from({ length: 1800 }, (_, index) => `w${index}`).join(" ");
    const { text } = await read(inputOf({ report: { revisions: [{ reason }] } }));
    expect(text.match(/\bw\d+/g)?.join(" ")).toBe(reason);
  });

  it("repeats a long table's header, and ends no page with a heading", async () => {
    for (const count of [9, 16, 23, 70]) {
      const configurations = Array.from({ length: count }, (_, index) => typed(`c${index}`, 10));
      const { pages } = await read(inputOf({ configurations }));
      const withPower = pages.filter((page) => page.includes("10.00 17.00 7.00"));
      expect(withPower.length).toBeGreaterThanOrEqual(count === 70 ? 2 : 1);
      for (const page of withPower) expect(page).toMatch(/Case Level Limit Margin/);
      for (const page of pages.slice(2)) {
        const body = page
          .split("\n")
          .filter((line) => !/^RSS-111 test report ·|^Report .*revision|Page \d+ of/.test(line));
        expect(body.at(-1)).not.toMatch(/^[A-Z]\d*\. |, each case\.|^(Each case\.|Typed levels:|Analyzer settings:)/);
      }
    }
  });

  it("has no blank page, and never leaves its end mark alone", async () => {
    for (let extra = 0; extra < 20; extra += 1) {
      const blocks = [
        ...Array.from({ length: 36 + extra }, () => paragraph("Line", "aside")),
        { kind: "end", text: "End" } as const,
      ];
      const { bytes } = await writePdf({
        title: "T",
        subtitle: "S",
        subject: "M",
        producer: "P",
        date: "2026-01-01",
        blocks,
      });
      expect((await extractText(bytes)).text.at(-1)).toMatch(/Line.*End/s);
    }
  });

  it("gives the same bytes for the same input, with its fonts embedded and no bitmap", async () => {
    const [first, second] = [await read(maskRun([-65])), await read(maskRun([-65]))];
    const [source, again] = [first, second].map(({ bytes }) => Buffer.from(bytes).toString("latin1"));
    expect(source === again).toBe(true);
    expect(source).toContain("/FontFile2");
    expect(source).not.toMatch(/Helvetica|\/Subtype \/Image/);
  });
});
