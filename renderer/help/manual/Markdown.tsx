// Markdown's tokens as React elements. No HTML is ever parsed: markup in a page shows as text.
import { Highlight } from "@mantine/core";
import type { MarkedToken, Token, Tokens } from "marked";
import { createElement, Fragment, type ReactElement, type ReactNode } from "react";
import { follow, type Spot } from "./pages.ts";
import { pictureAt } from "./pictures.ts";

interface Reading {
  spot: Spot;
  go(spot: Spot): void;
}

export function Marked({ text, words }: { text: string; words?: readonly string[] }): ReactNode {
  if (!words?.length) return text;
  return (
    <Highlight component="span" inherit highlight={[...words]}>
      {text}
    </Highlight>
  );
}

/** Spread as children, since a page's parts never move and so need no keys. */
const element = (tag: string, children: ReactNode[], props: object | null = null): ReactElement =>
  createElement(tag, props, ...children);

function table({ header, rows }: Tokens.Table, reading: Reading): ReactElement {
  const row = (cells: Tokens.TableCell[]): ReactElement =>
    element(
      "tr",
      cells.map((cell) =>
        element(cell.header ? "th" : "td", [markdown(cell.tokens, reading)], { style: { textAlign: cell.align } }),
      ),
    );
  return element("table", [element("thead", [row(header)]), element("tbody", rows.map(row))]);
}

function link({ href, tokens }: Tokens.Link, reading: Reading): ReactElement {
  const target = follow(href, reading.spot.page);
  // The workbench is offline, so an address outside the manual is only shown.
  if (!target) return markdown(tokens, reading);
  return (
    <a
      href={`#/help/manual/${target.page}/${target.anchor ?? ""}`}
      onClick={(event) => {
        event.preventDefault();
        reading.go(target);
      }}
    >
      {markdown(tokens, reading)}
    </a>
  );
}

const TAGS = { paragraph: "p", blockquote: "blockquote", list_item: "li", strong: "strong", em: "em", del: "del" };

function render(token: MarkedToken, reading: Reading): ReactNode {
  const { words, code } = reading.spot;
  switch (token.type) {
    case "heading":
      return element(`h${Math.min(token.depth + 1, 6)}`, [markdown(token.tokens, reading)]);
    case "paragraph":
    case "blockquote":
    case "list_item":
    case "strong":
    case "em":
    case "del":
      return element(TAGS[token.type], [markdown(token.tokens, reading)]);
    case "list":
      return element(token.ordered ? "ol" : "ul", [markdown(token.items, reading)], {
        start: token.start || undefined,
      });
    case "table":
      return table(token, reading);
    case "link":
      return link(token, reading);
    case "image":
      return <img src={pictureAt(token.href)} alt={token.text} />;
    case "code":
      return element("pre", [<Marked key="text" text={token.text} words={words} />]);
    case "codespan":
      return <code>{token.text === code ? <mark>{code}</mark> : <Marked text={token.text} words={words} />}</code>;
    case "text":
      return token.tokens ? markdown(token.tokens, reading) : <Marked text={token.text} words={words} />;
    case "br":
    case "hr":
      return element(token.type, []);
    default:
      return "text" in token ? token.text : null;
  }
}

export function markdown(tokens: readonly Token[], reading: Reading): ReactElement {
  return createElement(Fragment, null, ...tokens.map((token) => render(token as MarkedToken, reading)));
}
