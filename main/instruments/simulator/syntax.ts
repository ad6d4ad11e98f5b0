// SCPI as the manuals write it: capitals are the short form, brackets are optional, and # is the suffix 1.

export class ScpiError extends Error {
  constructor(code: number, text: string) {
    super(`${code},"${text}"`);
  }
}

const UNITS: Record<string, number> = { "": 1, HZ: 1, KHZ: 1e3, MHZ: 1e6, GHZ: 1e9, DB: 1, DBM: 1, S: 1, MS: 1e-3 };

export function spelling(pattern: string): RegExp {
  const source = pattern
    .replace("*", "\\*")
    .replace(/([A-Z]+)([a-z]+)/g, "$1(?:$2)?")
    .replaceAll("[", "(?:")
    .replaceAll("]", ")?")
    .replaceAll("#", "1?");
  return new RegExp(`^:?(?:${source})$`, "i");
}

export function numberArgument(text: string): number {
  const [, digits, unit = ""] = /^([-+]?[\d.]+(?:E[-+]?\d+)?) *([A-Z]*)$/.exec(text.toUpperCase()) ?? [];
  const value = Number(digits) * (UNITS[unit] ?? Number.NaN);
  if (!Number.isFinite(value)) throw new ScpiError(-104, "Data type error");
  return value;
}

/** Returns the short form, as an analyzer does when it is asked. */
export function wordArgument(text: string, choices: string): string {
  const choice = choices.split("|").find((each) => spelling(each).test(text.replaceAll(" ", "")));
  if (choice === undefined) throw new ScpiError(-224, "Illegal parameter value");
  return choice.replace(/[a-z]/g, "");
}

export const switchArgument = (text: string): number =>
  ["ON", "1"].includes(wordArgument(text, "ON|OFF|1|0")) ? 1 : 0;

export type Reply = string | Buffer | undefined;
export type Action = [header: string, act: ((argument: string) => Reply) | ((argument: string) => void)];

export function block(data: Buffer): Buffer {
  return Buffer.concat([Buffer.from(`#${`${data.length}`.length}${data.length}`), data]);
}
