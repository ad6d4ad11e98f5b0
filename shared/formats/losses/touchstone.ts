import { counted } from "../../model/format.ts";
import { MAX_POINTS } from "../../model/limits.ts";
import { quoted, Refusal } from "../errors.ts";
import type { Format } from "../format.ts";
import { filledLines, headLine, type Line, MOST_TEXT_LINES, type TextFile } from "../text/lines.ts";
import { frequencyColumn, MOST_JOIN_DB, requireTwoRows } from "../text/rows.ts";
import { Header } from "../traces/header.ts";
import { frequencyScale, settledUnit, toHz } from "../units.ts";
import { type Losses, MOST_LOSS_DB } from "./losses.ts";
import {
  contentOf,
  numberOf,
  optionsIn,
  readOptionLine,
  refuseOtherImpedance,
  refuseOtherPorts,
  type TouchstoneOptions,
  wordsOf,
} from "./touchstone-header.ts";

/** A frequency and four pairs. */
const TWO_PORT_VALUES = 9;
const NOISE_VALUES = 5;
const MOST_VALUES = 1 + 2 * 64 ** 2;
/** Some simulators write comments under every row. */
const MOST_COMMENTS_A_ROW = 10;

/** The numbers of one frequency, which can be wrapped over several lines. */
interface Row {
  values: number[];
  line: number;
}

/** What the lines above the rows have said. */
interface Preamble {
  options?: TouchstoneOptions;
  /** Those of version 2, without their brackets. */
  keywords: Header;
}

const isVersion2 = ({ keywords }: Preamble): boolean => keywords.line("version") !== undefined;

/** A symmetric matrix can be given as its lower or upper half. */
const rowLength = ({ keywords }: Preamble): number =>
  /^(lower|upper)$/i.test(keywords.text("matrix format") ?? "") ? TWO_PORT_VALUES - 2 : TWO_PORT_VALUES;

function numbersIn(file: TextFile, content: string, line: Line): number[] {
  return wordsOf(content).map((word) => {
    const value = numberOf(word);
    if (!Number.isFinite(value)) throw new Refusal(file.name, `${quoted(word)} is not a finite number`, line.number);
    return value;
  });
}

function* rowsOf(file: TextFile, preamble: Preamble): Generator<Row> {
  let row: Row | undefined;
  let [section, textLines] = ["", 0];
  for (const line of filledLines(file)) {
    const content = contentOf(line);
    const [, keyword, rest = ""] = /^\[([^\]]*)\](.*)/.exec(content) ?? [];
    const isData = /^[^#[]/.test(content) && (!isVersion2(preamble) || section === "network data");
    textLines += isData ? -MOST_COMMENTS_A_ROW : 1;
    if (textLines > 10 * MOST_TEXT_LINES) throw new Refusal(file.name, "too many lines outside the rows", line.number);
    if (isData) {
      const values = numbersIn(file, content, line);
      // Version 1 states no size, but wraps between pairs: only a row's first line has an odd count.
      const goesOn = row && (isVersion2(preamble) ? row.values.length < rowLength(preamble) : values.length % 2 === 0);
      if (row && goesOn && row.values.length < MOST_VALUES) row.values.push(...values);
      else {
        if (row) yield row;
        row = { values, line: line.number };
      }
    } else if (keyword !== undefined) {
      section = keyword.toLowerCase().trim();
      preamble.keywords.add([section, rest.trim()], line.number);
      if (section === "number of ports") refuseOtherPorts(file, preamble.keywords.number(section) ?? 0, line.number);
      if (section === "mixed-mode order")
        throw new Refusal(file.name, "mixed-mode parameters are not a path loss", line.number);
      if (section === "reference") refuseOtherImpedance(file, numbersIn(file, rest, line), line);
    } else if (content.startsWith("#")) {
      if (row && !preamble.options) break;
      // The standard has any later option line ignored, which would misread two files that were joined.
      if (preamble.options && optionsIn(content)) throw new Refusal(file.name, "a second option line", line.number);
      preamble.options ??= readOptionLine(file, line);
    } else if (section === "reference") refuseOtherImpedance(file, numbersIn(file, content, line), line);
    else if (content && !/^(noise data|begin information)$/.test(section)) {
      throw new Refusal(file.name, `${quoted(line.text)} is not under [Network Data]`, line.number);
    }
  }
  if (row) yield row;
}

/** Where the pair of S21 starts in a row. */
function placeOfS21(file: TextFile, preamble: Preamble, line: number): number {
  if (!isVersion2(preamble) || rowLength(preamble) < TWO_PORT_VALUES) return 3;
  const order = preamble.keywords.text("two-port data order");
  if (order === "21_12" || order === "12_21") return order === "21_12" ? 3 : 5;
  throw new Refusal(file.name, "[Two-Port Data Order] must be given above the rows, as 12_21 or 21_12", line);
}

function lossOf(file: TextFile, preamble: Preamble, { values, line }: Row): number {
  if (!preamble.options) throw new Refusal(file.name, "the rows have no option line above them", line);
  const [first = 0, second = 0] = values.slice(placeOfS21(file, preamble, line));
  const { format } = preamble.options;
  const lossDb = 0 - (format === "DB" ? first : 20 * Math.log10(format === "RI" ? Math.hypot(first, second) : first));
  if (Math.abs(lossDb) <= MOST_LOSS_DB) return lossDb;
  throw new Refusal(file.name, `an S21 of ${first} ${second} in ${format} format is not a believable loss`, line);
}

function read(file: TextFile): Losses {
  const preamble: Preamble = { keywords: new Header(file) };
  const frequencies: number[] = [];
  const losses: number[] = [];
  let [inNoise, lastLine, joins, countAtJoin] = [false, 0, 0, 0];
  for (const row of rowsOf(file, preamble)) {
    const { values, line } = row;
    const [frequency = 0] = values;
    const rises = frequency > (frequencies.at(-1) ?? -Infinity);
    // In version 1, noise parameters follow the rows and start again at a frequency no higher.
    inNoise ||= !isVersion2(preamble) && !rises && values.length === NOISE_VALUES;
    if (inNoise && values.length === NOISE_VALUES) continue;
    const ports = Math.sqrt((values.length - 1) / 2);
    if (frequencies.length === 0 && ports > 0 && Number.isInteger(ports)) refuseOtherPorts(file, ports, line);
    const expected = inNoise ? NOISE_VALUES : rowLength(preamble);
    if (values.length !== expected)
      throw new Refusal(file.name, `the row has ${counted(values.length, "number")}, not ${expected}`, line);
    // The segments of a sweep can share an end.
    if (frequency === frequencies.at(-1) && frequencies.length > countAtJoin) {
      const [keptDb, lossDb] = [losses.at(-1) as number, lossOf(file, preamble, row)];
      if (Math.abs(lossDb - keptDb) <= MOST_JOIN_DB) {
        losses[losses.length - 1] = (keptDb + lossDb) / 2;
        [joins, countAtJoin] = [joins + 1, frequencies.length];
        continue;
      }
    }
    if (!rises) throw new Refusal(file.name, `the frequency ${frequency} is repeated or out of order`, line);
    losses.push(lossOf(file, preamble, row));
    if (frequency < 0 || frequency > frequencyColumn(0, preamble.options?.frequencyUnit).most) {
      throw new Refusal(
        file.name,
        `${frequency} ${preamble.options?.frequencyUnit} is not a believable frequency`,
        line,
      );
    }
    if (frequencies.push(frequency) > MAX_POINTS)
      throw new Refusal(file.name, `over the limit of ${counted(MAX_POINTS, "point")}`, line);
    lastLine = line;
  }
  const found = frequencies.length + joins;
  const declared = preamble.keywords.number("number of frequencies") ?? found;
  if (declared !== found) {
    const cause = `the file declares ${counted(declared, "point")} but has ${counted(found, "row")}`;
    throw preamble.keywords.refusal("number of frequencies", cause);
  }
  const axis = Float64Array.from(frequencies);
  requireTwoRows(file, { frequencies: axis, next: { offset: 0, number: Math.max(1, lastLine) + 1 } });
  const unit = settledUnit(file, "frequencyUnit", preamble.options?.frequencyUnit) ?? "GHz";
  return { frequenciesHz: toHz(axis, frequencyScale(file, unit)), lossesDb: Float64Array.from(losses) };
}

/** `#` and `# MHz dB` also head plain tables, so these count only above a two-port row. */
function recognises(file: TextFile): boolean {
  if (headLine(file, /^\[Version\]\s*2/i)) return true;
  const contents: string[] = [];
  for (const line of filledLines(file)) {
    if (line.number > MOST_TEXT_LINES || (contentOf(line) && contents.push(contentOf(line)) === 10)) break;
  }
  const [first = "", second = ""] = contents;
  const isEvident = (content: string): boolean =>
    /^#\s*\w*Hz\s+[SYZGH]\s/i.test(content) || (!!optionsIn(content) && /\b(R\s*\d|(S|MA|RI)\b)/i.test(content));
  return (
    contents.some(isEvident) ||
    (!!optionsIn(first) &&
      wordsOf(second).length === TWO_PORT_VALUES &&
      wordsOf(second).map(numberOf).every(Number.isFinite))
  );
}

export const touchstone: Format<Losses> = { name: "Touchstone", recognises, read };
