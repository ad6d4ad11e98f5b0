import { expect, test } from "vitest";
import { RUN_FORMAT } from "../model/run.ts";
import { readRunFile } from "./index.ts";
import { latin1, utf8, utf16, utf16be } from "./testing/fixtures.ts";

const run = {
  format: RUN_FORMAT,
  device: { model: "Émetteur", modulation: "digital", operation: "other", antennaGainDbi: 3 },
  configurations: [],
};
const text = JSON.stringify(run, null, 2);

test.each([
  ["UTF-8 with a mark", utf8(`\ufeff${text}`)],
  ["UTF-16", utf16(`\ufeff${text}`)],
  ["UTF-16 big-endian", utf16be(text)],
  ["Windows-1252", latin1(text)],
  ["comments and a trailing comma", utf8(`// Bench 2\n${text.replace("[]", "[],")}`)],
])("opens %s", (_, bytes) => expect(readRunFile(bytes, "run.json")).toEqual(run));

test.each([
  [text.replace('"digital",', '"digital"'), /run.json, line 6: not valid JSON \(comma expected/],
  [text.replace('"other",', '"other",\n"model": "B",'), /line 7: the key "model" is given twice/],
  [text.replace("antennaGainDbi", "antennaGain"), /unknown key "antennaGain"/],
  [text.replace("antennaGainDbi", "__proto__"), /unknown key "__proto__"/],
  [text.slice(0, -2), /the end of the file/],
  ["[".repeat(100_000), /nested too deeply/],
])("refuses a faulty run (%#)", (faulty, cause) => expect(() => readRunFile(utf8(faulty), "run.json")).toThrow(cause));
