// The part of pdfmake that is used. Its published types would bring Node's and the DOM's globals into this package.
declare module "pdfmake/build/pdfmake.js" {
  /** Left, top, right, bottom, in points. */
  export type Margin = [number, number, number, number];

  export interface Layout {
    hLineWidth(line: number): number;
    vLineWidth(line: number): number;
    hLineColor?(line: number): string;
    vLineColor?(line: number): string;
    paddingLeft(column: number): number;
    paddingRight(column: number): number;
    paddingTop(row: number): number;
    paddingBottom(row: number): number;
  }

  export interface Rectangle {
    type: "rect";
    x: number;
    y: number;
    w: number;
    h: number;
    color: string;
    /** Ours: pdfmake carries it through its layout. */
    draw?(canvas: Canvas, x: number, y: number): void;
  }

  export interface Content {
    text?: string;
    stack?: Content[];
    columns?: Content[];
    canvas?: Rectangle[];
    table?: {
      widths: number[];
      body: Content[][];
      headerRows?: number;
      keepWithHeaderRows?: number;
      dontBreakRows?: boolean;
    };
    layout?: Layout;
    colSpan?: number;
    columnGap?: number;
    width?: number;
    height?: number;
    margin?: Margin;
    font?: string;
    fontSize?: number;
    lineHeight?: number;
    bold?: boolean;
    color?: string;
    fillColor?: string;
    alignment?: "left" | "center" | "right";
    unbreakable?: boolean;
    pageBreak?: "before";
    id?: string;
    pageReference?: string;
    linkToDestination?: string;
    outline?: boolean;
    outlineParentId?: string;
  }

  export interface Definition {
    content: Content[];
    defaultStyle: Content;
    pageSize: { width: number; height: number };
    pageMargins: Margin;
    header?(page: number, pages: number): Content;
    footer?(page: number, pages: number): Content;
    info?: { title: string; creator: string; producer: string; creationDate: Date };
    language?: string;
  }

  interface Font {
    font: { hasGlyphForCodePoint(codePoint: number): boolean };
    widthOfString(text: string, size: number): number;
  }

  /** The PDFKit document under pdfmake. */
  export interface Canvas {
    _font: Font;
    provideFont(family: string, bold: boolean, italics: boolean): Font;
    bufferedPageRange(): { count: number };
    addPage(options: { size: [number, number] }): void;
    switchToPage(index: number): void;
    addContent(operators: string): void;
    save(): void;
    restore(): void;
    translate(x: number, y: number): void;
    rotate(degrees: number): void;
    fontSize(size: number): void;
    text(text: string, x: number, y: number, options: { lineBreak: false; baseline: "alphabetic" }): void;
    image(bytes: ArrayBuffer, x: number, y: number, options: { width: number; height: number }): void;
  }

  const pdfmake: {
    localAccessPolicy: (path: string) => boolean;
    setUrlAccessPolicy(allow: (url: string) => boolean): void;
    addVirtualFileSystem(base64ByName: Record<string, string>): void;
    createPdf(
      definition: Partial<Definition>,
      options?: { bufferPages: boolean },
    ): { getBuffer(): Promise<Uint8Array>; getStream(): Promise<Canvas> };
  };
  export default pdfmake;
}

declare module "pdfmake/build/vfs_fonts.js" {
  const base64ByName: Record<string, string>;
  export default base64ByName;
}
