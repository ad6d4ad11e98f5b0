import * as fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "../model/input-error.ts";
import { readLossFile, readTraceFile } from "./index.ts";
import * as families from "./testing/families.ts";
import { plain, ROWS, rsAscii, utf8, xSeries } from "./testing/fixtures.ts";

const { TRACE_SHEET, workbookParts, zipped } = families;
const TEXTS = Object.entries({
  ...families,
  PLAIN: plain(),
  X_SERIES: xSeries(),
  RS_ASCII: rsAscii(),
  BARE_ROWS: ROWS.join("\n"),
  LOSS_TABLE: "MHz;Loss (dB)\n30;0,5\n6000;2\n",
}).filter((entry): entry is [string, string] => typeof entry[1] === "string");
const PARTS = workbookParts({ Notes: [["Bench 2"]], Data: TRACE_SHEET });
/** A reader that hangs runs into the timeout. */
const PATIENT = { timeout: 60_000 };
/** Packing would take longer than reading, and gives the same parts back. */
const UNPACKED = { level: 0 };
const RUNS = { seed: 111, numRuns: 300 };

const fragment = fc.constantFrom("", ...'\n,;"-.e0 \t#!=[]<>&µ\0', "NaN", "GHz", "1e999", "1e-320", "99999999999");
const edits = fc.array(
  fc.record({
    place: fc.noBias(fc.nat()),
    cut: fc.oneof({ arbitrary: fc.nat(12), weight: 4 }, fc.nat(400)),
    added: fc.oneof(fragment, fc.record({ copyOf: fc.noBias(fc.nat()) })),
  }),
  { minLength: 1, maxLength: 4 },
);
type Edits = typeof edits extends fc.Arbitrary<infer Value> ? Value : never;

function edited(original: string, changes: Edits): string {
  return changes.reduce((text, { place, cut, added }) => {
    const at = place % (text.length + 1);
    const inserted = typeof added === "string" ? added : text.slice(added.copyOf % (text.length + 1)).slice(0, 60);
    return text.slice(0, at) + inserted + text.slice(at + cut);
  }, original);
}

function expectSoundOrRefused(bytes: Uint8Array): void {
  const readers = [
    () => readTraceFile(bytes, "t", { levelUnit: "dBm" }).traces.map((trace) => [trace.frequenciesHz, trace.levelsDbm]),
    () => [readLossFile(bytes, "t")].map((table) => [table.frequenciesHz, table.lossesDb]),
  ];
  for (const read of readers) {
    let series: Float64Array[][] = [];
    try {
      series = read();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
    for (const [frequencies = [], values = []] of series) {
      expect(values.length).toBeGreaterThan(1);
      expect(frequencies.length).toBe(values.length);
      expect([...frequencies].every((hz, index) => hz > (frequencies[index - 1] ?? -Infinity))).toBe(true);
      expect([...frequencies, ...values].every(Number.isFinite)).toBe(true);
    }
  }
}

test.each(TEXTS)("a damaged %s gives sound points or an InputError", PATIENT, async (_, text) => {
  await fc.assert(
    fc.property(edits, (changes) => expectSoundOrRefused(utf8(edited(text, changes)))),
    RUNS,
  );
});

test.each(Object.entries(PARTS))("so does a workbook with a damaged %s", PATIENT, async (path, xml) => {
  await fc.assert(
    fc.property(edits, (changes) => expectSoundOrRefused(zipped({ ...PARTS, [path]: edited(xml, changes) }, UNPACKED))),
    RUNS,
  );
});

test("so does a damaged archive", PATIENT, async () => {
  const zip = Buffer.from(zipped(PARTS)).toString("latin1");
  const byte = fc.nat(255).map((code) => String.fromCharCode(code));
  const overwrites = fc.array(fc.record({ place: fc.noBias(fc.nat()), cut: fc.constant(1), added: byte }), {
    maxLength: 3,
  });
  await fc.assert(
    fc.property(fc.oneof(edits, overwrites), (changes) =>
      expectSoundOrRefused(Buffer.from(edited(zip, changes), "latin1")),
    ),
    RUNS,
  );
});

test("so does a file with a very long run of one fragment", PATIENT, async () => {
  const run = fc.tuple(
    fc.constantFrom(...' \t,;"0-([a#!.', "1,", "1 ", "dB", '""'),
    fc.constantFrom(4000, 16_000, 100_000),
  );
  await fc.assert(
    fc.property(fc.constantFrom(...TEXTS), fc.noBias(fc.nat()), run, ([, text], place, [piece, count]) =>
      expectSoundOrRefused(utf8(edited(text, [{ place, cut: 0, added: piece.repeat(count) }]))),
    ),
    { ...RUNS, numRuns: 100 },
  );
});
