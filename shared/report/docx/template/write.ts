import { Paragraph } from "docx";
import { strFromU8, strToU8 } from "fflate";
import { joined } from "../../../formats/png.ts";
import { fieldsOf } from "../../../formats/word/active-content.ts";
import { isFact, isSection, SECTION_NAMES, type SectionName } from "../../../formats/word/placeholders.ts";
import { readTemplate, type Template } from "../../../formats/word/template.ts";
import { W } from "../../../formats/word/xml.ts";
import type { Run } from "../../../model/run.ts";
import type { ReportDocument } from "../../document.ts";
import { flow, type Part } from "../content.ts";
import { PAPERS } from "../styles.ts";
import { compiled, isLarge, paginated, plotterFor } from "../write.ts";
import { annexesLast, factsOf, GUARDED, marksOf, sectionsOf } from "./contents.ts";
import { blocksOf, COVER_END, coverRunsOver, lastOnOwnCover, settleCover } from "./cover.ts";
import { DIVIDER, graft } from "./graft.ts";
import { markEveryPage, numberEveryPage, partsWithNumber } from "./pages.ts";
import { type Filled, fillFact, lastSlot, openSlot, unbind } from "./slots.ts";
import { uncover } from "./uncover.ts";

const PAGE_BREAK =
  '<w:p><w:pPr><w:pageBreakBefore/><w:spacing w:after="0" w:line="20" w:lineRule="exact"/></w:pPr></w:p>';

/** Asks Word to refresh a table of contents that the template has of its own, and says whether there is one. */
function refreshContents({ word, main }: Template): boolean {
  const own = fieldsOf(word.xml(main), word.name).fields.filter(({ code }) => /^\s*TOC\b(?!.*\\[ac]\b)/i.test(code));
  for (const { start } of own) start.setAttributeNS(W, "w:dirty", "true");
  return own.length > 0;
}

/** `{{body}}` takes every section that has no place of its own. The last slot takes what may not be left out. */
function planSlots(template: Template, hasContents: boolean): Filled[] {
  const slots = template.placeholders.flatMap((placeholder) =>
    isSection(placeholder.name) ? [{ ...openSlot(template, placeholder), name: placeholder.name }] : [],
  );
  const placed = (name: SectionName): boolean =>
    (name === "contents" && hasContents) ||
    slots.some((slot) => slot.name === name && (GUARDED.includes(name) ? slot.inView : slot.part === template.main));
  const rest = SECTION_NAMES.filter((name) => !placed(name));
  const filled = slots.map((slot) => ({ ...slot, names: slot.name === "body" ? rest : [slot.name] }));
  const missing = GUARDED.filter((name) => !filled.some(({ inView, names }) => inView && names.includes(name)));
  // A template with no section at all is a letterhead.
  return [...filled, { ...lastSlot(template), names: slots.length === 0 ? rest : missing }];
}

function warningsOf(slots: readonly Filled[], hasContents: boolean, file: string): string[] {
  const list = (names: readonly string[]): string => names.map((name) => `{{${name}}}`).join(", ");
  const added = slots.at(-1)?.names ?? [];
  const absent = SECTION_NAMES.filter(
    (name) => name !== "contents" && !slots.some(({ names }) => names.includes(name)),
  );
  return [
    added.length > 0 &&
      `${file} has no ${slots.length > 1 ? list(added) : "{{body}}"} in its running text, so that is printed at the end.`,
    absent.length > 0 && `${file} has no {{body}}, and leaves out ${list(absent)}.`,
    hasContents && `${file} has its own table of contents. Update it in Word before sending the report.`,
  ].filter((warning) => warning !== false);
}

/** The report inside the lab's own document. */
export async function writeIntoTemplate(
  report: ReportDocument,
  run: Run,
  source: { file: string; bytes: Uint8Array },
  onProgress?: (fraction: number) => void,
): Promise<{ bytes: Uint8Array; warnings: string[] }> {
  const template = readTemplate(source.bytes, source.file);
  const facts = factsOf(report, run);
  const numbered = partsWithNumber(template);
  for (const placeholder of template.placeholders) {
    unbind(placeholder.text);
    if (isFact(placeholder.name)) fillFact(template, placeholder, facts[placeholder.name]);
  }
  const hasContents = refreshContents(template);
  const slots = planSlots(template, hasContents);
  const sections = sectionsOf(report);
  const plots = plotterFor(report, onProgress);
  const parts: Part[] = [];
  for (const slot of slots) {
    const end = slot === slots.at(-1) ? report.blocks.filter(({ kind }) => kind === "end") : [];
    const page = { width: slot.width, plots, packed: isLarge(report), tight: true };
    for (const part of await flow([...annexesLast(blocksOf(slot.names, sections)), ...end], page)) parts.push(part);
    parts.push(new Paragraph({ style: DIVIDER }));
  }
  const { piece, styleId } = graft(template, compiled(report, PAPERS.letter.width, [parts]));
  uncover(template);
  const marks = marksOf(report);
  if (marks) markEveryPage(template, marks, styleId("TableText"));
  numberEveryPage(template, numbered, report.reference ?? facts.reportNumber, styleId("TableText"));
  const key = crypto.randomUUID();
  const coverEnd = lastOnOwnCover(template, slots);
  const pieces = slots.map(({ marker, part, width, newPage }, index) => {
    marker.textContent = `${key} ${index}`;
    return [
      strToU8(newPage ? PAGE_BREAK : ""),
      ...piece(index, part, width, marker === coverEnd?.marker ? COVER_END : undefined),
    ];
  });
  const markers = new RegExp(`<!--${key} (\\d+)-->`, "g");
  const savedWith = (own: Uint8Array[][]): Uint8Array =>
    template.word.save((xml) =>
      joined(
        xml.split(markers).flatMap((text, index) => (index % 2 === 0 ? [strToU8(text)] : (own[Number(text)] ?? []))),
      ),
    );
  const opening = slots.findIndex(({ names }) => names.indexOf("contents") > 0);
  const [pageBreak, start, ...rest] = pieces[opening] ?? [];
  if (pageBreak && start) {
    const settled = await settleCover(strFromU8(start), async (markup) => {
      if (isLarge(report)) return new Map();
      return (await paginated(report, savedWith([...pieces.slice(0, opening), [pageBreak, strToU8(markup)]]))).pageOf;
    });
    pieces[opening] = [pageBreak, strToU8(settled), ...rest];
  }
  const { bytes, pageOf } = await paginated(report, savedWith(pieces));
  onProgress?.(1);
  const { name } = template.word;
  const overrun = coverRunsOver(template, pageOf)
    ? [
        `The cover in ${name} seems to run onto a second page. Move {{signatures}} or {{statements}} off it, or make room.`,
      ]
    : [];
  return { bytes, warnings: [...warningsOf(slots, hasContents, name), ...overrun, ...plots.warnings()] };
}
