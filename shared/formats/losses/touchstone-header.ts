import { quoted, Refusal } from "../errors.ts";
import type { Line, TextFile } from "../text/lines.ts";
import { hzPer } from "../units.ts";

export interface TouchstoneOptions {
  frequencyUnit: string;
  parameter: string;
  format: string;
  ohms: number[];
}

/** A line without its comment, or the quotes and padding that a spreadsheet adds. */
export const contentOf = ({ text }: Line): string => (text.split("!", 1)[0] ?? "").replace(/[";]/g, " ").trim();

export const wordsOf = (content: string): string[] => content.split(/,?\s+|,$/).filter(Boolean);

/** NaN for anything but a decimal number. Some programs write their locale's decimal comma. */
export function numberOf(word: string): number {
  return /^[-+−]?[\d.,][\d.,e+-]*$/i.test(word) ? Number(word.replace("−", "-").replace(",", ".")) : Number.NaN;
}

/** The fields come in any order and case, and each has a default. Undefined if this is not an option line. */
export function optionsIn(content: string): TouchstoneOptions | undefined {
  if (!content.startsWith("#")) return undefined;
  const options = { frequencyUnit: "GHz", parameter: "S", format: "MA", ohms: [] as number[] };
  let afterR = false;
  for (const word of wordsOf(
    content
      .slice(1)
      .toUpperCase()
      .replace(/\bR(?=\d)/, "R "),
  )) {
    if (hzPer(word)) options.frequencyUnit = word;
    else if (/^[SYZGH]$/.test(word)) options.parameter = word;
    else if (/^(DB|MA|RI)$/.test(word)) options.format = word;
    else if (word === "R") afterR = true;
    else if (afterR && Number.isFinite(numberOf(word))) options.ohms.push(numberOf(word));
    else return undefined;
  }
  return options;
}

export function refuseOtherImpedance(file: TextFile, ohms: number[], line: Line): void {
  const other = ohms.find((each) => each !== 50);
  if (other === undefined) return;
  throw new Refusal(file.name, `the reference is ${other} Ω, and the loss is needed at 50 Ω`, line.number);
}

export function readOptionLine(file: TextFile, line: Line): TouchstoneOptions {
  const options = optionsIn(contentOf(line));
  if (!options) throw new Refusal(file.name, `${quoted(line.text)} is not a Touchstone option line`, line.number);
  if (options.parameter !== "S") {
    throw new Refusal(file.name, `the file holds ${options.parameter}-parameters, and a loss needs S21`, line.number);
  }
  refuseOtherImpedance(file, options.ohms, line);
  return options;
}

export function refuseOtherPorts(file: TextFile, ports: number, line: number): void {
  if (ports === 2) return;
  const cause =
    ports === 1
      ? "this is a one-port file, which has no S21"
      : `the file has ${ports} ports; save the two of the path alone`;
  throw new Refusal(file.name, cause, line);
}
