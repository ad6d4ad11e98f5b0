// The carrier is held against the port's power, less the loss of the path that should be connected.
import { describe, expect, test, vi } from "vitest";
import { DIALECT_NAMES } from "./dialects.ts";
import { openSearch } from "./testing/search-rig.ts";

vi.setConfig({ testTimeout: 90_000 });
const [KEYSIGHT] = DIALECT_NAMES;
const CLEAN = { powerDbm: 18, filterLossDb: 3, toMHz: 11_000 };
const BAD = { ...CLEAN, powerDbm: 27, harmonicsDbc: [-35] };
const SHORT_TABLE = [
  [7000, 3],
  [40_000, 3],
];
const tableOf = (stopBandDb) => [[1000, stopBandDb], [6999, stopBandDb], ...SHORT_TABLE];
const titles = ({ asked }) => asked.map(({ title }) => title);

/** Does `mishap` once the engineer has been asked to connect the filter. */
function atFilter(search, mishap) {
  const { connect } = search;
  search.connect = (name) => {
    connect(name);
    if (name === "High-pass") mishap(connect);
  };
}

describe.each(DIALECT_NAMES)("%s", (dialect) => {
  test("a cable that was not moved stops the search, and the first path's sweeps are kept", async () => {
    const search = await openSearch(dialect, BAD);
    atFilter(search, (connect) => connect("Main"));
    await expect(search.run()).rejects.toThrow(/as it did through Main.*17\.0 dB low/);
    expect(search.kept.length).toBeGreaterThan(0);
    expect(search.result().status).toBe("incomplete");
  });

  test("a radio that was turned down after the mask stops the search", async () => {
    const search = await openSearch(dialect, { ...CLEAN, harmonicsDbc: [-30], dutyCycle: 0.5 });
    search.rig.radio.powerDbm -= 9;
    await expect(search.run()).rejects.toThrow(/(8\.[6-9]|9\.[0-4]) dB too low.*3\.0 dB for the duty cycle/);
    expect(search.kept).toEqual([]);
  });

  test.each([
    ["a correction", { corrections: 1, correctionDb: -40 }],
    ["an offset", { referenceOffsetDb: -40 }],
  ])("+25 dBm that %s shows as −15 keeps its attenuation", async (_, state) => {
    const prepare = (rig) => Object.assign(rig.state, state);
    const search = await openSearch(dialect, { powerDbm: 25, padDb: 0, toMHz: 6000, prepare });
    search.refuses = /noise/;
    search.rig.attenuationsDb.length = 0;
    await search.clearMask();
    const { notLowered } = await search.run();
    // 25 dBm, and 13 dB for its peaks
    expect(Math.min(...search.rig.attenuationsDb)).toBeGreaterThanOrEqual(38);
    expect(notLowered !== undefined).toBe("corrections" in state);
  });

  test("a mask that fails at its floor is not retaken behind a correction", async () => {
    const prepare = (rig) => Object.assign(rig.state, { corrections: 1, correctionDb: -10 });
    const search = await openSearch(dialect, { powerDbm: 10, mostDbm: 33, dutyCycle: 0.25, prepare });
    expect(await search.clearMask()).toContain("was not lowered");
    expect(search.asked).toEqual([]);
  });
});

test("a cable that is moved at the second asking lets the search go on, and find the harmonic", async () => {
  const search = await openSearch(KEYSIGHT, BAD);
  let slips = 1;
  atFilter(search, (connect) => slips-- > 0 && connect("Main"));
  await search.run();
  // −35 dBc over twice the width is 38 dB under the reference, where Table 2 asks for 50.
  expect(Math.abs(search.result().margin + 12)).toBeLessThan(1);
});

test("a mask is not retaken once the radio has been turned down", async () => {
  const search = await openSearch(KEYSIGHT, { powerDbm: 10, mostDbm: 33, dutyCycle: 0.25 });
  search.rig.radio.powerDbm -= 9;
  expect(await search.clearMask()).toContain("too low");
  expect(search.asked).toEqual([]);
});

test("the watch starts from the known power, so two small falls add up", async () => {
  const search = await openSearch(KEYSIGHT, CLEAN);
  search.rig.radio.powerDbm -= 1.4;
  search.beforeSweep = () => Object.assign(search.rig.radio, { powerDbm: 18 - 2.8 });
  await expect(search.run()).rejects.toThrow("stopped or faded");
});

test.each([
  ["stops short of the carrier", SHORT_TABLE],
  ["reaches the carrier", tableOf(70)],
])("a cable that was not moved is found with a table that %s, and no power yet", async (_, filterTable) => {
  const search = await openSearch(KEYSIGHT, { ...CLEAN, filterTable });
  search.readings = { ...search.readings, power: { value: null, source: null } };
  atFilter(search, (connect) => connect("Main"));
  await expect(search.run()).rejects.toThrow("as it did through Main");
});

test("a filter's table shows a radio that came back on at a lower power", async () => {
  const search = await openSearch(KEYSIGHT, { ...CLEAN, stopBandDb: 45, filterTable: tableOf(45) });
  atFilter(search, () => Object.assign(search.rig.radio, { powerDbm: 9 }));
  await expect(search.run()).rejects.toThrow(/Through High-pass.*too low/);
});

test.each([
  ["a stop band 4 dB off its table", { stopBandDb: 41, filterTable: tableOf(45) }],
  ["leakage round a deep filter", { stopBandDb: 60, filterTable: tableOf(95) }],
  ["a table that stops short", { stopBandDb: 40, filterTable: SHORT_TABLE }],
  ["a filter that takes as much as the pad, by its table", { stopBandDb: 20, filterTable: tableOf(20) }],
  ["a second path with no filter", { stopBandDb: 20, filterLossDb: 24 }],
])("a sound bench passes with %s", async (_, bench) => {
  const search = await openSearch(KEYSIGHT, { ...CLEAN, ...bench });
  await search.run();
  expect(search.result().status).toBe("pass");
  expect(titles(search)).not.toContain("Is High-pass connected?");
});

test("a path that may be the same cable, with another band's figure, is asked about", async () => {
  const search = await openSearch(KEYSIGHT, { ...CLEAN, stopBandDb: 20, filterLossDb: 16 });
  search.refuses = /connected\?/;
  await search.run();
  expect([titles(search).at(-1), search.result().status]).toEqual(["Is High-pass connected?", "incomplete"]);
});

test("a watched sweep is kept before the next begins", async () => {
  const search = await openSearch(KEYSIGHT, { powerDbm: 18, toMHz: 11_000, harmonicsDbc: [-30] });
  const keptAt = {};
  search.beforeSweep = (stage) => {
    keptAt[stage] ??= search.kept.length;
  };
  await search.run();
  expect(keptAt.finals).toBeGreaterThan(0);
});
