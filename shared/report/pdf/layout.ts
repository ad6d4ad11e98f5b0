/// <reference path="./pdfmake-parts.d.ts" />
// pdfmake measures a whole document before it draws a page, and holds over a megabyte for each. This runs the same
// steps a block at a time, and lets go of each page once it is full.
import type { Canvas, Content, Definition } from "pdfmake/build/pdfmake.js";
import measuring from "pdfmake/js/DocMeasure.js";
import preprocessing from "pdfmake/js/DocPreprocessor.js";
import building, { type Item, type LaidOut, type Page } from "pdfmake/js/LayoutBuilder.js";
import rendering from "pdfmake/js/Renderer.js";

/** Node gives a compiled module's exports as its default, where a bundler may give the class itself. */
const classOf = <Class extends object>(module: Class | { default: Class }): Class =>
  "default" in module ? module.default : module;

/** What one pass learns for the next: the parts that were to stay on one page but are taller, and the blocks that hold them. */
export interface Overflows {
  parts: Set<unknown>;
  blocks: Map<number, { block: Content; nodes: LaidOut[] }>;
}

const isReference = ({ item }: Item): boolean => item._pageNodeRef !== undefined;

/** A heading's bookmark as a line with no text. Bookmarks stand in the order that they are drawn, and so cannot wait. */
function takeBookmark({ type, item }: Item): Item[] {
  const { _outline } = item;
  if (!_outline) return [];
  item._outline = undefined;
  return [{ type, item: Object.assign(Object.create(item), { _outline, inlines: [] }) }];
}

function pagePainter(canvas: Canvas, { pageSize }: Definition): (index: number, items: readonly Item[]) => void {
  const renderer = new (classOf(rendering))(canvas);
  const write = canvas.addContent.bind(canvas);
  const operators: string[] = [];
  // PDFKit would keep a buffer for each operator.
  canvas.addContent = (operator) => {
    operators.push(operator);
    return canvas;
  };
  return (index, items) => {
    while (canvas.bufferedPageRange().count <= index) {
      canvas.addPage({ size: [pageSize.width, pageSize.height] });
      write(operators.splice(0).join("\n"));
    }
    canvas.switchToPage(index);
    for (const { type, item } of items) {
      if (type === "line") renderer.renderLine(item, item.x, item.y);
      else if (type === "vector") renderer.renderVector(item);
      else throw new Error(`A page's ${type} cannot be drawn.`);
    }
    for (const { item } of items) item.draw?.(canvas, item.x ?? 0, item.y ?? 0);
    write(operators.splice(0).join("\n"));
  };
}

/** Fills an empty canvas. Returns false if it found more overflows, and so must be run again on another. */
export function layOut(
  canvas: Canvas,
  definition: Definition,
  overflows: Overflows,
  onProgress?: (fraction: number) => void,
): boolean {
  const { pageSize, pageMargins, defaultStyle, header, footer } = definition;
  const [left, top, right, bottom] = pageMargins;
  const builder = new (classOf(building))({ ...pageSize, orientation: "portrait" }, { left, top, right, bottom });
  builder.breakableBlocks = overflows.parts;
  builder.docPreprocessor = new (classOf(preprocessing))();
  builder.docMeasure = new (classOf(measuring))(canvas, {}, defaultStyle, undefined, {});
  // An empty document opens the first page.
  builder.tryLayoutDocument([], canvas, {}, defaultStyle);
  const context = builder.writer.context();
  const paint = pagePainter(canvas, definition);
  const known = overflows.parts.size;

  const blocks = definition.content.map((block, index) => overflows.blocks.get(index)?.block ?? block);
  definition.content.length = 0;
  for (const { nodes } of overflows.blocks.values()) for (const node of nodes) node.resetXY();
  builder.docPreprocessor.preprocessBlock({ stack: blocks });

  let painted = 0;
  /** A page of the contents stays behind until their pages are known: all of it, so that its text keeps its order. */
  function release({ items }: Page): void {
    paint(painted++, items.some(isReference) ? items.flatMap(takeBookmark) : items.splice(0));
  }
  for (const [index, block] of blocks.entries()) {
    const before = overflows.parts.size;
    builder.processNode(builder.docMeasure.measureBlock(block));
    const nodes = builder.linearNodeList.splice(0);
    if (overflows.parts.size > before || overflows.blocks.has(index)) overflows.blocks.set(index, { block, nodes });
    builder.contentNodes.length = 0;
    blocks[index] = {};
    const full = context.pages.slice(painted, context.page);
    full.forEach(release);
    if (full.length > 0) onProgress?.(index / blocks.length);
  }
  if (overflows.parts.size > known) return false;
  context.pages.slice(painted).forEach(release);
  builder.addHeadersAndFooters(header, footer);
  for (const [index, { items }] of context.pages.entries()) paint(index, items);
  return true;
}
