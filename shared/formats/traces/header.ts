import type { TraceSettings } from "../../model/trace.ts";
import { quoted, Refusal } from "../errors.ts";
import { anyQuantityOf, cellsOf, type Decimal, type Separator } from "../text/cells.ts";
import type { Position, TextFile } from "../text/lines.ts";
import { hzPer, isVoltage } from "../units.ts";
import { pairsIn, type SettingName, settingNamed } from "./spellings.ts";

const UNSET = /^[-\s]*$/;
export const SECONDS_PER_UNIT: ReadonlyMap<string, number> = new Map([
  ["ms", 1e-3],
  ["us", 1e-6],
  ["µs", 1e-6],
  ["μs", 1e-6],
]);

export interface Entry {
  key: string;
  values: string[];
  line: number;
}

export const isSwitchedOn = (text = ""): boolean =>
  !UNSET.test(text) && !/^(off|0([.,]0*)?( ?dB)?|false|no|none)$/i.test(text);

const lookupKey = (key: string): string => key.toLowerCase().replace(/\s+/g, " ").replace(/ ?:$/, "");

/** An instrument's `key,value` lines. Keys are asked for in lower case, and a later line replaces an earlier one. */
export class Header {
  /** The mark that the rows turned out to use. */
  decimal: Decimal = "point";
  readonly #file: TextFile;
  readonly #entries = new Map<string, Entry>();
  /** Lines that a later one repeats, and that hold none the less. */
  readonly #repeated: Entry[] = [];

  constructor(file: TextFile) {
    this.#file = file;
  }

  /** The lines of the file's head that come before `end`. */
  static above(file: TextFile, end: Position, separator: Separator): Header {
    const header = new Header(file);
    for (const { text, number } of file.head) if (number < end.number) header.add(cellsOf(text, separator), number);
    return header;
  }

  /** Every line of the head, wherever it stands, or those of its cells that lie from `start` to before `end`. */
  static of(file: TextFile, separator: Separator, start = 0, end?: number): Header {
    const header = new Header(file);
    for (const { text, number } of file.head) {
      header.addAlso(cellsOf(text.replace(/^[#!%] ?/, ""), separator).slice(start, end), number);
    }
    return header;
  }

  add([key = "", ...values]: string[], line: number): void {
    this.#entries.set(lookupKey(key), { key, values, line });
  }

  /** Adds each setting on a line, without overruling an earlier statement of it. */
  addAlso(cells: string[], line: number): void {
    for (const pair of pairsIn(cells)) {
      const earlier = this.#entries.get(lookupKey(pair[0] ?? ""));
      if (earlier) this.#repeated.push(earlier);
      this.add(pair, line);
    }
  }

  /** Every statement of a setting that all makers share. */
  settings(): [SettingName, Entry][] {
    return [...this.#repeated, ...this.#entries.values()].flatMap((entry) => {
      const name = settingNamed(entry.key);
      return name ? [[name, entry] satisfies [SettingName, Entry]] : [];
    });
  }

  forget(...keys: string[]): void {
    for (const key of keys) this.#entries.delete(key);
  }

  line(key: string): number | undefined {
    return this.#entries.get(key)?.line;
  }

  values(key: string): string[] {
    return this.#entries.get(key)?.values ?? [];
  }

  /** The value for one of several traces; a lone value holds for them all. */
  text(key: string, trace = 0): string | undefined {
    const values = this.values(key);
    const text = values[values.length === 1 ? 0 : trace];
    return text === undefined || UNSET.test(text) ? undefined : text;
  }

  number(key: string): number | undefined {
    const text = this.text(key);
    if (text === undefined) return undefined;
    const quantity = anyQuantityOf(text.replace(/ ?s$/, ""), this.decimal);
    if (!quantity) throw this.refusal(key, `${this.#entries.get(key)?.key} is ${quoted(text)}, which is not a number`);
    return quantity.value * (hzPer(quantity.unit || (this.values(key)[1] ?? "")) ?? 1);
  }

  /** For a setting that no check uses, and that an instrument may give as a word such as "Auto". */
  numberIfAny(key: string): number | undefined {
    const value = anyQuantityOf(this.text(key) ?? "", this.decimal)?.value;
    return value && value * (SECONDS_PER_UNIT.get(this.values(key)[1] ?? "") ?? 1);
  }

  bandwidthHz(key: string): number | undefined {
    const hz = this.number(key);
    if (hz !== undefined && hz <= 0) throw this.refusal(key, `${hz} Hz is not a bandwidth`);
    return hz;
  }

  /** The sweep's stated ends. One that cannot be read is left out, since the points can stand for it. */
  swept(startKey: string, stopKey: string, usualUnit = "Hz"): Pick<TraceSettings, "sweptFromHz" | "sweptToHz"> {
    const endHz = (key: string): number | undefined => {
      const quantity = anyQuantityOf(this.text(key) ?? "", this.decimal);
      const scale = hzPer(quantity?.unit || (this.values(key)[1] ?? "")) ?? hzPer(usualUnit) ?? 1;
      return quantity ? Math.round(quantity.value * scale * 1e3) / 1e3 : undefined;
    };
    return { sweptFromHz: endHz(startKey), sweptToHz: endHz(stopKey) };
  }

  isOn(key: string, trace = 0): boolean {
    const earlier = this.#repeated.filter((entry) => lookupKey(entry.key) === key).map(({ values }) => values);
    return [...earlier, this.values(key)].some((values) => isSwitchedOn(values[values.length === 1 ? 0 : trace]));
  }

  /** Given the key of the span, or those of the stop and the start. */
  refuseZeroSpan(key: string, startKey?: string): void {
    const start = startKey === undefined ? 0 : this.number(startKey);
    if (start === undefined || start !== this.number(key)) return;
    throw this.refusal(key, "this is a zero-span trace against time, not a spectrum");
  }

  /** A voltage is converted at 50 Ω, which would be 1.76 dB out for one read across 75 Ω. */
  refuseVoltageAt75Ohms(key: string, unit: string): void {
    if (!/^75/.test(this.text(key) ?? "") || !isVoltage(unit)) return;
    throw this.refusal(key, `the levels are in ${unit} across 75 Ω; set the input to 50 Ω, or save them in dBm`);
  }

  /** Trace maths and normalising leave a difference or a shifted level under the unit of a measured one. */
  refuseComputed(keys: string[], name = "the trace", trace = 0): void {
    const key = keys.find((each) => this.isOn(each, trace));
    if (key === undefined) return;
    const cause = `${this.#entries.get(key)?.key} is on for ${name}, so its values are not measured levels`;
    throw this.refusal(key, `${cause}; switch it off, or save a measured trace alone`);
  }

  refusalAt({ line }: Entry, cause: string): Refusal {
    return new Refusal(this.#file.name, cause, line);
  }

  refusal(key: string, cause: string): Refusal {
    return new Refusal(this.#file.name, cause, this.line(key));
  }
}
