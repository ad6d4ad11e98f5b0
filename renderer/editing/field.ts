// What a field is: where its value lies, how it is written, and what may be asked about it.
import type { Path } from "./paths.ts";

export interface Codec {
  show(value: unknown): string;
  /** Is never given blank text, which clears the value. */
  parse(text: string): unknown;
  unit?: string;
  numeric?: boolean;
  question?(value: number): Question | undefined;
}

export interface Binding {
  path: Path;
  /** Names the field to a screen reader, and in the list of entries that were not accepted. */
  label: string;
  codec: Codec;
  /** In place of plain assignment, where the value bears on others. */
  write?(draft: never, value: unknown): void;
  /** In place of the codec's, where what is usual depends on the document. */
  question?(value: number, document: never): Question | undefined;
}

/** Text to enter in place of what was typed, in the same field unless another is named. */
export interface Meaning {
  label: string;
  text: string;
  binding?: Binding;
}

export interface Question {
  message: string;
  meanings: Meaning[];
}
