const MOST_TAG_LENGTH = 4096;
const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

export interface Tag {
  /** Without its namespace. A closing tag's starts with a slash. */
  name: string;
  /** All that is between the angle brackets. */
  source: string;
  /** Up to the next tag. */
  text: string;
}

function unescaped(text: string): string {
  if (!text.includes("&")) return text;
  return text.replace(
    /&(?:(amp|lt|gt|quot|apos)|#(x[\da-f]{1,5}|\d{1,6}));/gi,
    (whole, name?: string, code?: string) =>
      code ? String.fromCodePoint(Number(`0${code}`)) : (ENTITIES[name ?? ""] ?? whole),
  );
}

/** The tags of a workbook's part, in one pass and with no tree. An empty element also gives its closing tag. */
export function* tagsOf(xml: string): Generator<Tag> {
  for (let open = xml.indexOf("<"); open >= 0; ) {
    const close = xml.indexOf(">", open);
    if (close < 0) return;
    const source = xml.slice(open + 1, Math.min(close, open + MOST_TAG_LENGTH));
    const [, slash = "", name = ""] = /^(\/?)(?:\w+:)?(\w*)/.exec(source) ?? [];
    const isEmpty = xml[close - 1] === "/";
    open = xml.indexOf("<", close);
    yield { name: slash + name, source, text: isEmpty || open < 0 ? "" : unescaped(xml.slice(close + 1, open)) };
    if (isEmpty) yield { name: `/${name}`, source: "", text: "" };
  }
}

/** Makes a reader of one attribute, in any namespace. */
export function attribute(name: string): (tag: Tag) => string | undefined {
  const pattern = new RegExp(`[\\s:]${name}=(?:"([^"]*)"|'([^']*)')`);
  return ({ source }) => {
    const match = pattern.exec(source);
    return match ? unescaped(match[1] ?? match[2] ?? "") : undefined;
  };
}
