import {
  Document,
  Footer,
  Header,
  type ISectionOptions,
  PageNumber,
  type PageNumberEstimator,
  Paragraph,
  patchDocument,
  Tab,
  type TemplatePageNumberEstimator,
  TextRun,
} from "docx";
import { shortened } from "../../plots/svg-markup.ts";
import type { ReportDocument } from "../document.ts";
import { storable } from "../storable.ts";
import { arialWidth } from "./arial.ts";
import { BULLETS, flow, type Page, type Part } from "./content.ts";
import { type Unzipped, unzipped, zipped } from "./packed-table.ts";
import { pictureRun } from "./pictures.ts";
import { type Plotter, plotter } from "./plots.ts";
import { documentStyles, MARGINS, PAPERS, STATUS_STYLES, twips } from "./styles.ts";
import { runs, styled } from "./text.ts";

/** In points. */
const LOGO = { width: 180, height: 54 };
const RUNNING_RIGHT_WIDTH = 130;
/** The plots' share of the work. */
const DRAWING = 0.6;
/** Laying out more would take seconds. The contents then have entries but no pages, until Word updates the field. */
const MOST_PLOTS_PAGINATED = 60;

/** It is twice the size of docx itself, and a large report does without it. */
async function pageEstimator(
  measureWidth?: typeof arialWidth,
): Promise<PageNumberEstimator & TemplatePageNumberEstimator> {
  return (await import("docx/layout")).estimatePageNumbersWith({ guess: true, measureWidth });
}

function runningLine(style: string, left: (string | undefined)[], right: TextRun[], width: number): Paragraph {
  const text = shortened(left.filter(Boolean).join(" · ").replace(/\s+/g, " "), width - RUNNING_RIGHT_WIDTH);
  return new Paragraph({ style, children: [...runs(text), new TextRun({ children: [new Tab()] }), ...right] });
}

function section(report: ReportDocument, width: number, children: Part[]): ISectionOptions {
  const { title, subject, stamp, draft, reference, date, producer, paper = "letter" } = report;
  const marks = runs([draft && "DRAFT", stamp].filter(Boolean).join(" · "), { style: STATUS_STYLES.fail });
  const pages = ["Page ", PageNumber.CURRENT, " of ", PageNumber.TOTAL_PAGES].map(
    (part) => new TextRun({ children: [part] }),
  );
  const [side, running] = [twips(MARGINS.side), twips(MARGINS.running)];
  return {
    properties: {
      page: {
        size: { width: twips(PAPERS[paper].width), height: twips(PAPERS[paper].height) },
        margin: {
          left: side,
          right: side,
          top: twips(MARGINS.top),
          bottom: twips(MARGINS.bottom),
          header: running,
          footer: running,
        },
      },
    },
    headers: { default: new Header({ children: [runningLine("Header", [title, subject], marks, width)] }) },
    footers: { default: new Footer({ children: [runningLine("Footer", [reference, date, producer], pages, width)] }) },
    children,
  };
}

/** The parts of each section: the cover, if there is one, and the rest. */
async function sectionParts({ title, subtitle, cover, blocks }: ReportDocument, page: Page): Promise<Part[][]> {
  const titles = [styled("Title", title), styled("Subtitle", subtitle)];
  const body = await flow(blocks, page);
  if (!cover) return [[...titles, ...body]];
  const { logo, labName, labLines } = cover;
  const lab = [
    ...(logo ? [new Paragraph({ style: "Picture", children: [await pictureRun(logo, LOGO, "The lab's logo")] })] : []),
    ...(labName ? [styled("LabName", labName)] : []),
    ...labLines.map((line) => styled("LabAddress", line)),
  ];
  return [[...lab, ...titles, ...(await flow(cover.blocks, page))], body];
}

const plotCountOf = ({ blocks }: ReportDocument): number =>
  blocks.filter(({ kind }) => kind === "figure" || kind === "diagram").length;

export const isLarge = (report: ReportDocument): boolean => plotCountOf(report) > MOST_PLOTS_PAGINATED;

export function plotterFor(report: ReportDocument, onProgress?: (fraction: number) => void): Plotter {
  const plotCount = plotCountOf(report);
  let drawn = 0;
  return plotter(plotCount, () => onProgress?.(DRAWING * Math.min(1, ++drawn / plotCount)));
}

export function compiled(
  report: ReportDocument,
  width: number,
  sections: Part[][],
  estimatePages?: PageNumberEstimator,
): Unzipped {
  const indent = { left: twips(10), hanging: twips(10) };
  const document = new Document({
    title: storable(`${report.title}: ${report.subject}`),
    creator: storable(report.cover?.labName ?? report.producer),
    lastModifiedBy: storable(report.producer),
    styles: documentStyles(width),
    numbering: {
      config: [
        { reference: BULLETS, levels: [{ level: 0, format: "bullet", text: "•", style: { paragraph: { indent } } }] },
      ],
    },
    // The wrapper leaves out the estimator's pass for numbered headings, of which there are none.
    pageNumbers: estimatePages && ((body, context) => estimatePages(body, context)),
    sections: sections.map((parts) => section(report, width, parts)),
  });
  return unzipped(document, sections.flat());
}

/** Fills in the page numbers of a finished file's contents. `pageOf` has each bookmark's, as far as they were estimated. */
export async function paginated(
  report: ReportDocument,
  data: Uint8Array,
): Promise<{ bytes: Uint8Array; pageOf: ReadonlyMap<string, number> }> {
  let pageOf: ReadonlyMap<string, number> = new Map();
  if (isLarge(report)) return { bytes: data, pageOf };
  const estimatePages = await pageEstimator();
  const pageNumbers: TemplatePageNumberEstimator = (file) => {
    const estimate = estimatePages(file);
    pageOf = estimate.bookmarkPageNumbers ?? pageOf;
    return estimate;
  };
  // The estimator cannot follow every lab's layout. Word then fills the numbers in when it opens the file.
  const bytes = await patchDocument({ outputType: "uint8array", data, patches: {}, pageNumbers }).catch(() => data);
  return { bytes, pageOf };
}

export async function writeDocx(
  report: ReportDocument,
  onProgress?: (fraction: number) => void,
): Promise<{ bytes: Uint8Array; warnings: string[] }> {
  const width = PAPERS[report.paper ?? "letter"].width - 2 * MARGINS.side;
  const plots = plotterFor(report, onProgress);
  const sections = await sectionParts(report, { width, plots, packed: isLarge(report) });
  onProgress?.(DRAWING);
  const bytes = zipped(
    compiled(report, width, sections, isLarge(report) ? undefined : await pageEstimator(arialWidth)),
  );
  onProgress?.(1);
  return { bytes, warnings: plots.warnings() };
}
