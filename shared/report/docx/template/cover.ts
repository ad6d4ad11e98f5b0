// A letterhead leaves the cover less room than it has in the PDF, so it may run over its page.
import type { Element, Node } from "@xmldom/xmldom";
import type { SectionName } from "../../../formats/word/placeholders.ts";
import type { Template } from "../../../formats/word/template.ts";
import { child, isOn, setting, within } from "../../../formats/word/xml.ts";
import type { Block } from "../../document.ts";
import type { Filled } from "./slots.ts";

const ON_THE_COVER: readonly SectionName[] = ["identification", "verdictBox", "signatures", "statements"];
/** The bookmark by which the estimate of the pages tells where the cover ends. */
export const COVER_END = "_CoverEnd";

const CONTENTS_BREAK = /<w:p><w:pPr><w:pStyle [^>]*>(?:<w:keepNext\/>)?<w:pageBreakBefore\/>/;
/** In twips: the room that the estimate must leave under the cover, since word processors differ. */
const SLACK = 500;

/** Where a piece starts is for the template to say. A break after the contents would strand any lines that ran over. */
export function blocksOf(names: readonly SectionName[], sections: Record<SectionName, Block[]>): Block[] {
  const first = names.find((name) => name !== "contents" && !ON_THE_COVER.includes(name));
  return names.flatMap((name, order) =>
    sections[name].map((block, index) => {
      if (block.kind === "contents") return { ...block, newPage: order > 0 };
      return name === first && index === 0 && block.kind === "heading" ? { ...block, newPage: undefined } : block;
    }),
  );
}

/**
 * The opening of a piece that has the cover and then the contents. Unless the cover is sure to fit its page, the contents
 * follow straight on, so that what runs over is not alone on a page. `pagesWith` lays out the document with other markup.
 */
export async function settleCover(
  markup: string,
  pagesWith: (markup: string) => Promise<ReadonlyMap<string, number>>,
): Promise<string> {
  const end = markup.search(CONTENTS_BREAK);
  if (end < 0) return markup;
  const probe = (name: string, height: number): string =>
    `<w:p><w:pPr><w:spacing w:after="0" w:line="${height}" w:lineRule="exact"/></w:pPr><w:bookmarkStart w:id="${height}" w:name="${name}"/><w:bookmarkEnd w:id="${height}"/></w:p>`;
  const pageOf = await pagesWith(probe("_From", 20) + markup.slice(0, end) + probe("_To", SLACK));
  if (pageOf.has("_To") && pageOf.get("_To") === pageOf.get("_From")) return markup;
  return markup.replace(CONTENTS_BREAK, (opening) => opening.replace("<w:pageBreakBefore/>", ""));
}

function breaksPage(element: Element): boolean {
  if (element.localName === "br") return setting(element, "type") === "page";
  if (element.localName === "pageBreakBefore") return isOn(element);
  return element.localName === "sectPr" && element.parentNode?.localName === "pPr";
}

function* inOrder(node: Node): Generator<Node> {
  yield node;
  for (const inner of node.childNodes) yield* inOrder(inner);
}

/** The last part of the cover on a first page that the template itself ends with a break, which is not ours to remove. */
export function lastOnOwnCover({ word, main }: Template, slots: readonly Filled[]): Filled | undefined {
  let last: Filled | undefined;
  for (const node of inOrder(word.xml(main))) {
    const slot = slots.find(({ marker }) => marker === node);
    if (slot ? slot.newPage : breaksPage(node as Element)) return last;
    if (slot?.names.some((name) => !ON_THE_COVER.includes(name))) return undefined;
    if (slot?.names.length) last = slot;
  }
  return undefined;
}

export function coverRunsOver({ word, main }: Template, pageOf: ReadonlyMap<string, number>): boolean {
  const firstPage = Number(setting(child(within(word.xml(main), "sectPr")[0], "pgNumType"), "start") ?? 1);
  return (pageOf.get(COVER_END) ?? firstPage) > firstPage;
}
