import { expect, test } from "vitest";
import { buildRun, lone } from "../../testing/runs.ts";
import { testDates } from "./test-dates.ts";

const MARCH = { testedFrom: "2026-03-01", testedTo: "2026-03-05" };

test.each([
  [MARCH, "2026-03-05T17:00", "2026-03-01 to 2026-03-05"],
  [MARCH, "2026-06-09", "2026-03-01 to 2026-03-05; some readings are dated 2026-06-09"],
  [{}, "2026-06-09", "The readings are dated 2026-06-09"],
  [{}, undefined, "Not stated"],
])("typed as %o, with a reading of %s: %s", (report, at, text) => {
  expect(testDates(buildRun({ ...lone({ powerDbm: 10, taken: { powerDbm: { at } } }), report }).run)).toBe(text);
});
