import { type ParseErrorCode, printParseErrorCode, visit } from "jsonc-parser";
import { type Run, runSchema } from "../model/run.ts";
import { validated } from "../model/validate.ts";
import { quoted, Refusal } from "./errors.ts";
import { textBytes, textOf } from "./text/decode.ts";

/** Far deeper than any run, and far short of overflowing the parser's stack. */
const MOST_DEPTH = 32;

/** "CommaExpected" becomes "comma expected". */
function inWords(code: ParseErrorCode): string {
  return printParseErrorCode(code)
    .replace(/(?<=[a-z])(?=[A-Z])/g, " ")
    .toLowerCase();
}

/** JSON, with comments and trailing commas allowed. A repeated key is refused, as one of its values would be lost. */
function parseJson(text: string, name: string): unknown {
  const root: unknown[] = [];
  const open: (unknown[] | Record<string, unknown>)[] = [];
  let key = "";
  const add = (value: unknown): void => {
    const parent = open.at(-1) ?? root;
    if (Array.isArray(parent)) parent.push(value);
    else parent[key] = value;
  };
  const begin = (container: (typeof open)[number], line: number): void => {
    add(container);
    if (open.push(container) > MOST_DEPTH) throw new Refusal(name, "the JSON is nested too deeply for a run", line + 1);
  };
  visit(
    text,
    {
      onObjectBegin: (_offset, _length, line) => begin({}, line),
      onArrayBegin: (_offset, _length, line) => begin([], line),
      onObjectEnd: () => void open.pop(),
      onArrayEnd: () => void open.pop(),
      onLiteralValue: add,
      onObjectProperty: (property, _offset, _length, line) => {
        if (property === "__proto__") throw new Refusal(name, `unknown key ${quoted(property)}`, line + 1);
        if (Object.hasOwn(open.at(-1) ?? root, property)) {
          throw new Refusal(name, `the key ${quoted(property)} is given twice`, line + 1);
        }
        key = property;
      },
      onError: (code, offset, length, line) => {
        const place = length > 0 ? quoted(text.slice(offset, offset + length)) : "the end of the file";
        throw new Refusal(name, `not valid JSON (${inWords(code)} at ${place})`, line + 1);
      },
    },
    { allowTrailingComma: true },
  );
  return root[0];
}

export function readRunFile(bytes: Uint8Array, name: string): Run {
  return validated(runSchema, parseJson(textOf(textBytes(bytes, name)), name), name);
}
