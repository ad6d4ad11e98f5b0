const WRAP_COLUMNS = 110;

/** Text from a file must not steer the terminal or forge a line of a table. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Bidi_Control}]/gu, " ");
}

export function printLines(lines: string[]): void {
  process.stdout.write(`${lines.map(printable).join("\n")}\n`);
}

export function printWarnings(warnings: string[]): void {
  for (const warning of warnings) console.error(printable(`Warning: ${warning}`));
}

export function printFacts(title: string, facts: [label: string, value: string][]): void {
  printLines([title, "", ...alignColumns(facts).map((line) => `  ${line}`)]);
}

export function printJson(value: unknown): void {
  process.stdout.write(`${JSON.stringify(value, null, 2)}\n`);
}

/** One line for each row. `rightAligned` counts columns from 0. */
export function alignColumns(rows: string[][], rightAligned: number[] = []): string[] {
  const widths = (rows[0] ?? []).map((_, column) =>
    rows.reduce((widest, row) => Math.max(widest, row[column]?.length ?? 0), 0),
  );
  const pad = (cell: string, column: number): string =>
    cell[rightAligned.includes(column) ? "padStart" : "padEnd"](widths[column] ?? 0);
  return rows.map((row) => row.map(pad).join("  ").trimEnd());
}

/** Breaks a paragraph between words, with a hanging indent. */
export function wrap(text: string, indent: number): string[] {
  const lines: string[] = [];
  let line = " ".repeat(indent - 1);
  for (const word of text.split(/\s+/)) {
    if (line.trim() !== "" && line.length + word.length >= WRAP_COLUMNS) {
      lines.push(line);
      line = " ".repeat(indent + 1);
    }
    line += ` ${word}`;
  }
  return [...lines, line];
}
