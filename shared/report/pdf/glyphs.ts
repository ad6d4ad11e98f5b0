const STAND_IN = "\ufffd";
const MOST_NAMED = 12;

/** The code points that both weights of the font have. Listed, since pdfmake has no way to ask; a test compares them. */
const IN_THE_FONT = `
  0020-007E 00A0-017F 018F 0192 01A0-01A1 01AF-01B0 01F0 01FA-01FF 0218-021B 0237 0259 02BC 02C6-02C7 02C9 02D8-02DD
  02F3 0300-0301 0303 0309 030F 0323 0384-038A 038C 038E-03A1 03A3-03CE 03D1-03D2 03D6 0400-0486 0488-0513 1E00-1E01
  1E3E-1E3F 1E80-1E85 1E9E 1EA0-1EF9 1F4D 2000-200B 2010-2011 2013-2015 2017-201E 2020-2022 2025-2027 2030 2032-2033
  2039-203A 203C 2044 2070 2074-208E 20A3-20A4 20A6-20AC 20B1 20B9-20BA 20BC-20BD 20C1 2105 2113 2116 2122 2126 212E
  215B-215E 2202 2206 220F 2211-2212 221A 221E 222B 2248 2260 2264-2265 25A0 25CA-25CB 25CF EE01-EE02 F6C3 FB01-FB04
  FEFF FFFC-FFFD`;
const GLYPH = new RegExp(`[${IN_THE_FONT.replace(/\w+/g, "\\u$&").replace(/\s/g, "")}]`, "u");

export const hasGlyph = (character: string): boolean => GLYPH.test(character);

/** Makes text fit the font. */
export type Printable = (text: string) => string;

function named(character: string): string {
  return `${character} (U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0")})`;
}

/** A character that the font lacks prints as a visible stand-in, and is remembered for the warning. */
export function glyphGuard(): { printable: Printable; warnings(): string[] } {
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
