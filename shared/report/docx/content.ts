import { Paragraph, Table, TableOfContents } from "docx";
import { diagramSvg } from "../../plots/diagram.ts";
import { figureSvg } from "../../plots/svg.ts";
import type { Block } from "../document.ts";
import { pictureRun } from "./pictures.ts";
import type { Plotter } from "./plots.ts";
import { STATUS_STYLES } from "./styles.ts";
import { factsTable, resultTable, signatureTable, type TableLayout, verdictTable } from "./tables.ts";
import { runs, styled } from "./text.ts";

export type Part = Paragraph | Table | TableOfContents;

export interface Page extends TableLayout {
  plots: Plotter;
}

export const BULLETS = "bullets";
/** In points. Two of either, with their text, fill a page. */
const HEIGHTS = { plot: 184, picture: 270 };

async function figureParts(block: Extract<Block, { kind: "figure" }>, page: Page): Promise<Part[]> {
  const { figure, caption, status, standing, details } = block;
  const size = { width: Math.floor(page.width), height: HEIGHTS.plot };
  const plot = await page.plots.draw(figureSvg(figure, size), size, caption);
  const title = [...runs(`${caption} — `), ...runs(standing, { style: STATUS_STYLES[status] })];
  const parts: Part[] = [
    new Paragraph({ style: "Caption", keepNext: true, children: title }),
    new Paragraph({ style: "Picture", keepNext: details.length > 0, children: [plot] }),
  ];
  for (const [index, detail] of details.entries()) {
    parts.push(...(await blockParts(detail, { ...page, keepNext: index < details.length - 1 })));
  }
  return parts;
}

async function blockParts(block: Block, page: Page): Promise<Part[]> {
  const { keepNext, width } = page;
  switch (block.kind) {
    case "heading":
      return [styled(`Heading${block.level}`, block.text, { keepNext: true, pageBreakBefore: block.newPage })];
    case "paragraph":
      return [
        styled(block.role === "aside" ? "SmallPrint" : "Normal", block.text, {
          keepNext: keepNext || block.role === "lead",
          // A template that justifies would stretch each broken line across the page.
          ...(block.text.includes("\n") && { alignment: "left" }),
        }),
      ];
    case "list":
      return [
        ...(block.title ? [styled("ListTitle", block.title)] : []),
        ...block.items.map((item, index) =>
          styled(block.title ? "ListNote" : "ListBullet", item, {
            numbering: { reference: BULLETS, level: 0, custom: true },
            keepNext: keepNext && index === block.items.length - 1,
          }),
        ),
      ];
    case "facts":
      return factsTable(block.facts, page);
    case "verdict":
      return verdictTable(block, page);
    case "figure":
      return figureParts(block, page);
    case "diagram": {
      const { svg, size } = diagramSvg(block.diagram, Math.floor(width));
      const drawn = await page.plots.draw(svg, size, block.diagram.title);
      return [new Paragraph({ style: "Picture", spacing: { after: 120 }, children: [drawn] })];
    }
    case "picture": {
      const picture = await pictureRun(block.picture, { width, height: HEIGHTS.picture }, block.caption);
      return [
        new Paragraph({
          style: "Picture",
          alignment: "center",
          spacing: { before: 120 },
          keepNext: true,
          children: [picture],
        }),
        styled("Caption", block.caption, { alignment: "center" }),
      ];
    }
    case "contents":
      return [
        styled("TOCHeading", block.title, { pageBreakBefore: block.newPage }),
        new TableOfContents(block.title, { hyperlink: true, headingStyleRange: "1-2" }),
      ];
    case "signatures":
      return [
        ...(await signatureTable(block.signers, page)),
        ...(block.note ? [styled("SmallPrint", block.note)] : []),
      ];
    case "end":
      return [styled("ReportEnd", block.text)];
    case "table":
      return resultTable(block, page);
  }
}

/** Neither the marked end nor the small print under the signatures stands alone on a page. */
export async function flow(blocks: readonly Block[], page: Page): Promise<Part[]> {
  const parts: Part[] = [];
  for (const [index, block] of blocks.entries()) {
    const next = blocks[index + 1];
    const keepNext = next?.kind === "end" || (block.kind === "signatures" && next?.kind === "paragraph");
    const own = await blockParts(block, { ...page, keepNext });
    // A gap that spilled over before a page break would leave a blank page.
    const breaks = next?.kind === "heading" && next.newPage;
    parts.push(...(breaks && own.at(-2) instanceof Table ? own.slice(0, -1) : own));
  }
  return parts;
}
