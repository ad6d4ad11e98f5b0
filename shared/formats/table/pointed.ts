// A table that the user points at, in a file that was refused.
import type { ReadOptions, Trace } from "../../model/trace.ts";
import { AmbiguousFileError, Refusal } from "../errors.ts";
import type { Reader } from "../format.ts";
import type { TextFile } from "../text/lines.ts";

export const isPointedAt = ({ firstRow, lastRow, separator }: ReadOptions): boolean =>
  (firstRow ?? lastRow ?? separator) !== undefined;

/** Refusals over where the rows are. Any other is about what they mean, and stands. */
const LAYOUT_CAUSE =
  /found no |found \d+ rows?|is (under|in) no |is missing from|has (more|fewer) than|is not a (row|finite number|believable (level|frequency|loss))|is repeated|out of order|too many (lines|comments)|neither XStart|no column|more than one column|not of a kind|may be a header/;

export const isLayoutRefusal = (message: string): boolean => LAYOUT_CAUSE.test(message.replace(/"[^"]*"/g, ""));

/** What a reader or a check gives, or nothing if it only fails to find the rows. */
export function despiteLayout<Result>(file: TextFile, work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof AmbiguousFileError) return undefined;
    if (error instanceof Refusal && isLayoutRefusal(error.message.slice(file.name.length))) return undefined;
    throw error;
  }
}

/** The maker's reader knows the settings best, if it reads the same points. */
export function withMakersSettings(pointed: Trace[], makers: Trace[]): Trace[] {
  return pointed.map((trace) => {
    const same = makers.find(({ frequenciesHz, levelsDbm }) => {
      const start = frequenciesHz.indexOf(trace.frequenciesHz[0] as number);
      return start >= 0 && trace.levelsDbm.every((level, index) => level === levelsDbm[start + index]);
    });
    if (!same) return trace;
    const { sweptFromHz, sweptToHz, ...settings } = same.settings;
    return { ...trace, settings };
  });
}

/** The name is stored with the points, so the choice shows wherever the format does. */
function nameOf({ firstRow, lastRow, frequencyColumn, levelColumn }: ReadOptions, maker?: string): string {
  return [
    `Table chosen by hand${maker ? ` (${maker})` : ""}`,
    firstRow && `from line ${firstRow}`,
    lastRow && `to line ${lastRow}`,
    frequencyColumn && `frequency in column ${frequencyColumn}`,
    levelColumn && `values in column ${levelColumn}`,
  ]
    .filter(Boolean)
    .join(", ");
}

/** The maker's reader still goes first, for the refusals that protect. */
export function pointedReader<Contents>(
  options: ReadOptions,
  plain: Reader<Contents>,
  maker?: Reader<Contents>,
  merge: (pointed: Contents, makers: Contents) => Contents = (pointed) => pointed,
): Reader<Contents> {
  return {
    name: nameOf(options, maker?.name),
    read: (file) => {
      const makers = despiteLayout(file, () => maker?.read(file));
      const pointed = plain.read(file);
      return makers ? merge(pointed, makers) : pointed;
    },
  };
}
