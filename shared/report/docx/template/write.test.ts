import { readFileSync } from "node:fs";
import type { Element } from "@xmldom/xmldom";
import { strToU8 } from "fflate";
import { describe, expect, it } from "vitest";
import { readSource } from "../../../formats/source.ts";
import { FACT_LABELS, SECTION_NAMES } from "../../../formats/word/placeholders.ts";
import { readTemplate } from "../../../formats/word/template.ts";
import { W } from "../../../formats/word/xml.ts";
import { sourceKey, templateRef } from "../../../model/evidence.ts";
import { type ReportInput, writeReport, writeStarterTemplate } from "../../index.ts";
import { AWKWARD_TEXT, AWKWARD_TEXT_STORED, all, textOf, unpack } from "../../testing/office.ts";
import { DEVICE, inputOf, maskRun } from "../../testing/runs.ts";
import { link, para, run, templateOf } from "../../testing/templates.ts";

const BODY = para("{{body}}");
const REF = templateRef("house.dotx");
const cell = (inner: string) =>
  `<w:tbl><w:tr><w:tc><w:tcPr><w:tcW w:w="6000" w:type="dxa"/></w:tcPr>${inner}</w:tc></w:tr></w:tbl>`;
const values = (root: Element, tag: string, name = "w:val") => all(root, tag).map((one) => one.getAttribute(name));
const mark = (type: string) => `<w:r><w:fldChar w:fldCharType="${type}"/></w:r>`;
const code = (text: string) => `<w:r><w:instrText>${text}</w:instrText></w:r>`;

async function filled(template: Uint8Array, input: ReportInput = inputOf({ report: { number: "R-7" } })) {
  const evidence = new Map(input.evidence).set(sourceKey(REF), readSource(REF, template, "ab12"));
  const { bytes, warnings } = await writeReport(
    { ...input, run: { ...input.run, lab: { wordTemplate: REF.file } }, evidence },
    "docx",
  );
  const { files, part } = unpack(bytes);
  const body = part("word/document.xml");
  return {
    files,
    part,
    body,
    warnings,
    text: textOf(body, "w:t"),
    lines: all(body, "w:p").map((p) => textOf(p, "w:t")),
  };
}

describe("a report in the lab's template", () => {
  it("fills facts wherever they are, however they were split", async () => {
    const box = `<w:p>${run("Out {{revision}}")}<w:r><w:pict><w:txbxContent>${para("In {{mo", "del}}")}</w:txbxContent></w:pict></w:r></w:p>`;
    const split = para("No. {", "{report", "Number}} of {{ model }}, {{model}", "}.");
    const { lines, part } = await filled(
      templateOf(split + cell(para("Is {{verdict}}")) + box + BODY, { header: para("{{report", "Number}}") }),
    );
    expect(lines.slice(0, 4)).toEqual(["No. R-7 of PS-49, PS-49.", "Is Incomplete", "Out 1In PS-49", "In PS-49"]);
    expect(textOf(part("word/header1.xml"), "w:t")).toBe("R-7DRAFT");
  });

  it("takes the template's styles and width, and collides with nothing", async () => {
    const cover = `<w:p><w:bookmarkStart w:id="1" w:name="_Toc1"/>${run("Cover")}<w:bookmarkEnd w:id="1"/></w:p>`;
    const { body, part, files, lines, warnings } = await filled(templateOf(cover + BODY), maskRun([-47.5]));
    expect([lines[0], lines.at(-1), warnings]).toEqual(["Cover", "End of report", []]);
    const styles = part("word/styles.xml");
    expect(values(body, "w:pStyle")).toContain("Titre1");
    expect(values(styles, "w:style", "w:styleId")).toEqual(expect.arrayContaining(values(body, "w:pStyle")));
    expect(values(styles, "w:rFonts", "w:ascii")).toEqual(["Georgia"]);
    expect(new Set(values(body, "w:tblW", "w:w"))).toEqual(new Set(["8500"]));
    expect(new Set(values(body, "wp:extent", "cx"))).toEqual(new Set([String(425 * 12_700)]));
    expect(new Set(values(body, "w:numId"))).toEqual(new Set(["0", "3"]));
    const links = part("word/_rels/document.xml.rels");
    const names = values(body, "w:bookmarkStart", "w:name");
    for (const ids of [values(body, "w:bookmarkStart", "w:id"), names, values(links, "Relationship", "Id")])
      expect(new Set(ids).size).toBe(ids.length);
    expect(names).toEqual(expect.arrayContaining(values(body, "w:hyperlink", "w:anchor")));
    expect(values(links, "Relationship", "Id")).toEqual(expect.arrayContaining(values(body, "a:blip", "r:embed")));
    for (const target of values(links, "Relationship", "Target")) expect(files[`word/${target}`]).toBeDefined();
    expect(values(part("[Content_Types].xml"), "Override", "ContentType").join()).not.toContain("template");
    expect(lines).toContainEqual(expect.stringMatching(/^A\. Summary of results\d+$/));
  });

  it("moves a section to its own place, between the words around it", async () => {
    const { lines } = await filled(templateOf(para("Before {{summary}} after") + BODY));
    expect(lines.slice(0, 2)).toEqual(["Before ", "A. Summary of results"]);
    expect(lines.filter((line) => line === "A. Summary of results" || line === " after")).toHaveLength(2);
  });

  it.each([
    ["no placeholder", para("Letterhead")],
    ["one section", para("{{summary}}")],
    ["the body in a cell", cell(BODY)],
    ["hidden placeholders", `<w:p>${run("{{verdictBox}}{{findings}}", '<w:vanish/><w:sz w:val="2"/>')}</w:p>`],
  ])("prints the verdict, the findings and the marks with %s", async (_, text) => {
    const { body, part, files } = await filled(templateOf(text, { header: para("{{findings}}") }));
    const running = [...(all(body, "w:body")[0]?.childNodes ?? [])] as Element[];
    const starts = running.filter((one) => all(one, "w:vanish").length === 0).map((one) => textOf(one, "w:t"));
    for (const start of [/^VerdictIncomplete.*DRAFT$/, /^.1\. Open findings$/, /^Deviations: none\./])
      expect(starts).toContainEqual(expect.stringMatching(start));
    expect(values(body, "w:headerReference", "w:type").sort()).toEqual(["default", "even", "first"]);
    const headers = Object.keys(files).filter((name) => name.startsWith("word/header"));
    expect(headers.map((name) => textOf(part(name), "w:t").endsWith("DRAFT"))).toEqual([true, true, true]);
  });

  it.each(["<w:vanish/>", '<w:color w:val="FEFEFE"/>', '<w:sz w:val="2"/>', '<w:rFonts w:ascii="Wingdings"/>'])(
    "inherits nothing from a style with %s",
    async (look) => {
      const { body, part } = await filled(templateOf(BODY, { normal: look, defaults: look }));
      const styles = part("word/styles.xml");
      expect(values(body, "w:pStyle")).not.toContain("Titre1");
      expect(values(styles, "w:basedOn").filter((id) => id === "Standard")).toHaveLength(1);
      expect(all(styles, "w:rPr")[0]?.childNodes).toHaveLength(0);
    },
  );

  it("keeps users' text as text", async () => {
    const typed = `{{body}} {{verdict}} $& </w:t> r:embed="x" w:name="_Toc1" `;
    const input = inputOf({ device: { ...DEVICE, model: typed + AWKWARD_TEXT } });
    const { lines } = await filled(templateOf(para("{{model}}") + BODY), input);
    expect(lines.filter((line) => line === typed + AWKWARD_TEXT_STORED)).toHaveLength(3);
  });

  it("has a starter and a manual that hold every placeholder", async () => {
    const starter = await writeStarterTemplate();
    const names = ["body", ...SECTION_NAMES, ...Object.keys(FACT_LABELS)];
    expect(new Set(readTemplate(starter, "s.docx").placeholders.map(({ name }) => name))).toEqual(new Set(names));
    const manual = readFileSync(new URL("../../../../docs/word-template.md", import.meta.url), "utf8");
    for (const name of names) expect(manual).toContain(`{{${name}}}`);
    const { text, warnings } = await filled(starter);
    expect([text.includes("{{"), warnings]).toEqual([false, []]);
  });
});

describe("the pages of a report in a template", () => {
  const page = `<w:p>${mark("begin")}${code(" PAGE ")}${mark("end")}</w:p>`;
  const number = para("{{reportNumber}}");
  const BOTH = "Report R-7, revision 1 · Page PAGE of NUMPAGES";
  const PAGE_BREAK = '<w:p><w:r><w:br w:type="page"/></w:r></w:p>';

  /** The text and field codes of each footer that the first section names. */
  async function footers(template: Uint8Array) {
    const { body, part } = await filled(template);
    const links = all(part("word/_rels/document.xml.rels"), "Relationship");
    const named = all(all(body, "w:sectPr")[0] as Element, "w:footerReference").map((reference) => {
      const target = links.find((one) => one.getAttribute("Id") === reference.getAttribute("r:id"));
      const text = part(`word/${target?.getAttribute("Target")}`).textContent;
      // Less the estimate that a field is given as its first value.
      return [reference.getAttribute("w:type"), text?.replace(/(?<=NUMPAGES)\d+/, "")];
    });
    return Object.fromEntries(named);
  }

  it.each([
    ["neither number", para("House"), BOTH],
    ["the page's number", page, "Report R-7, revision 1"],
    ["the report's number", number, "Page PAGE of NUMPAGES"],
    ["a hidden report number", `${page}<w:p>${run("{{reportNumber}}", "<w:vanish/>")}</w:p>`, "Report R-7, revision 1"],
    ["both numbers", number + page, undefined],
  ])("gain what a header with %s lacks, and so does a bare first page", async (_, header, added) => {
    expect(await footers(templateOf(BODY, { header }))).toEqual({ default: added, first: BOTH });
  });

  it("are numbered in a section before the one with the header, and on even pages", async () => {
    const settings = `<w:settings xmlns:w="${W}"><w:evenAndOddHeaders/></w:settings>`;
    const template = templateOf(`<w:p><w:pPr><w:sectPr/></w:pPr></w:p>${BODY}`, {
      header: number + page,
      links: link("rId9", "settings", "settings.xml"),
      files: { "word/settings.xml": settings },
    });
    expect(await footers(template)).toEqual({ default: BOTH, first: BOTH, even: BOTH });
  });

  it("give the added lines room from the margins, not from the text", async () => {
    const { body, part } = await filled(templateOf(BODY, { margins: 'w:header="720" w:footer="720"' }));
    expect([values(body, "w:pgMar", "w:header"), values(body, "w:pgMar", "w:footer")]).toEqual([["500"], ["500"]]);
    expect(textOf(part("word/header1.xml"), "w:t")).toBe("DRAFTHouse");
  });

  it("break after a cover that fits, and not after one that runs over", async () => {
    const breaks = async (lines: number) => {
      const { body } = await filled(templateOf(para("Letterhead").repeat(lines) + BODY));
      const breaking = all(body, "w:p").filter((one) => all(one, "w:pageBreakBefore").length > 0);
      return breaking.map((one) => textOf(one, "w:t")).filter((text) => /Contents|Summary/.test(text));
    };
    expect([await breaks(2), await breaks(45)]).toEqual([["Contents"], []]);
  });

  it("warn when the template's own cover is too full for its page", async () => {
    // The page has 698 points for text, and each line of the letterhead takes over 11.
    const cover = (lines: number) =>
      templateOf(para("Letterhead").repeat(lines) + para("{{identification}}{{signatures}}") + PAGE_BREAK + BODY);
    expect((await filled(cover(5))).warnings).toEqual([]);
    expect((await filled(cover(55))).warnings).toEqual([expect.stringContaining("run onto a second page")]);
  });
});

describe("loading a template", () => {
  const field = (...inner: string[]) => `<w:p>${mark("begin")}${inner.join("")}${mark("end")}</w:p>`;
  it.each([
    [/\{\{Model\}\} \(did you mean \{\{model\}\}/, templateOf(BODY, { header: para("{{Mo", "del}}") })],
    [/no placeholder \{\{constructor\}\}/, templateOf(para("{{constructor}}"))],
    [/"\{\{model\}" is not closed/, templateOf(para("{{model}"))],
    [/macros/, templateOf(BODY, { files: { "word/vbaProject.bin": "" } })],
    [/links to "logo.png"/, templateOf(BODY, { links: link("rId9", "image", "logo.png", true) })],
    [/embeds an object/, templateOf(BODY, { links: link("rId9", "aFChunk", "more.html") })],
    [/INCLUDETEXT/, templateOf(field(code("INCLUDE"), code("TEXT more.docx")))],
    [/could fetch/, templateOf(field(mark("begin"), code("IF"), mark("end"), code(" PAGE")))],
    [/inside a field/, templateOf(field(code("REF a"), mark("separate"), run("{{body}}")))],
    [/tracked changes/, templateOf(`<w:p><w:del>${run("{{body}}")}</w:del></w:p>`)],
    [/damaged in word\/document/, templateOf("<w:p>")],
    [/not a .docx/, strToU8("{{body}}")],
  ])("refuses with %s", (message, bytes) => {
    expect(() => readSource(REF, bytes, "")).toThrow(message);
  });

  it("keeps a web link, and drops the attached template", async () => {
    const links =
      link("rId8", "hyperlink", "https://lab.invalid/", true) + link("rId9", "attachedTemplate", "a.dotm", true);
    const { part } = await filled(templateOf(BODY, { links }));
    const targets = values(part("word/_rels/document.xml.rels"), "Relationship", "Target");
    expect([targets.includes("https://lab.invalid/"), targets.includes("a.dotm")]).toEqual([true, false]);
  });
});
