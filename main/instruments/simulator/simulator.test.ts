// The simulator against the published figures and closed forms, so that it cannot grow kind unnoticed.
import { fromDb, toDb } from "@maskbench/rules";
import { expect, test } from "vitest";
import { Machine } from "./machine.ts";
import { BEHAVIOURS } from "./radio.ts";

/** A Gaussian filter's noise bandwidth, for an RBW of 1 MHz. */
const MEGAHERTZ_DB = toDb(1.0645e6);
const RMS = ["DET:TRAC1 AVER", "AVER:TYPE RMS"];
const AVERAGED = [...RMS, "TRAC1:TYPE AVER", "AVER:COUN 100"];

function sweep(centreMHz, commands, radio = {}) {
  const machine = new Machine("keysight", () => ({ centreMHz: 4965, bandwidthMHz: 20, powerDbm: 0, ...radio }));
  const plain = [`FREQ:CENT ${centreMHz} MHz`, "FREQ:SPAN 4 MHz", "SWE:POIN 4001", "BAND:RES 1 MHz", "BAND:VID 3 MHz"];
  for (const command of [...plain, ...commands]) machine.execute(command);
  expect(machine.errors).toEqual([]);
  return `${machine.execute("TRAC? TRACE1")}`.split(",").map(Number);
}

const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const powerDbm = (levels) => toDb(mean(levels.map(fromDb)));
const deviation = (levels) => Math.sqrt(mean(levels.map((level) => level ** 2)) - mean(levels) ** 2);

test.each([
  [2000, 0, -150],
  [26_500, 0, -135],
  [26_500, 30, -105],
])("the noise at %d MHz behind %d dB is %d dBm/Hz as a log average", (centreMHz, attenuationDb, dbmPerHz) => {
  const levels = sweep(centreMHz, [...AVERAGED, `POW:ATT ${attenuationDb}`]);
  expect(powerDbm(levels) - MEGAHERTZ_DB).toBeCloseTo(dbmPerHz + 2.51, 1);
});

test("noise scatters by 5.57 dB in one look and by 4.34 dB ÷ √100 in a hundred, and its peaks stand far above it", () => {
  expect(deviation(sweep(2000, ["DET:TRAC1 SAMP"]))).toBeCloseTo(5.57, 0);
  const averaged = sweep(2000, AVERAGED);
  expect(deviation(averaged)).toBeCloseTo(10 / Math.LN10 / Math.sqrt(100), 1);
  // The highest of n looks is about ln n times the mean: 10 dB for some 10,000.
  expect(Math.max(...sweep(2000, ["DET:TRAC1 POS"])) - powerDbm(averaged)).toBeGreaterThan(8);
});

test("bursts lower an average by their duty cycle, and a fast sweep falls between them", () => {
  const onDbm = powerDbm(sweep(4965, AVERAGED));
  expect(powerDbm(sweep(4965, [...RMS, "SWE:TIME 8"], BEHAVIOURS.bursts)) - onDbm).toBeCloseTo(toDb(0.25), 1);
  const fast = sweep(4965, ["DET:TRAC1 POS", "SWE:TIME 20 ms"], BEHAVIOURS.bursts);
  expect(fast.filter((level) => level < onDbm - 30).length / fast.length).toBeCloseTo(0.75, 1);
});

test("a harmonic is twice as wide, and an amplifier behind a filter raises it and the noise", () => {
  const carrierDbm = powerDbm(sweep(4965, AVERAGED));
  const path = [
    { frequencyMHz: 6000, lossDb: 60, gainDb: 50 },
    { frequencyMHz: 7000, lossDb: -20, gainDb: 50 },
  ];
  const radio = { ...BEHAVIOURS["bad-harmonic"], path };
  expect(powerDbm(sweep(9930, AVERAGED, radio)) - carrierDbm).toBeCloseTo(-35 - 3 + 20, 0);
  expect(powerDbm(sweep(9930, AVERAGED, { ...radio, off: true })) - MEGAHERTZ_DB).toBeCloseTo(-174 + 4 + 50, 0);
});

test.each([
  ["clips", ["7600000000", "8400000000"]],
  ["moves-centre", ["4400000000", "8400000000"]],
])("a model that %s stops at its top", (wideSpan, edges) => {
  const machine = new Machine("keysight", () => ({ off: true }), { topGHz: 8.4, wideSpan });
  for (const command of ["FREQ:CENT 8 GHz", "FREQ:SPAN 4 GHz"]) machine.execute(command);
  expect(["FREQ:STAR?", "FREQ:STOP?"].map((query) => machine.execute(query))).toEqual(edges);
  expect([machine.execute("POW:GAIN:STAT?"), machine.errors]).toEqual([undefined, ['-113,"Undefined header"']]);
});
