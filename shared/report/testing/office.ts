// Reads a Word file or a workbook back, as a reader of the format would.
import { DOMParser, type Element, onWarningStopParsing } from "@xmldom/xmldom";
import { strFromU8, unzipSync } from "fflate";

export const AWKWARD_TEXT = "=1+1 <b>R&D</b> _x0041_ Émetteur 50 Ω µ Δ a\u0001b \ud800";
export const AWKWARD_TEXT_STORED = "=1+1 <b>R&D</b> _x0041_ Émetteur 50 Ω µ Δ a b □";

export function all(parent: Element, tag: string): Element[] {
  return [...parent.getElementsByTagName(tag)];
}

/** The text of each `tag` in turn, with _xHHHH_ read as the escape that it is. */
export function textOf(parent: Element, tag: string): string {
  const decoded = (text: string) =>
    text.replace(/_x([\da-f]{4})_/gi, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));
  return all(parent, tag)
    .map(({ textContent }) => decoded(textContent ?? ""))
    .join("");
}

/** Throws unless every XML part is well formed. */
export function unpack(bytes: Uint8Array): { files: Record<string, Uint8Array>; part(name: string): Element } {
  const files = unzipSync(bytes);
  const parts = new Map<string, Element | null>();
  for (const [name, content] of Object.entries(files)) {
    if (!/\.(xml|rels|svg)$/.test(name)) continue;
    const xml = strFromU8(content);
    if (/[^\P{Cc}\t\r\n]/u.test(xml)) throw new Error(`${name} holds a control character.`);
    const parser = new DOMParser({ onError: onWarningStopParsing });
    parts.set(name, parser.parseFromString(xml, "text/xml").documentElement);
  }
  return {
    files,
    part(name) {
      const root = parts.get(name);
      if (!root) throw new Error(`There is no part ${name}.`);
      return root;
    },
  };
}
