// The page estimator's own measuring allows for every font and script, word by word, which is a third of its time.

/** Arial's widths, in thousandths of an em. Any other character is taken to be as wide as a digit. */
const DIGIT = 556;
const REGULAR = {
  191: "'",
  222: "ijl‘’",
  278: " \u00a0!,./:;I[]ft",
  333: "()-r“”·",
  400: "°",
  500: "Jcksvxyz",
  584: "+<=>−×",
  611: "FTZ",
  667: "&ABEKPSVXY",
  722: "CDHNRUw",
  778: "GOQ",
  833: "Mm",
  889: "%",
  944: "W",
  1000: "—…",
};
/** Where the bold differs. */
const BOLD = {
  238: "'",
  278: "ijl‘’",
  333: ":;!ft[]",
  389: "r",
  556: "Jcksvxy",
  611: "bdghnopquL",
  722: "&ABK",
  778: "w",
  889: "m",
};

const byCharacter = (...tables: Record<number, string>[]): Map<string, number> =>
  new Map(
    tables.flatMap((table) =>
      Object.entries(table).flatMap(([width, all]) => [...all].map((one) => [one, Number(width)] as const)),
    ),
  );
const WIDTHS = { regular: byCharacter(REGULAR), bold: byCharacter(REGULAR, BOLD) };

/** In points, as `size` is. */
export function arialWidth(text: string, { size, bold }: { size: number; bold: boolean }): number {
  const widths = bold ? WIDTHS.bold : WIDTHS.regular;
  return ([...text].reduce((sum, character) => sum + (widths.get(character) ?? DIGIT), 0) * size) / 1000;
}
