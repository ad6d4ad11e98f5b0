import { AmbiguousFileError, quoted, Refusal } from "../errors.ts";
import { anyQuantityOf } from "../text/cells.ts";
import { previewFrom, type TextFile } from "../text/lines.ts";
import { frequencyUnitIn, isUnit, levelUnitIn } from "../units.ts";
import { FREQUENCY_WORD, type TableLayout } from "./layout.ts";

/** How a kind of table heads the column that is wanted beside the frequency. */
export interface ValueKind {
  noun: "level" | "loss" | "antenna factor";
  named: RegExp;
  /** Headings of something else in the same unit. */
  unwanted: RegExp;
}

export interface Candidate {
  index: number;
  heading: string;
  /** The unit on or beside the first row's number. */
  rowUnit: string | undefined;
  hasUnitCell: boolean;
  values: number[];
}

const NOT_FREQUENCY =
  /^(?!.*fr[eé]q).*(time|zeit|temps|index|point|sample)|^(bin|row|no?|id|#)\b|offset|[rv]bw|bandwidth|span|step|\(.?s\)/i;
/** No level or loss in dB is this large. */
const MOST_DB = 300;

export function isCounter(values: ArrayLike<number>): boolean {
  const first = values[0] ?? 0;
  return (
    (first === 0 || first === 1) && values[1] === first + 1 && values[values.length - 1] === first + values.length - 1
  );
}

const INDEX_WORD =
  /index|^((data|trace) )?(n[or]?|num(ber)?|#|i|idx?|bin|row|line|pt|point|sample)s?\.?( ?(no\.?|number|#))?$/i;
/** Fewer rows can count up by chance. */
const LEAST_COUNTED_ROWS = 4;

/** A column that numbers the rows. Losses of 1, 2, 3 and 4 dB are believable, and such levels are not. */
function isIndex({ heading, rowUnit, values }: Candidate, kind: ValueKind): boolean {
  if (rowUnit || levelUnitIn(heading) || !values.every(Number.isInteger)) return false;
  if (INDEX_WORD.test(heading) && isMonotonic(values) && values.every((value) => value >= 0)) return true;
  return kind.noun === "level" && values.length >= LEAST_COUNTED_ROWS && isCounter(values);
}

function isMonotonic(values: number[]): boolean {
  const steps = values.slice(1).map((value, index) => Math.sign(value - (values[index] as number)));
  return steps.every((step) => step !== 0 && step === steps[0]);
}

function candidateAt({ headings, sample }: TableLayout, index: number): Candidate {
  const [cell = "", beside = ""] = sample[0]?.slice(index) ?? [];
  // Of a number's two readings the smaller is taken, so that 55,347 does not pass for a frequency.
  const smaller = (text = ""): number => {
    const [point = 0, comma = 0] = [anyQuantityOf(text)?.value, anyQuantityOf(text, "comma")?.value];
    return Math.abs(point) < Math.abs(comma) ? point : comma;
  };
  return {
    index,
    heading: headings[index] ?? "",
    rowUnit: anyQuantityOf(cell)?.unit || (isUnit(beside) ? beside : undefined),
    hasUnitCell: isUnit(beside),
    values: sample.map((cells) => smaller(cells[index])),
  };
}

/** Applies each test in turn, unless it would leave nothing. */
function narrowed(candidates: Candidate[], tests: ((candidate: Candidate) => unknown)[]): Candidate[] {
  return tests.reduce((left, test) => (left.some(test) ? left.filter(test) : left), candidates);
}

function settle(
  file: TextFile,
  layout: TableLayout,
  option: "frequencyColumn" | "levelColumn",
  noun: string,
  candidates: Candidate[],
): Candidate {
  const given = file.options[option];
  if (given !== undefined) return candidateAt(layout, given - 1);
  const [only, rival] = candidates;
  if (!only) {
    throw new Refusal(file.name, `no column of ${quoted(layout.top.text)} holds the ${noun}`, layout.top.number);
  }
  if (!rival) return only;
  const question = {
    option,
    prompt: `Which column holds the ${noun}?`,
    choices: candidates.map(({ index, heading }) => ({
      value: index + 1,
      label: `Column ${index + 1}: ${heading || layout.sample[0]?.[index]}`,
    })),
    preview: previewFrom(file, layout.top),
  };
  throw new AmbiguousFileError(file.name, `more than one column could hold the ${noun}`, question, layout.top.number);
}

/** The frequency's column and the value's: by the user's word, else by the headings, else by the numbers. */
export function chooseColumns(file: TextFile, layout: TableLayout, kind: ValueKind): [Candidate, Candidate] {
  const all = layout.numeric.map((index) => candidateAt(layout, index));
  const hasLevelUnit = ({ heading, rowUnit = "" }: Candidate): unknown => levelUnitIn(heading) ?? levelUnitIn(rowUnit);
  const isData = (each: Candidate): unknown =>
    all.length === 2 || hasLevelUnit(each) || kind.named.test(each.heading) || !isCounter(each.values);

  const frequencies = narrowed(
    all.filter(
      (each) => each.index + 1 !== file.options.levelColumn && !NOT_FREQUENCY.test(each.heading) && !hasLevelUnit(each),
    ),
    [
      ({ heading }) => FREQUENCY_WORD.test(heading),
      ({ heading, rowUnit = "" }) => frequencyUnitIn(heading) ?? frequencyUnitIn(rowUnit),
      isData,
      ({ values }) => values.every((value) => value >= 0),
      ({ values }) => values.some((value) => value > MOST_DB),
      ({ values }) => isMonotonic(values),
    ],
  );
  // A pair that nothing tells apart is in the usual order.
  const takeFirst = all.length === 2;
  const frequency = settle(
    file,
    layout,
    "frequencyColumn",
    "frequency",
    frequencies.slice(0, takeFirst ? 1 : undefined),
  );

  const others = all.filter(
    (each) => each.index !== frequency.index && !kind.unwanted.test(each.heading) && !isIndex(each, kind),
  );
  // A column headed with the unit stays the value's even when its cells are bad, so that they are refused.
  const damaged = layout.headings
    .map((_, index) => candidateAt(layout, index))
    .filter(({ index, heading }) => !layout.numeric.includes(index) && !isUnit(heading) && !kind.unwanted.test(heading))
    .filter(hasLevelUnit);
  const isNamed = (each: Candidate): unknown => hasLevelUnit(each) || kind.named.test(each.heading);
  // Instruments fill an unused column with zeros. Only a heading makes them a loss.
  const isFilled = ({ values, heading }: Candidate): boolean =>
    kind.noun === "level" || values.some(Boolean) || (kind.noun === "loss" && kind.named.test(heading));
  const values = narrowed(others.some(isNamed) ? others : [...others, ...damaged], [isNamed, isData, isFilled]);
  const value = settle(file, layout, "levelColumn", kind.noun, values);
  if (value.index === frequency.index) {
    throw new Refusal(file.name, `column ${value.index + 1} cannot hold both the frequency and the ${kind.noun}`);
  }
  const beyond = [frequency, value].find(
    ({ index }) => index >= Math.max(layout.width, ...layout.numeric.map((i) => i + 1)),
  );
  if (beyond) throw new Refusal(file.name, `the table has no column ${beyond.index + 1}`, layout.top.number);
  return [frequency, value];
}
