import { expect, test } from "vitest";
import { readLossFile } from "../index.ts";
import { plain, utf8, xSeries } from "../testing/fixtures.ts";

test.each([
  "Cable 7\nFrequency (MHz),Loss (dB)\n30,0.5\n6000,2.25",
  "30,0.5\n6000,2.25",
  "0.5\t30\n2.25\t6000",
  "Fréquence [GHz];Atténuation [dB]\n6;2,25\n0,03;0,5",
  "Frequency (MHz),Gain (dB)\n30,-0.5\n6000,-2.25",
  "Freq (Hz),S11 (dB),S21 (dB)\n3e7,-30,-0.5\n6e9,-20,-2.25",
  "MHz,Insertion loss S21 (dB)\n30,-0.5\n6000,-2.25",
  "MHz,Insertion loss S21 (dB)\n30,0.5\n6000,2.25",
])("reads %j with loss positive", (text) => {
  expect(readLossFile(utf8(text), "c.csv")).toEqual({
    format: "Loss table",
    frequenciesHz: Float64Array.of(30e6, 6e9),
    lossesDb: Float64Array.of(0.5, 2.25),
  });
});

test("a negative loss is read as written, for the rules to judge", () => {
  expect([...readLossFile(utf8("MHz,Loss (dB)\n30,-0.5\n6000,-2"), "c.csv").lossesDb]).toEqual([-0.5, -2]);
});

test("an amplifier's gain is a negative loss", () => {
  expect([...readLossFile(utf8("MHz,Gain (dB)\n30,20\n6000,18"), "c.csv").lossesDb]).toEqual([-20, -18]);
});

test.each([
  ["MHz,Level\n4925,-55\n4965,-20", /levels of a spectrum/],
  ["MHz,Return loss (dB)\n30,25\n6000,20", /no column .* holds the loss/],
  ["MHz,S21 (real),S21 (imag)\n30,0.9\n6000,0.7", /dB/],
  ["MHz,S21\n30,0.9\n6000,0.7", /dB/],
  ["MHz,Cable (dB),Pad (dB)\n30,1,2\n6000,2,3", /more than one column/],
  [plain(), /a loss is in dB/],
  [xSeries(), /a spectrum, not a path loss/],
])("refuses what is not a loss (%#)", (text, cause) => expect(() => readLossFile(utf8(text), "c.csv")).toThrow(cause));
