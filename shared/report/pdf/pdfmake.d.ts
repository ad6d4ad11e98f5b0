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
  }

  export interface Content {
    text?: string;
    stack?: Content[];
    columns?: Content[];
    canvas?: Rectangle[];
    svg?: string;
    image?: ArrayBuffer;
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

  const pdfmake: {
    setFonts(families: Record<string, Record<"normal" | "bold", Uint8Array>>): void;
    setUrlAccessPolicy(allow: (url: string) => boolean): void;
    localAccessPolicy: (path: string) => boolean;
    setProgressCallback(onDrawn: ((fraction: number) => void) | undefined): void;
    createPdf(definition: Partial<Definition>): { getBuffer(): Promise<Uint8Array> };
  };
  export default pdfmake;
}

declare module "pdfmake/build/vfs_fonts.js" {
  const base64ByName: Record<string, string>;
  export default base64ByName;
}
