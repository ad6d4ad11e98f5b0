import * as fc from "fast-check";
import { expect, test } from "vitest";
import { MAX_FILE_BYTES, MAX_POINTS } from "./index.ts";
import { plain, pointsOf, ROWS, utf8 } from "./testing/fixtures.ts";

test.each([
  ["Type;RS_LimitLineDefinition;", /limit line/],
  ["2026-01-05, 10:00:01, 4900000000, 4905000000, 1000000.00, 20, -70, -71", /uncalibrated/],
])("does not take %j for a plain table", (header, cause) => expect(() => pointsOf(plain(ROWS, header))).toThrow(cause));

test.each([
  [utf8(" \r\n"), /empty/],
  [Uint8Array.from({ length: 999 }, (_, index) => index * 7), /binary/],
  [new Uint8Array(MAX_FILE_BYTES + 1), /over the limit of 256 MB/],
])("refuses what is not text (%#)", (bytes, cause) => expect(() => pointsOf(bytes)).toThrow(cause));

test("refuses the row after the last allowed", () => {
  const thousandRows = Array.from({ length: 1000 }, (_, index) => `#${`${index}`.padStart(3, "0")},1`).join("\n");
  const thousands = Array.from({ length: MAX_POINTS / 1000 }, (_, index) => thousandRows.replaceAll("#", index + 1));
  expect(() => pointsOf(plain([...thousands, `${2 * MAX_POINTS},1`]))).toThrow(
    `line ${MAX_POINTS + 2}: over the limit`,
  );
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
