// Nothing in a template may lie over the report.
import type { Template } from "../../../formats/word/template.ts";
import { child, remove, setting, within } from "../../../formats/word/xml.ts";
import { contrasts } from "./styles.ts";

/** In points: a floating shape this wide could cover the verdict or the marks. */
const COVERING_WIDTH = 100;
const EMU_PER_POINT = 12_700;

/** Sends wide shapes that float over the text behind it, and clears a page colour too dark to read black on. */
export function uncover({ word, main, stories }: Template): void {
  for (const story of stories.map((part) => word.xml(part))) {
    for (const anchor of within(story, "anchor", "*")) {
      const width = Number(child(anchor, "extent")?.getAttribute("cx")) / EMU_PER_POINT;
      if (width >= COVERING_WIDTH) anchor.setAttribute("behindDoc", "1");
    }
    for (const shape of within(story, "*", "urn:schemas-microsoft-com:vml")) {
      const style = shape.getAttribute("style") ?? "";
      const narrow = Number(/\bwidth:([\d.]+)pt/.exec(style)?.[1]) < COVERING_WIDTH;
      if (!/position:\s*absolute/.test(style) || /z-index:\s*-/.test(style) || narrow) continue;
      shape.setAttribute("style", `${style.replace(/z-index:[^;]*;?/, "").replace(/;$/, "")};z-index:-1`);
    }
  }
  const background = child(word.xml(main), "background");
  const paper = setting(background, "color") ?? "";
  if (background && ["000000", "666666"].some((ink) => !contrasts(ink, paper))) remove(background);
}
