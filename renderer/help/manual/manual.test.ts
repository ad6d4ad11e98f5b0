import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { FINDING_CODES } from "@maskbench/rules";
import { renderToStaticMarkup } from "react-dom/server";
import { expect, test } from "vitest";
import { filesUnder } from "../../../scripts/stamp.ts";
import { PLACES } from "../../run/places.ts";
import { PAGE_TOPICS } from "../topics.ts";
import { searchManual, spotOfFinding } from "./look-up.ts";
import { markdown } from "./Markdown.tsx";
import { follow, PAGES, readPage, tokensOf } from "./pages.ts";
import { pictureAt } from "./pictures.ts";

const root = join(import.meta.dirname, "../../..");

const DEVELOPERS_PAGES = ["architecture.md", "library.md", "performance.md"];

test("every page of docs/ is in the manual, except the developers'", () => {
  const files = readdirSync(join(root, "docs")).filter((name) => name.endsWith(".md"));
  expect([...PAGES.map(({ name }) => name), ...DEVELOPERS_PAGES].sort()).toEqual(files.sort());
});

test("no link in the manual is broken", () => {
  const links = PAGES.flatMap(({ passages }) => passages).flatMap(({ page, tokens }) =>
    tokensOf(tokens, "link").map(({ href }) => ({ page, href })),
  );
  expect(links.length).toBeGreaterThan(20);
  const leavesHelp = (href) => /^https?:/.test(href) || DEVELOPERS_PAGES.includes(href.split("#")[0]);
  expect(links.filter(({ page, href }) => !leavesHelp(href) && !follow(href, page))).toEqual([]);
  expect([follow("rules.md#no-such-heading"), follow("no-such-page.md")]).toEqual([undefined, undefined]);
});

test("every picture is in the build, and is called synthetic", () => {
  const pictures = PAGES.flatMap(({ passages }) => passages).flatMap(({ tokens }) => tokensOf(tokens, "image"));
  expect(pictures.length).toBeGreaterThan(0);
  expect(pictures.filter(({ href, text }) => !pictureAt(href) || !/synthetic/i.test(text))).toEqual([]);
});

test("every finding has a passage", () => {
  expect(FINDING_CODES.filter((code) => !spotOfFinding(code))).toEqual([]);
  // Both are also named in passing, earlier.
  expect(spotOfFinding("log-average")).toMatchObject({ page: "rules.md", anchor: "findings" });
  expect(spotOfFinding("missing")).toMatchObject({ page: "rules.md", anchor: "findings" });
});

test("every place, page and dialog names a passage that exists", () => {
  const ofDialogs = filesUnder(join(root, "renderer"))
    .filter((file) => file.endsWith(".tsx"))
    .flatMap((file) => [...readFileSync(file, "utf8").matchAll(/\bhelp: "(.*?)"/g)].map(([, href]) => href));
  expect(ofDialogs).toContain("planning.md#the-plan");
  const ofPlaces = PLACES.flatMap((place) => [place, ...(place.parts ?? [])]).map(({ help }) => help);
  expect([...ofPlaces, ...ofDialogs, ...Object.values(PAGE_TOPICS)].filter((href) => !follow(href))).toEqual([]);
});

test("a search needs every word, and puts a heading first", () => {
  expect(searchManual("DIRECTIONAL gain")[0].spot).toMatchObject({ page: "planning.md", anchor: "directional-gain" });
  expect(searchManual("directional zzzz")).toEqual([]);
});

test("markup in a page stays text, and only the manual's own pages are linked", () => {
  const [{ tokens }] = readPage("a.md", "<b>x</b> & `a < b` [out](https://example.com) [in](rules.md#mask)").passages;
  expect(renderToStaticMarkup(markdown(tokens, { spot: { page: "a.md" }, go: () => undefined }))).toBe(
    '<p>&lt;b&gt;x&lt;/b&gt; &amp; <code>a &lt; b</code> out <a href="#/help/manual/rules.md/mask">in</a></p>',
  );
});
