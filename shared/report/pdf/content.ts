import type { Content } from "pdfmake/build/pdfmake.js";
import { diagramSvg } from "../../plots/diagram.ts";
import { figureSvg } from "../../plots/svg.ts";
import type { Block } from "../document.ts";
import { contentsContent, endContent, pictureContent, signaturesContent } from "./furniture.ts";
import type { Printable } from "./glyphs.ts";
import { factsContent, tableContent } from "./tables.ts";
import { columnWidths, INK, ruled, SIZES, STATUS_INK, TEXT_WIDTH } from "./theme.ts";

type BlockOf<Kind extends Block["kind"]> = Extract<Block, { kind: Kind }>;

/** Where a block stands: its own anchor, its section's, and the blocks around it. */
interface Position {
  id?: string;
  section?: string;
  blocks?: readonly Block[];
}

const anchor = (index: number): string => `block-${index}`;

/** Two plots with their details fill a page. */
const PLOT = { width: TEXT_WIDTH, height: 170 };
/** A block up to this long is never split between pages. */
const SHORT = { rows: 10, items: 4, characters: 1800 };
/** What a heading keeps free below it for the start of a long block, in points. */
const ROOM_TO_START = 80;

function headingContent({ level, text }: BlockOf<"heading">, { id, section }: Position, printable: Printable): Content {
  const common = { text: printable(text), id, bold: true, color: INK.accent, outline: true };
  return level === 1
    ? { ...common, fontSize: SIZES.heading, margin: [0, 9, 0, 3] }
    : { ...common, outlineParentId: section, fontSize: SIZES.subheading, margin: [0, 6, 0, 2] };
}

/** Such a list may run over a page, once its title and first items stand together. */
const isLong = (items: readonly string[]): boolean => items.length > SHORT.items;

function listContent({ title, items }: BlockOf<"list">, printable: Printable): Content {
  const lines = items.map((item) => ({
    columns: [
      { text: "•", width: 9 },
      { text: printable(item), width: TEXT_WIDTH - 9 },
    ],
  }));
  if (!title) return { stack: lines, margin: [0, 0, 0, 6] };
  const opening: Content = {
    stack: [{ text: printable(title), bold: true }, ...lines.slice(0, 2)],
    unbreakable: isLong(items),
  };
  const stack = [opening, ...lines.slice(2)];
  return { stack, fontSize: SIZES.table, color: INK.muted, margin: [0, 0, 0, 4] };
}

function verdictContent({ verdict, label, text }: BlockOf<"verdict">, printable: Printable): Content {
  const { color, fillColor = "#e6f3ea" } = STATUS_INK[verdict];
  const word: Content[] = [
    { text: "Verdict", fontSize: SIZES.table, color: INK.muted },
    { text: printable(label), fontSize: 18, lineHeight: 1, bold: true, color },
  ];
  const body: Content[] = [
    { stack: word, fillColor, margin: [6, 0, 0, 0] },
    { text: printable(text), fillColor, margin: [0, 4, 0, 0] },
  ];
  return {
    table: { widths: columnWidths([146, 358]), body: [body] },
    layout: { ...ruled(9, () => 1), hLineColor: () => color },
    margin: [0, 10, 0, 8],
  };
}

function figureContent(
  { figure, caption, status, standing, details }: BlockOf<"figure">,
  printable: Printable,
): Content {
  const width = standing.includes(" ") ? 120 : 70;
  const title: Content[] = [
    { text: printable(caption), width: TEXT_WIDTH - width },
    { text: standing, width, alignment: "right", color: STATUS_INK[status].color },
  ];
  return {
    stack: [
      { columns: title, bold: true },
      { svg: printable(figureSvg(figure, PLOT)), ...PLOT, margin: [0, 1, 0, 2] },
      ...details.map((block) => blockContent(block, {}, printable)),
    ],
    margin: [0, 6, 0, 5],
  };
}

function blockContent(block: Block, position: Position, printable: Printable): Content {
  switch (block.kind) {
    case "heading":
      return headingContent(block, position, printable);
    case "paragraph":
      return {
        text: printable(block.text),
        margin: [0, 0, 0, 3],
        ...(block.role === "aside" && { fontSize: SIZES.small, lineHeight: 1, color: INK.muted }),
      };
    case "list":
      return listContent(block, printable);
    case "facts":
      return factsContent(block.facts, printable);
    case "verdict":
      return verdictContent(block, printable);
    case "figure":
      return figureContent(block, printable);
    case "diagram": {
      const { svg, size } = diagramSvg(block.diagram, TEXT_WIDTH);
      return { svg: printable(svg), ...size, margin: [0, 0, 0, 6] };
    }
    case "picture":
      return pictureContent(block.picture, block.caption, printable);
    case "signatures":
      return signaturesContent(block, printable);
    case "contents": {
      const entries = (position.blocks ?? []).flatMap((one, index) =>
        one.kind === "heading" ? { ...one, id: anchor(index) } : [],
      );
      return contentsContent(block.title, entries, printable);
    }
    case "end":
      return endContent(block.text, printable);
    case "table":
      return tableContent(block, printable);
  }
}

function isShort(block: Block): boolean {
  const fits = (rows: string[]): boolean => {
    const text = rows.join("\n");
    return rows.length <= SHORT.rows && text.length <= SHORT.characters && text.split("\n").length <= 3 * SHORT.rows;
  };
  if (block.kind === "table") return fits(block.rows.map(({ cells }) => cells.map(({ text }) => text).join("")));
  if (block.kind === "facts") return fits(block.facts.map(({ value }) => value));
  if (block.kind === "list") return !isLong(block.items) && fits(block.items);
  return block.kind !== "paragraph" || fits([block.text]);
}

/** Headings that move to the next page unless there is room below them, which they then give back. */
function withRoomBelow(leads: Content[]): Content[] {
  const room: Content = { canvas: [{ type: "rect", x: 0, y: 0, w: 0, h: ROOM_TO_START, color: "#ffffff" }] };
  return [{ stack: [...leads, room], unbreakable: true, margin: [0, 0, 0, -ROOM_TO_START] }];
}

export function newPage(): Content {
  return { text: "", fontSize: 1, pageBreak: "before" };
}

/** The blocks in order, with each heading and lead tied to what follows it. */
export function flow(blocks: readonly Block[], printable: Printable): Content[] {
  const content: Content[] = [];
  let leads: Content[] = [];
  let section = "";
  for (const [index, block] of blocks.entries()) {
    if (block.kind === "heading" && block.level === 1) section = anchor(index);
    if (block.kind === "heading" && block.newPage) content.push(newPage());
    const own = blockContent(block, { id: anchor(index), section, blocks }, printable);
    const next = blocks[index + 1];
    // A margin that runs off the page would open one with nothing on it.
    if (own.margin && (!next || next.kind === "end" || (next.kind === "heading" && next.newPage))) own.margin[3] = 0;
    if (block.kind === "heading" || (block.kind === "paragraph" && block.role === "lead")) {
      leads.push(own);
      continue;
    }
    if (block.kind === "end") content.push(...leads, own);
    else if (isShort(block)) content.push({ stack: [...leads, own], unbreakable: true });
    else content.push(...(leads.length > 0 ? withRoomBelow(leads) : []), own);
    leads = [];
  }
  return [...content, ...leads];
}
