import { InputError } from "../model/input-error.ts";
import type { ReadOptions } from "../model/trace.ts";

/** What to ask the user about a file that can be read in more than one way. */
export interface ReadQuestion {
  option: keyof ReadOptions;
  prompt: string;
  choices: { value: string | number; label: string }[];
  /** The first lines that bear on the question. */
  preview: string[];
}

/** One sentence: the file, the line if one is at fault, and the cause. */
export class Refusal extends InputError {
  readonly line: number | undefined;

  constructor(fileName: string, cause: string, line?: number) {
    super(`${fileName}${line === undefined ? "" : `, line ${line}`}: ${cause}.`);
    this.line = line;
  }
}

const MOST_QUOTED = 60;

/** Text from a file, short enough for a message. */
export function quoted(text: string): string {
  return `"${text.length > MOST_QUOTED ? `${text.slice(0, MOST_QUOTED)}…` : text}"`;
}

export class AmbiguousFileError extends Refusal {
  override name = "AmbiguousFileError";
  readonly question: ReadQuestion;

  constructor(fileName: string, cause: string, question: ReadQuestion, line?: number) {
    const flag = `--${question.option.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
    const values = question.choices.map(({ value }) => value).join(", ");
    const remedy = `give ${flag} (${values}), or "${question.option}" under "read" in a run file ("lossRead" for a loss)`;
    super(fileName, `${cause}; ${remedy}`, line);
    this.question = question;
  }
}
