import type { TraceSettings } from "../../model/trace.ts";
import { quoted, Refusal } from "../errors.ts";
import { anyQuantityOf, cellsOf, type Decimal, type Separator } from "../text/cells.ts";
import type { Position, TextFile } from "../text/lines.ts";
import { hzPer, isVoltage } from "../units.ts";

const UNSET = /^[-\s]*$/;
const SECONDS_PER_UNIT = new Map([
  ["ms", 1e-3],
  ["us", 1e-6],
  ["µs", 1e-6],
  ["μs", 1e-6],
]);

/** An instrument's `key,value` lines. Keys are asked for in lower case, and a later line replaces an earlier one. */
export class Header {
  /** The mark that the rows turned out to use. */
  decimal: Decimal = "point";
  readonly #file: TextFile;
  readonly #entries = new Map<string, { key: string; values: string[]; line: number }>();

  constructor(file: TextFile) {
    this.#file = file;
  }

  /** The lines of the file's head that come before `end`. */
  static above(file: TextFile, end: Position, separator: Separator): Header {
    const header = new Header(file);
    for (const { text, number } of file.head) if (number < end.number) header.add(cellsOf(text, separator), number);
    return header;
  }

  add([key = "", ...values]: string[], line: number): void {
    this.#entries.set(key.toLowerCase().replace(/\s+/g, " ").replace(/ ?:$/, ""), { key, values, line });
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
    return !/^(off|0|false|no|none)$/i.test(this.text(key, trace) ?? "off");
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

  refusal(key: string, cause: string): Refusal {
    return new Refusal(this.#file.name, cause, this.line(key));
  }
}
