import { type ParseErrorCode, printParseErrorCode, visit } from "jsonc-parser";
import { MAX_JSON_DEPTH, MAX_JSON_VALUES, MAX_RUN_FILE_BYTES, overLimit } from "../model/limits.ts";
import { type Run, runSchema } from "../model/run.ts";
import { validated } from "../model/validate.ts";
import { refuseOversizeRun } from "../model/within-limits.ts";
import { quoted, Refusal } from "./errors.ts";
import { refuseOversize } from "./limits.ts";
import { textBytes, textOf } from "./text/decode.ts";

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
  let values = 0;
  const add = (value: unknown): void => {
    if (++values > MAX_JSON_VALUES) throw overLimit(name, MAX_JSON_VALUES, "values");
    const parent = open.at(-1) ?? root;
    if (Array.isArray(parent)) parent.push(value);
    else parent[key] = value;
  };
  const begin = (container: (typeof open)[number], line: number): void => {
    add(container);
    if (open.push(container) > MAX_JSON_DEPTH)
      throw new Refusal(
        name,
        `the JSON is nested too deeply for a run, over the limit of ${MAX_JSON_DEPTH} levels`,
        line + 1,
      );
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
  refuseOversize(bytes, name, MAX_RUN_FILE_BYTES);
  const run = parseJson(textOf(textBytes(bytes, name)), name);
  refuseOversizeRun(run, name);
  return validated(runSchema, run, name);
}
