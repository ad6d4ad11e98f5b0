import * as fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "../model/input-error.ts";
import { MAX_FILE_BYTES, MAX_POINTS, readLossFile, readTraceFile } from "./index.ts";
import { plain, pointsOf, ROWS, rsAscii, utf8, xSeries } from "./testing/fixtures.ts";

test.each([
  ["! FILETYPE CSV\nBEGIN", /FieldFox/],
  ["#41234Machine Module,N9342C", /N934xC/],
  ["Title:   ,\nModel:   ,E4407B", /ESA/],
  ["Name;Sweep (T1);;", /handheld/],
  ["<ANRITSU>", /Anritsu/],
  ["Spectrum 1\n[Global Parameters]", /Tektronix/],
  ["FileType,0", /Rigol/],
  ["2026-01-05, 10:00:01, 4900000000, 4905000000, 1000000.00, 20, -70, -71", /uncalibrated/],
])("does not take %j for a plain table", (header, cause) => expect(() => pointsOf(plain(ROWS, header))).toThrow(cause));

test.each([
  [utf8(" \r\n"), /empty/],
  [Uint8Array.from({ length: 999 }, (_, index) => index * 7), /binary/],
  [utf8("PK\x03\x04 workbook"), /save the table as CSV/],
  [new Uint8Array(MAX_FILE_BYTES + 1), /over the limit of 256 MB/],
])("refuses what is not text (%#)", (bytes, cause) => expect(() => pointsOf(bytes)).toThrow(cause));

test("refuses the row after the last allowed", { timeout: 60_000 }, () => {
  const rows = Array.from({ length: MAX_POINTS + 1 }, (_, index) => `${index},1`);
  expect(() => pointsOf(plain(rows))).toThrow(`line ${MAX_POINTS + 2}: over the limit`);
});

test("scans numbers as Number does, to an ulp or two", async () => {
  const written = fc
    .tuple(fc.double({ min: -200, max: 200, noNaN: true }), fc.integer({ min: 0, max: 25 }), fc.boolean())
    .map(([value, digits, fixed]) => (fixed ? value.toFixed(digits) : value.toExponential(digits)));
  const scattered = fc.integer().map((value) => (value / 1.1e7).toFixed(19));
  await fc.assert(
    fc.property(fc.array(fc.oneof(written, scattered), { minLength: 2, maxLength: 50 }), (levels) => {
      const { levelsDbm } = pointsOf(plain(levels.map((level, index) => `${4925e6 + index},${level}`)));
      expect(levelsDbm).toHaveLength(levels.length);
      for (const [index, level] of levels.map(Number).entries()) {
        expect(Math.abs((levelsDbm[index] as number) - level)).toBeLessThanOrEqual(
          Math.abs(level) * Number.EPSILON * 2,
        );
      }
    }),
    { seed: 111, numRuns: 200 },
  );
});

test("a damaged file gives sound points or an InputError", { timeout: 60_000 }, async () => {
  const originals = [plain(), xSeries(), rsAscii(), ROWS.join("\n"), "MHz;Loss (dB)\n30;0,5\n6000;2\n"];
  const edit = fc.tuple(fc.nat(), fc.nat(12), fc.constantFrom("", ...'\n,;"-.e0 \t#µ\0', "NaN", "GHz"));
  await fc.assert(
    fc.property(fc.constantFrom(...originals), fc.array(edit, { maxLength: 4 }), (original, edits) => {
      const text = edits.reduce((before, [place, cut, added]) => {
        const at = place % (before.length + 1);
        return before.slice(0, at) + added + before.slice(at + cut);
      }, original);
      const readers = [
        () => readTraceFile(utf8(text), "t").traces.map((trace) => [trace.frequenciesHz, trace.levelsDbm]),
        () => [readLossFile(utf8(text), "t")].map((table) => [table.frequenciesHz, table.lossesDb]),
      ];
      for (const read of readers) {
        let series: Float64Array[][] = [];
        try {
          series = read();
        } catch (error) {
          expect(error).toBeInstanceOf(InputError);
        }
        for (const [frequencies = [], values = []] of series) {
          expect(values.length).toBeGreaterThan(1);
          expect([...frequencies].every((hz, index) => hz > (frequencies[index - 1] ?? -Infinity))).toBe(true);
          expect([...frequencies, ...values].every(Number.isFinite)).toBe(true);
        }
      }
    }),
    { seed: 111, numRuns: 2000 },
  );
});
