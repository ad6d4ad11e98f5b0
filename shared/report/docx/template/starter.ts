import { Document, Footer, Header, Packer, PageNumber, Paragraph, Tab, TextRun } from "docx";
import { FACT_LABELS, SECTION_NAMES } from "../../../formats/word/placeholders.ts";
import { documentStyles, MARGINS, PAPERS, twips } from "../styles.ts";
import { factsTable } from "../tables.ts";
import { styled } from "../text.ts";

/** A template that works as it stands, and uses every placeholder. */
export async function writeStarter(): Promise<Uint8Array> {
  const width = PAPERS.letter.width - 2 * MARGINS.side;
  const facts = Object.entries(FACT_LABELS).map(([name, label]) => ({ label, value: `{{${name}}}` }));
  const pages = ["{{software}}", new Tab(), "Page ", PageNumber.CURRENT, " of ", PageNumber.TOTAL_PAGES];
  const footer = new Paragraph({ style: "Footer", children: pages.map((part) => new TextRun({ children: [part] })) });
  const onNewPage: readonly string[] = ["identification", "contents", "summary"];
  const document = new Document({
    title: "Test report",
    creator: "Maskbench",
    styles: documentStyles(width),
    sections: [
      {
        properties: {
          page: {
            size: { width: twips(PAPERS.letter.width), height: twips(PAPERS.letter.height) },
            margin: { left: twips(MARGINS.side), right: twips(MARGINS.side) },
          },
        },
        headers: { default: new Header({ children: [styled("Header", "{{reportNumber}} · {{model}}")] }) },
        footers: { default: new Footer({ children: [footer] }) },
        children: [
          styled("Title", "{{title}}"),
          ...factsTable(facts, { width }),
          ...[...SECTION_NAMES, "body"].map((name) =>
            styled("Normal", `{{${name}}}`, { pageBreakBefore: onNewPage.includes(name) || undefined }),
          ),
        ],
      },
    ],
  });
  return new Uint8Array(await Packer.toArrayBuffer(document));
}
