const STAND_IN = "\ufffd";
const MOST_NAMED = 12;

/** Makes text fit the font. */
export type Printable = (text: string) => string;

function named(character: string): string {
  return `${character} (U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0")})`;
}

/** A character that the font lacks prints as a visible stand-in, and is remembered for the warning. */
export function glyphGuard(hasGlyph: (character: string) => boolean): { printable: Printable; warnings(): string[] } {
  const lacking = new Set<string>();
  function fit(character: string): string {
    if (/[\p{Cf}\p{Variation_Selector}]/u.test(character)) return "";
    if (/\p{Cc}/u.test(character)) return " ";
    if (hasGlyph(character)) return character;
    if (/\s/.test(character)) return " ";
    lacking.add(character);
    return STAND_IN;
  }
  return {
    printable: (text) =>
      text
        .normalize("NFC")
        .replace(/\r\n?|[\u2028\u2029]/g, "\n")
        .replace(/[^\n -~]/gu, fit),
    warnings() {
      if (lacking.size === 0) return [];
      const rest = lacking.size > MOST_NAMED ? ` and ${lacking.size - MOST_NAMED} more` : "";
      const names = [...lacking].slice(0, MOST_NAMED).map(named).join(", ");
      return [`The report's font cannot print ${names}${rest}. The PDF shows ${STAND_IN} instead.`];
    },
  };
}
