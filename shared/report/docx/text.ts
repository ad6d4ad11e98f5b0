import { type IParagraphOptions, type IRunOptions, Paragraph, TextRun } from "docx";
import { storable } from "../storable.ts";

/** A reader may take _x0041_ for an escaped A, but not if it is split here. */
export const ESCAPE_LOOKALIKE: RegExp = /(?<=_)(?=x[\da-f]{4}_)/i;

export function runs(text: string, look: IRunOptions = {}): TextRun[] {
  return storable(text)
    .split("\n")
    .flatMap((line, index) =>
      line
        .split(ESCAPE_LOOKALIKE)
        .map((part, order) => new TextRun({ ...look, text: part, break: index > 0 && order === 0 ? 1 : undefined })),
    );
}

export function styled(style: string, text: string, options: IParagraphOptions = {}, look?: IRunOptions): Paragraph {
  return new Paragraph({ style, children: runs(text, look), ...options, keepNext: options.keepNext || undefined });
}
