// How a file says that it holds an antenna factor, which must never be taken for a loss.
import { quoted, Refusal } from "../errors.ts";
import type { Line, TextFile } from "../text/lines.ts";

const NAME = /ant(enn\w*|\.)?[ _-]*(corr\w*\.?[ _-]*)?fa[ck]t|facteurs? d.antenne|fa[ct]tor(e d.| de )antenn?a/i;
const SHORT_NAME = /(?<![a-z])(ac?f|afe)(?![a-z])/i;
/** After a number, it is a cable's attenuation for each metre. */
const UNIT = /(?<!\d ?)db[ (]*((1|[uµμ]v)? ?(\/|per) ?m(et(er|re))?(?![a-z])|m\^?(-1|⁻¹))/i;

export const FACTOR_WORD: RegExp = new RegExp([NAME, SHORT_NAME, UNIT].map(({ source }) => source).join("|"), "i");
export const LOSS_WORD: RegExp = /loss|atten|att[ée]n|perte|d[äa]e?mpf|verlust|(?<![a-z])il(?![a-z])/i;

const startOf = ({ text }: Line): string => text.slice(0, 500);

/** The line of text that names an antenna factor. Initials count only where they are no cable's or serial number. */
export function factorLine(lines: Line[], { initials = true }: { initials?: boolean } = {}): Line | undefined {
  const isOfCable =
    !initials || lines.some((line) => LOSS_WORD.test(startOf(line)) || /cable|kabel/i.test(startOf(line)));
  return lines.find((line) => {
    const text = startOf(line);
    return NAME.test(text) || UNIT.test(text) || (!isOfCable && SHORT_NAME.test(text.replace(/\w+-\w*\d|\d\w+/g, "")));
  });
}

export const factorUnitLine = (lines: Line[]): Line | undefined =>
  lines.find((line) => /unit/i.test(startOf(line)) && UNIT.test(startOf(line)));

export function refuseFactor(file: TextFile, line: Line | undefined): void {
  if (!line || file.onRecord) return;
  const cause = `${quoted(line.text.trim())} marks this as an antenna factor, not a path loss`;
  throw new Refusal(file.name, cause, line.number);
}
