// Whether a table's numbers are losses, or a transmission whose sign must be turned.
import { AmbiguousFileError } from "../errors.ts";
import { type Position, previewFrom, type TextFile } from "../text/lines.ts";

/** A through path can measure a trace of gain, which says nothing of the sign that a table uses. */
const MOST_STRAY_GAIN_DB = 0.05;

export const isNegative = (valuesDb: Float64Array): boolean =>
  valuesDb.reduce((sum, value) => sum + value, 0) / valuesDb.length < -MOST_STRAY_GAIN_DB;

export const turned = (gainsDb: Float64Array): Float64Array => gainsDb.map((gainDb) => 0 - gainDb);

/**
 * Asks, unless the caller takes the numbers as written. The doubt is "unsaid" where nothing says what they are, and
 * "unusual" where they read as losses, but a network analyzer may have written them.
 */
export function doubtSign(file: TextFile, doubt: "unsaid" | "unusual", valuesDb: Float64Array, at: Position): void {
  const { asksSign = "unsaid" } = file;
  if (asksSign === "never" || (asksSign === "unsaid" && doubt === "unusual")) return;
  const middleDb = valuesDb[Math.floor(valuesDb.length / 2)] as number;
  const size = `${Number(Math.abs(middleDb).toFixed(2))} dB`;
  const [loses, gains] = [`The path loses ${size}`, `The path amplifies by ${size}`];
  const choices =
    middleDb < 0
      ? [
          { value: "gain", label: `${loses} (S21)` },
          { value: "loss", label: gains },
        ]
      : [
          { value: "loss", label: loses },
          { value: "gain", label: `${gains} (S21)` },
        ];
  const prompt = `What does ${middleDb < 0 ? "−" : ""}${size} in this table mean?`;
  const cause = "the values may be losses, or a gain such as S21, in which a loss is negative";
  const question = { option: "sign" as const, prompt, choices, preview: previewFrom(file, at) };
  throw new AmbiguousFileError(file.name, cause, question, at.number);
}

/** For a format whose numbers are losses by definition, though people fill it from a network analyzer. */
export function signedLosses(file: TextFile, valuesDb: Float64Array, at: Position): Float64Array {
  const { sign, antennaFactor } = file.options;
  if (!sign && !antennaFactor && isNegative(valuesDb)) doubtSign(file, "unusual", valuesDb, at);
  return sign === "gain" ? turned(valuesDb) : valuesDb;
}
