// The manual: the users' pages of docs/, cut into passages at its headings.
import Slugger from "github-slugger";
import { lexer, type MarkedToken, type Token, walkTokens } from "marked";

export interface Passage {
  /** Such as "rules.md". */
  page: string;
  /** As a Markdown host would make it, so that one link serves both. */
  anchor: string;
  heading: string;
  tokens: Token[];
  text: string;
}

export interface ManualPage {
  name: string;
  title: string;
  passages: Passage[];
}

/** A place in the manual, with the words or the finding's code to point out there. */
export interface Spot {
  page: string;
  anchor?: string;
  words?: readonly string[];
  code?: string;
}

export const FIRST_PAGE = "first-run.md";

export function tokensOf<Type extends MarkedToken["type"]>(
  tokens: Token[],
  type: Type,
): Extract<MarkedToken, { type: Type }>[] {
  const found: Token[] = [];
  walkTokens(tokens, (token) => void found.push(token));
  return found.filter((token): token is Extract<MarkedToken, { type: Type }> => token.type === type);
}

function plainText(tokens: readonly Token[]): string {
  const textOf = (token: MarkedToken): string => {
    if (token.type === "list") return ` ${token.items.map(textOf).join(" ")} `;
    if (token.type === "table")
      return ` ${[token.header, ...token.rows].flatMap((row) => row.map((cell) => plainText(cell.tokens))).join(" · ")} `;
    if ("tokens" in token && token.tokens) return plainText(token.tokens);
    return "text" in token ? token.text : " ";
  };
  return (tokens as readonly MarkedToken[]).map(textOf).join("").replace(/\s+/g, " ");
}

export function readPage(name: string, markdown: string): ManualPage {
  const slugger = new Slugger();
  const groups: Token[][] = [];
  for (const token of lexer(markdown)) {
    if (token.type === "heading" || groups.length === 0) groups.push([]);
    groups.at(-1)?.push(token);
  }
  const passages = groups.map((tokens): Passage => {
    const headed = tokens[0]?.type === "heading";
    const heading = headed ? plainText(tokens.slice(0, 1)) : name;
    return {
      page: name,
      anchor: slugger.slug(heading),
      heading,
      tokens,
      text: plainText(tokens.slice(+headed)).trim(),
    };
  });
  return { name, title: passages[0]?.heading ?? name, passages };
}

/** The developers' pages stay out of Help. */
const SOURCES = import.meta.glob<string>(
  ["../../../docs/*.md", "!../../../docs/{architecture,library,performance}.md"],
  { query: "?raw", import: "default", eager: true },
);

/** The first page, then the others by title. */
export const PAGES: readonly ManualPage[] = Object.entries(SOURCES)
  .map(([path, markdown]) => readPage(path.replace(/.*\//, ""), markdown))
  .sort((a, b) => +(b.name === FIRST_PAGE) - +(a.name === FIRST_PAGE) || a.title.localeCompare(b.title));

export const pageNamed = (name: string): ManualPage | undefined => PAGES.find((page) => page.name === name);

/** Where a link such as "rules.md#mask" leads, if the manual has that page and heading. */
export function follow(href: string, from: string = FIRST_PAGE): Spot | undefined {
  const [name, anchor] = href.split("#");
  const page = pageNamed(name || from);
  if (!page || (anchor && !page.passages.some((passage) => passage.anchor === anchor))) return undefined;
  return { page: page.name, anchor };
}
