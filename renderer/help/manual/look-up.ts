import { folded, wordsOf } from "../../shell/search.ts";
import { PAGES, type Passage, pageNamed, type Spot, tokensOf } from "./pages.ts";

const PASSAGES = PAGES.flatMap(({ passages }) => passages);

/** The table row that defines a finding's code, or else the cross-check or rule that first names it. */
export function spotOfFinding(code: string): Spot | undefined {
  const passages = ["cross-checks.md", "rules.md"].flatMap((name) => pageNamed(name)?.passages ?? []);
  const defines = ({ tokens }: Passage): boolean =>
    tokensOf(tokens, "table").some(({ rows }) => rows.some(([first]) => first?.text === `\`${code}\``));
  const names = ({ tokens }: Passage): boolean => tokensOf(tokens, "codespan").some(({ text }) => text === code);
  const found = passages.find(defines) ?? passages.find(names);
  return found && { page: found.page, anchor: found.anchor, code };
}

export interface Hit {
  spot: Spot;
  title: string;
  excerpt: string;
}

/** The passages that hold every word: first those headed by the words, then those that say them most. */
export function searchManual(query: string): Hit[] {
  const words = wordsOf(query);
  const scored = PASSAGES.flatMap((passage) => {
    const [heading, text] = [folded(passage.heading), folded(passage.text)];
    const scores = words.map((word) => 10 * +heading.includes(word) + Math.min(text.split(word).length - 1, 5));
    if (words.length === 0 || scores.includes(0)) return [];
    const phraseAt = text.indexOf(words.join(" "));
    const score = scores.reduce((sum, each) => sum + each, phraseAt < 0 ? 0 : 5);
    return [{ passage, score, at: phraseAt < 0 ? text.indexOf(words[0] ?? "") : phraseAt }];
  });
  return scored
    .sort((a, b) => b.score - a.score)
    .map(({ passage: { page, anchor, heading, text }, at }) => {
      const from = at < 30 ? 0 : text.lastIndexOf(" ", at - 25) + 1;
      return {
        spot: { page, anchor, words },
        title: [...new Set([pageNamed(page)?.title, heading])].join(" › "),
        excerpt: `${from > 0 ? "…" : ""}${text.slice(from, from + 100)}${text.length > from + 100 ? "…" : ""}`,
      };
    });
}
