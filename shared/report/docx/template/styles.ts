// The report's styles join the template's under names of their own, so that neither changes the other.
import type { Element } from "@xmldom/xmldom";
import { child, childrenOf, documentOf, isOn, made, remove, setting, W, within } from "../../../formats/word/xml.ts";
import { INK } from "../../pdf/theme.ts";
import { hex } from "../styles.ts";

/** Word keeps these names in English in every language. Only the ids differ: Titre1, berschrift1. */
const ADOPTED: Record<string, string> = {
  Heading1: "heading 1",
  Heading2: "heading 2",
  Heading3: "heading 3",
  Caption: "caption",
  TOCHeading: "toc heading",
  TOC1: "toc 1",
  TOC2: "toc 2",
};
const SYMBOL_FONT = /dings|dingbats|symbol$|marlett|blank|barcode|redacted|mt extra/i;
/** Of lightness, from 0 to 1. */
const LEAST_CONTRAST = 0.3;
const OWN_PROSE_HALF_POINTS = 18;
const WHITE = "FFFFFF";

type Lookup = (name: string) => Element | undefined;

export function contrasts(ink: string, paper: string): boolean {
  const lightness = (colour: string): number =>
    [0.3, 0.59, 0.11].reduce(
      (sum, share, at) => sum + (share * Number.parseInt(colour.substr(2 * at, 2), 16)) / 255,
      0,
    );
  return !(Math.abs(lightness(ink) - lightness(paper)) < LEAST_CONTRAST);
}

/** Whether one property, by itself, makes text unreadable or moves it off the page. Sizes are in Word's own units. */
function hides(property: Element): boolean {
  const number = (name?: string): number => Number(setting(property, name));
  switch (property.localName) {
    case "vanish":
    case "specVanish":
      return isOn(property);
    case "sz":
      return number() < 12;
    case "w":
      return Number.parseFloat(setting(property) ?? "") < 60;
    case "position":
      return Math.abs(number()) > 20;
    case "spacing":
      return number() < -20 || number("line") < (setting(property, "lineRule") === "exact" ? 140 : 160);
    case "ind":
      return ["left", "right", "start", "end", "hanging", "firstLine"].some((side) => Math.abs(number(side)) > 2880);
    case "rFonts":
      return ["ascii", "hAnsi"].some((script) => SYMBOL_FONT.test(setting(property, script) ?? ""));
    default:
      return ["framePr", "textFill", "fitText", "highlight"].includes(property.localName ?? "");
  }
}

function inkOf(colour: Element | undefined): string {
  return /^(background|light)1/.test(setting(colour, "themeColor") ?? "") ? WHITE : (setting(colour) ?? "auto");
}

const propertiesOf = (owner: Element | undefined): Element[] =>
  [...within(owner, "pPr"), ...within(owner, "rPr")].flatMap(childrenOf);

/** All text inherits the defaults, and no style can undo all that they could do to it. */
function clearDefaults(styles: Element): void {
  const unnamed = within(styles, "style").filter(
    (style) => /^(1|true|on)$/.test(setting(style, "default") ?? "") && setting(style, "type") !== "paragraph",
  );
  for (const style of unnamed) within(style, "basedOn").forEach(remove);
  for (const owner of [child(styles, "docDefaults"), ...unnamed]) {
    within(owner, "shd").forEach(remove);
    for (const property of propertiesOf(owner)) {
      if (hides(property) || (property.localName === "color" && !contrasts(inkOf(property), WHITE))) remove(property);
    }
  }
}

/** Adds the styles of `own` to `styles`. Returns the id that each of the report's styles has there. */
export function mergeStyles(styles: Element, own: Element): (id: string) => string {
  clearDefaults(styles);
  const theirs = within(styles, "style");
  const idOf = (style: Element | undefined): string | undefined => setting(style, "styleId");
  const nameOf = (style: Element): string => setting(child(style, "name"))?.toLowerCase() ?? "";
  const inherited = (style: Element | undefined): Element[] => {
    const chain = new Set<Element>();
    for (let at = style; at && !chain.has(at); ) {
      chain.add(at);
      const parent = setting(child(at, "basedOn"));
      at = parent === undefined ? undefined : theirs.findLast((one) => idOf(one) === parent);
    }
    return [...chain, child(styles, "docDefaults")].flatMap(propertiesOf);
  };
  const lookup = (style: Element | undefined): Lookup => {
    const properties = inherited(style);
    return (name) => properties.find(({ localName }) => localName === name);
  };
  const legible = (style: Element | undefined, paper = setting(lookup(style)("shd"), "fill")): Element | undefined =>
    !inherited(style).some(hides) && contrasts(inkOf(lookup(style)("color")), paper && paper !== "auto" ? paper : WHITE)
      ? style
      : undefined;
  const paragraphs = theirs.filter((style) => setting(style, "type") === "paragraph");
  const named = (name?: string): Element | undefined => paragraphs.findLast((style) => nameOf(style) === name);
  const usual =
    paragraphs.findLast((style) => /^(1|true|on)$/.test(setting(style, "default") ?? "")) ?? named("normal");
  const shaded = !/^(auto|FFFFFF)$/i.test(setting(lookup(usual)("shd"), "fill") ?? "auto");
  const normal = shaded ? undefined : legible(usual, WHITE);
  const accent = setting(lookup(legible(named("heading 1"), WHITE))("color"));

  let prefix = "Maskbench";
  while (theirs.some((style) => `${idOf(style)} ${nameOf(style)}`.toLowerCase().includes(prefix.toLowerCase())))
    prefix += "X";
  const adopted = new Map(Object.entries(ADOPTED).map(([id, name]) => [id, idOf(legible(named(name)))]));
  const idFor = (id: string): string => adopted.get(id)?.replace(/[<>&"]/g, "") ?? prefix + id;

  // The colour is stated outright, since a theme can make any of its colours white.
  const ink = setting(lookup(normal)("color"))?.match(/^[\da-f]{6}$/i)?.[0] ?? "000000";
  // A heading of our own stays larger than the template's prose.
  const growth = Math.max(0, (Number(setting(lookup(normal)("sz"))) || 0) - OWN_PROSE_HALF_POINTS);
  const ours = new Map(within(own, "style").map((style) => [idOf(style) ?? "", style]));
  for (const [id, source] of ours) {
    if (adopted.get(id)) continue;
    const style = documentOf(styles).importNode(source, true);
    style.setAttributeNS(W, "w:styleId", prefix + id);
    style.removeAttributeNS(W, "default");
    // A heading that the template lacks keeps Word's name, by which the contents find it.
    const name = ADOPTED[id] && !named(ADOPTED[id]) ? ADOPTED[id] : `${prefix} ${setting(child(style, "name"))}`;
    child(style, "name")?.setAttributeNS(W, "w:val", name);
    for (const link of [...within(style, "next"), ...within(style, "link")]) remove(link);
    const parent = child(style, "basedOn");
    if (parent && !ours.has(setting(parent) ?? "")) remove(parent);
    else parent?.setAttributeNS(W, "w:val", idFor(setting(parent) ?? ""));
    for (const colour of within(style, "color")) {
      if (accent && setting(colour)?.toLowerCase() === hex(INK.accent)) colour.setAttributeNS(W, "w:val", accent);
    }
    if (id.includes("Heading") && id in ADOPTED) {
      for (const size of within(style, "sz")) size.setAttributeNS(W, "w:val", String(Number(setting(size)) + growth));
    }
    if (id === "Normal") {
      within(style, "pPr").forEach(remove);
      const base = made(style, "<w:basedOn/>");
      base.setAttributeNS(W, "w:val", idOf(normal) ?? "");
      if (normal) style.insertBefore(base, child(style, "name")?.nextSibling ?? null);
      else style.appendChild(made(style, '<w:pPr><w:spacing w:after="80"/></w:pPr>'));
      style.appendChild(made(style, `<w:rPr><w:color w:val="${ink}"/></w:rPr>`));
    }
    if (["TableText", "Picture", "TableGap", "SmallPrint"].includes(id)) setPlain(style);
    // At the size of a house style's prose, the contents would not fit on a page.
    if (/^TOC\d/.test(id)) {
      const look = child(style, "rPr") ?? style.appendChild(made(style, "<w:rPr/>"));
      look.appendChild(made(style, `<w:sz w:val="${OWN_PROSE_HALF_POINTS}"/>`));
    }
    styles.appendChild(style);
  }
  return idFor;
}

/** A house style's indent, justification and line spacing are for prose: they would cut off a plot or break a cell. */
function setPlain(style: Element): void {
  const spacing = child(child(style, "pPr"), "spacing");
  if (!spacing || child(spacing.parentNode ?? undefined, "jc")) return;
  if (!setting(spacing, "line")) {
    spacing.setAttributeNS(W, "w:line", "240");
    spacing.setAttributeNS(W, "w:lineRule", "auto");
  }
  spacing.parentNode?.appendChild(made(style, '<w:ind w:left="0" w:right="0" w:firstLine="0"/>'));
  spacing.parentNode?.appendChild(made(style, '<w:jc w:val="left"/>'));
}
