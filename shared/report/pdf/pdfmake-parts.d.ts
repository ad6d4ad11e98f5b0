// The steps inside pdfmake that layout.ts runs. They are not its public interface: check them on an upgrade.
declare module "pdfmake/js/LayoutBuilder.js" {
  import type { Canvas, Content, Definition, Rectangle } from "pdfmake/build/pdfmake.js";

  export interface Item {
    type: string;
    item: Partial<Rectangle> & { _outline?: unknown; _pageNodeRef?: unknown };
  }
  export interface Page {
    items: Item[];
  }
  export interface LaidOut {
    resetXY(): void;
  }
  export default class LayoutBuilder {
    constructor(
      size: Definition["pageSize"] & { orientation: "portrait" },
      margins: Record<"left" | "top" | "right" | "bottom", number>,
    );
    breakableBlocks: Set<unknown>;
    linearNodeList: LaidOut[];
    contentNodes: LaidOut[];
    docPreprocessor: { preprocessBlock(block: Content): Content };
    docMeasure: { measureBlock(block: Content): Content };
    writer: { context(): { pages: Page[]; page: number } };
    tryLayoutDocument(content: Content[], canvas: Canvas, styles: object, defaultStyle: Content): void;
    processNode(block: Content): void;
    addHeadersAndFooters(header: Definition["header"], footer: Definition["footer"]): void;
  }
}

declare module "pdfmake/js/DocPreprocessor.js" {
  import type { Content } from "pdfmake/build/pdfmake.js";

  export default class DocPreprocessor {
    preprocessBlock(block: Content): Content;
  }
}

declare module "pdfmake/js/DocMeasure.js" {
  import type { Canvas, Content } from "pdfmake/build/pdfmake.js";

  export default class DocMeasure {
    constructor(canvas: Canvas, styles: object, defaultStyle: Content, svgMeasure: undefined, tableLayouts: object);
    measureBlock(block: Content): Content;
  }
}

declare module "pdfmake/js/Renderer.js" {
  import type { Canvas } from "pdfmake/build/pdfmake.js";

  export default class Renderer {
    constructor(canvas: Canvas);
    renderLine(line: object, x?: number, y?: number): void;
    renderVector(vector: object): void;
  }
}
