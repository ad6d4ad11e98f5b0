import { expect, test } from "vitest";
import { readLossFile } from "../index.ts";
import { CORRECTION, FIELDFOX_S21, LOSSES, TOUCHSTONE, TOUCHSTONE_2, TRANSDUCER } from "../testing/families.ts";
import { utf8 } from "../testing/fixtures.ts";

const read = (text: string) => readLossFile(utf8(text), "c");
/** The magnitude of a 0.5 dB loss. That of 20 dB is 0.1. */
const HALF_DB = 10 ** (-0.5 / 20);

test.each([
  TOUCHSTONE,
  TOUCHSTONE.replace("# MHz S DB R 50", "#db r 50.0 mhz s ! any order"),
  TOUCHSTONE.replaceAll(" -7 ", " ! wrapped\n  -7 "),
  `${TOUCHSTONE}! noise\n30 0.5 0.1 20 0.2\n9000 0.9 0.2 40 0.3\n`,
  `#\n0.03 0 0 ${HALF_DB} 5 1 0 0 0\n6 0 0 0.1 5 1 0 0 0`,
  `#Hz RI\n3e7 0 0 0 ${-HALF_DB} 1 0 0 0\n6e9 0 0 0.06 -0.08 1 0 0 0`,
  TOUCHSTONE_2,
  TOUCHSTONE.replace("# MHz S DB R 50", "[Version] 2.1\n$&\n[Two-Port Data Order] 21_12\n[Network Data]"),
  "[Version] 2.0\n# MHz DB\n[Matrix Format] Upper\n[Network Data]\n30 -9 0 -0.5 0 -9 0\n6000 -9 0 -20 0 -9 0",
  FIELDFOX_S21,
  CORRECTION,
  TRANSDUCER,
  "# MHz dB\n30 0.5\n6000 20",
])("reads a loss as positive (%#)", (text) => {
  const { frequenciesHz, lossesDb, logFrequency } = read(text);
  expect([...frequenciesHz]).toEqual(LOSSES.frequenciesHz);
  expect([...lossesDb]).toEqual(LOSSES.lossesDb.map((lossDb) => expect.closeTo(lossDb, 10)));
  expect(logFrequency).toBeUndefined();
});

test.each([CORRECTION.replace("Linear", "Logarithmic"), TRANSDUCER.replace("LINEAR", "LOG")])(
  "keeps a request for logarithmic interpolation (%#)",
  (text) => expect(read(text).logFrequency).toBe(true),
);

test.each([
  ["# MHz S DB R 50\n1 -9 0\n2 -9 0\n3 -9 0\n4 -9 0\n5 -9 0\n6 -9 0", /one-port/],
  [`# MHz S MA R 50\n1${" 1 0 1 0 1 0\n".repeat(3)}`, /3 ports/],
  [`# MHz S MA R 50\n1${" 1 0 1 0 1 0 1 0\n".repeat(4)}`, /4 ports/],
  [TOUCHSTONE.replace(" S ", " Z "), /Z-parameters/],
  [TOUCHSTONE.replace("R 50", "R 75"), /75 Ω/],
  [TOUCHSTONE.replace("DB", "BD"), /not a Touchstone option line/],
  [TOUCHSTONE.replace("-20 -80 ", ""), /line 4: the row has 7 numbers/],
  [TOUCHSTONE.replace("6000", "30"), /repeated/],
  [TOUCHSTONE.replace("-20", "NaN"), /line 4: "NaN"/],
  [TOUCHSTONE.replace("DB", "MA"), /not a believable loss/],
  [TOUCHSTONE_2.replace("Ports] 2", "Ports] 4"), /4 ports/],
  [TOUCHSTONE_2.replace("Frequencies] 2", "Frequencies] 3"), /declares 3 points/],
  [TOUCHSTONE_2.replace("[Two-Port Data Order] 12_21", ""), /Data Order/],
  [FIELDFOX_S21.replace("S21", "S22"), /needs S21 in dB/],
  [CORRECTION.replace("None", "dBuV/m"), /antenna factor/],
  [TRANSDUCER.replace("LEVEL_DB", "LEVEL_DBUV_M"), /not a path loss/],
  [TRANSDUCER.replace("Points;2", "Points;3"), /declares 3 points/],
])("refuses with the cause (%#: $1)", (text, cause) => expect(() => read(text)).toThrow(cause));
