/** Runs of letters and numbers, between spaces: "20MHz_64-QAM" gives " 20 mhz 64 qam ". "4942p5" is 4942.5. */
export function words(text: string): string {
  const plain = text
    .toLowerCase()
    .replace(/(?<=\d{4})[p,](?=\d(?!\d))/g, ".")
    .replace(/(mhz|qam|psk|dbm|dbi)(?=\p{L})/gu, "$1 ");
  return ` ${(plain.match(/\p{L}+|\d+(?:\.\d+)?/gu) ?? []).join(" ")} `;
}

/** What a file manager adds to the name of a copy, in the languages that a lab's computer is likely to speak. */
export function looksCopied(path: string): boolean {
  return / (copy|copie|copia|cópia|kopie|backup|bak) /.test(words(path)) || /\(\d+\)(\.\w+)*(\/|$)/.test(path);
}
