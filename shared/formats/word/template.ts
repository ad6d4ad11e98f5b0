import type { Element } from "@xmldom/xmldom";
import { baseName } from "../../model/evidence.ts";
import { quoted, Refusal } from "../errors.ts";
import { checkLinks, fieldsOf, refuseFetchingFields, refuseMacros } from "./active-content.ts";
import { WordPackage } from "./package.ts";
import { FACT_LABELS, isFact, isSection, SECTION_NAMES } from "./placeholders.ts";
import { child, closest, made, setting, W, within } from "./xml.ts";

const PLACEHOLDER = /\{\{([^{}]*)\}\}/g;
const TRACKED = ["ins", "del", "moveFrom", "moveTo"];
/** In points: the least in which the report's tables and plots can be read. */
const LEAST_TEXT = { width: 200, height: 300 };

/** `text` is an element that holds the placeholder and nothing else. */
export interface Placeholder {
  name: string;
  part: string;
  text: Element;
}

export interface Template {
  word: WordPackage;
  /** The path of the document's own part. */
  main: string;
  /** That, and its headers, footers and notes. */
  stories: string[];
  placeholders: Placeholder[];
}

export function textElement(near: Element, text: string): Element {
  const element = made(near, '<w:t xml:space="preserve"/>');
  element.textContent = text;
  return element;
}

/** Word splits text into runs wherever it was edited. Each placeholder is gathered into the run where it starts. */
function gather(paragraph: Element, name: string): Omit<Placeholder, "part">[] {
  const texts = within(paragraph, "t").filter((text) => closest(text, "p") === paragraph);
  const whole = texts.map(({ textContent }) => textContent).join("");
  const [unclosed] = /\{\{.*/.exec(whole.replace(PLACEHOLDER, " ")) ?? [];
  if (unclosed) throw new Refusal(name, `the placeholder ${quoted(unclosed)} is not closed with }}`);
  let end = whole.length;
  const spans = texts.toReversed().map((text) => {
    end -= text.textContent?.length ?? 0;
    return { text, start: end };
  });
  // From the last, so that the positions of those before it hold.
  const found = [...whole.matchAll(PLACEHOLDER)].toReversed().map(({ 0: match, 1: inner = "", index }) => {
    const own = textElement(paragraph, match);
    for (const { text, start } of spans.filter((span) => span.start < index + match.length)) {
      const content = text.textContent ?? "";
      const after = content.slice(index + match.length - start);
      text.setAttribute("xml:space", "preserve");
      text.textContent = start > index ? after : content.slice(0, index - start);
      if (start > index) continue;
      text.parentNode?.insertBefore(own, text.nextSibling);
      if (after) text.parentNode?.insertBefore(textElement(paragraph, after), own.nextSibling);
      break;
    }
    return { name: inner.trim(), text: own };
  });
  return found.reverse();
}

function refuseUnknown(placeholders: readonly Placeholder[], file: string): void {
  const known = ["body", ...SECTION_NAMES, ...Object.keys(FACT_LABELS)];
  const unknown = [...new Set(placeholders.map(({ name }) => name))].filter(
    (name) => !isFact(name) && !isSection(name),
  );
  if (unknown.length === 0) return;
  const named = unknown.map((name) => {
    const meant = known.find((one) => one.toLowerCase() === name.replace(/[\s_-]/g, "").toLowerCase());
    return `{{${name.slice(0, 60)}}}${meant ? ` (did you mean {{${meant}}}?)` : ""}`;
  });
  throw new Refusal(file, `there is no placeholder ${named.join(" or ")}. The starter template lists them all`);
}

/** The room for text in a section's column, in points. Word's defaults are Letter with margins of an inch. */
export function textArea(section: Element | undefined): { width: number; height: number } {
  const points = (element: string, name: string, otherwise: number): number => {
    const value = Math.abs(Number(setting(child(section, element), name))) / 20;
    return Number.isFinite(value) ? value : otherwise;
  };
  const margin = (side: string, otherwise = 72): number => points("pgMar", side, otherwise);
  const columns = Number(setting(child(section, "cols"), "num")) || 1;
  const across = points("pgSz", "w", 612) - margin("left") - margin("right") - margin("gutter", 0);
  return {
    width: (across - (columns - 1) * points("cols", "space", 36)) / columns,
    height:
      points("pgSz", "h", 792) -
      Math.max(margin("top"), margin("header", 0)) -
      Math.max(margin("bottom"), margin("footer", 0)),
  };
}

export function hasRoom(section: Element | undefined): boolean {
  const { width, height } = textArea(section);
  return width >= LEAST_TEXT.width && height >= LEAST_TEXT.height;
}

/** Opens a lab's .docx or .dotx file, or refuses it with the cause. */
export function readTemplate(bytes: Uint8Array, file: string): Template {
  const name = baseName(file);
  if (bytes[0] !== 0x50 || bytes[1] !== 0x4b)
    throw new Refusal(name, "this is not a .docx or .dotx file. Save it from Word as one, with no password or macros");
  const word = new WordPackage(bytes, name);
  refuseMacros(word);
  const [main = "word/document.xml"] = word.related("", "officeDocument");
  const root = word.xml(main);
  const body = child(root, "body");
  if (!body || root.namespaceURI !== W || root.prefix !== "w")
    throw new Refusal(name, "this is not an ordinary Word document. Save it as a .docx or .dotx file, not as Strict");
  checkLinks(word);
  const others = ["header", "footer", "footnotes", "endnotes"].flatMap((type) => word.related(main, type));
  const stories = [main, ...others];
  for (const part of [...stories, ...word.related(main, "comments")]) refuseFetchingFields(word.xml(part), name);
  for (const type of ["styles", "numbering", "settings"]) for (const part of word.related(main, type)) word.xml(part);
  const placeholders = stories.flatMap((part) => {
    const story = word.xml(part);
    if (TRACKED.some((change) => within(story, change).length > 0))
      throw new Refusal(name, "it has tracked changes. Accept or reject them all, and save it again");
    const found = within(story, "p").flatMap((paragraph) => gather(paragraph, name));
    const { inside } = fieldsOf(story, name);
    const lost = found.find((one) => isSection(one.name) && inside.has(one.text));
    if (lost) throw new Refusal(name, `{{${lost.name}}} is inside a field, which Word would overwrite. Move it out`);
    return found.map((one) => ({ ...one, part }));
  });
  refuseUnknown(placeholders, name);
  if (!hasRoom(child(body, "sectPr")))
    throw new Refusal(name, "the margins or columns of its last section leave too little room for the report");
  return { word, main, stories, placeholders };
}
