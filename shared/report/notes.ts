import type { CheckResult } from "../model/result.ts";

const INSTRUCTION = /^(Add|Answer|Check|Choose|Correct|Enter|Give|Lower|Measure|Record|Reduce|Say|Set|State|Take|Use) /;

/** A note opens with its fact. What it then tells the engineer to do is for the screen, not for a report's reader. */
export function notedFacts({ notes }: CheckResult): string[] {
  return notes.map((note) =>
    note
      .split(/(?<=\.) (?=[A-Z])/)
      .filter((sentence, index) => index === 0 || !INSTRUCTION.test(sentence))
      .join(" "),
  );
}
