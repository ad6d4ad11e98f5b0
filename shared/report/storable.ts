/** Text that XML can hold: a control character becomes a space, and half a surrogate pair an empty box. */
export function storable(text: string): string {
  return text
    .replace(/\r\n?|[\u2028\u2029]/g, "\n")
    .replace(/[^\P{Cc}\n]/gu, " ")
    .replace(/[\p{Cs}\ufffe\uffff]/gu, "□");
}
