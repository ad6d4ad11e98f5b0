// The licence notices of the packages that the product is built from.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { filesUnder } from "./stamp.ts";

interface Manifest {
  name: string;
  version: string;
  license?: string | { type: string };
  author?: string | { name: string };
  repository?: string | { url: string };
  dependencies?: Record<string, string>;
}

const SOURCE_DIRS = ["main", "renderer", "shared"];
/** Electron's runtime carries its own notices. */
const NOT_BUNDLED = /^(electron$|@maskbench\/|@types\/)/;
const IMPORT = /(?:\bfrom|\bimport)\s*\(?"((?:@[\w.-]+\/)?\w[\w.-]*)[/"]/g;
const NOTICE_FILE = /^(licen[cs]e|copying|notice)/i;

const PREFACE = `Maskbench includes the following third-party software, unmodified apart from bundling.
The list also holds what these packages depend on, so some entries contribute no code.

resvg (@resvg/resvg-wasm) is under the Mozilla Public License 2.0, https://mozilla.org/MPL/2.0/.
Its source code is at https://github.com/yisibl/resvg-js and https://github.com/linebender/resvg.

This software is based in part on the work of the Independent JPEG Group: @jsquash/jpeg holds MozJPEG, whose licences
are quoted at the end. jpeg-js's decoder is copyright 2011 notmasteryet, under the Apache License 2.0.

The Roboto fonts come with pdfmake, and their copyright and licence are quoted from the font files at the end.
SQLite, which comes with better-sqlite3, is in the public domain.
The desktop application also includes Electron and Chromium: see LICENSE.electron.txt and LICENSES.chromium.html.`;

function packageDir(name: string, fromDir: string): string | undefined {
  const dir = join(fromDir, "node_modules", name);
  if (existsSync(join(dir, "package.json"))) return dir;
  return dirname(fromDir) === fromDir ? undefined : packageDir(name, dirname(fromDir));
}

/** By dependencies and not by the bundler's record, since pdfmake, docx and plotly.js arrive with theirs built in. */
function bundledPackages(rootDir: string): Map<string, Manifest> {
  const found = new Map<string, Manifest>();
  const visit = (name: string, fromDir: string): void => {
    const dir = NOT_BUNDLED.test(name) ? undefined : packageDir(name, fromDir);
    if (!dir || found.has(dir)) return;
    const manifest: Manifest = JSON.parse(readFileSync(join(dir, "package.json"), "utf8"));
    found.set(dir, manifest);
    for (const dependency of Object.keys(manifest.dependencies ?? {})) visit(dependency, dir);
  };
  const sources = SOURCE_DIRS.flatMap((dir) => filesUnder(join(rootDir, dir)));
  for (const file of sources.filter((path) => /(?<!\.config)\.(tsx?|css)$/.test(path))) {
    for (const [, name = ""] of readFileSync(file, "utf8").matchAll(IMPORT)) visit(name, dirname(file));
  }
  return found;
}

function noticeOf(dir: string, { name, version, license, author, repository }: Manifest): string {
  const texts = readdirSync(dir, { withFileTypes: true })
    .filter((entry) => entry.isFile() && NOTICE_FILE.test(entry.name))
    .map((entry) => readFileSync(join(dir, entry.name), "utf8").trim());
  const facts = [
    `${name} ${version}`,
    license && `Licence: ${typeof license === "string" ? license : license.type}`,
    author && `Author: ${typeof author === "string" ? author : author.name}`,
    repository && `Source: ${typeof repository === "string" ? repository : repository.url}`,
  ];
  return [facts.filter(Boolean).join("\n"), ...texts].join("\n\n");
}

/** Records 0, 13 and 14 of a TrueType `name` table hold the copyright, the licence and the licence's address. */
function fontNotice(file: string): string {
  const font = readFileSync(file);
  const table = font.readUInt32BE(font.indexOf("name", 12) + 8);
  const strings = table + font.readUInt16BE(table + 4);
  const records = Array.from({ length: font.readUInt16BE(table + 2) }, (_, index) => table + 6 + 12 * index);
  const inUtf16 = (record: number): boolean => font.readUInt16BE(record) === 3;
  return records
    .filter((record) => inUtf16(record) && [0, 13, 14].includes(font.readUInt16BE(record + 6)))
    .map((record) => {
      const start = strings + font.readUInt16BE(record + 10);
      return new TextDecoder("utf-16be").decode(font.subarray(start, start + font.readUInt16BE(record + 8)));
    })
    .join("\n");
}

export function thirdPartyNotices(rootDir: string): string {
  const notices = new Set([...bundledPackages(rootDir)].map(([dir, manifest]) => noticeOf(dir, manifest)));
  const roboto = fontNotice(join(rootDir, "node_modules/pdfmake/fonts/Roboto/Roboto-Regular.ttf"));
  const mozjpeg = readFileSync(join(rootDir, "node_modules/@jsquash/jpeg/codec/LICENSE.codec.md"), "utf8").trim();
  return `${[PREFACE, ...[...notices].sort(), `MozJPEG\n\n${mozjpeg}`, `Roboto\n\n${roboto}`].join(`\n\n${"=".repeat(80)}\n`)}\n`;
}
