import type { TextFile } from "./text/lines.ts";

export interface Reader<Contents> {
  name: string;
  read: (file: TextFile) => Contents;
}

/** A maker's family of files. It is recognised by its content, never by a file's name. */
export interface Format<Contents> extends Reader<Contents> {
  recognises: (file: TextFile) => boolean;
}
