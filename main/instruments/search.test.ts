import { describe, expect, test, vi } from "vitest";
import { captureSetups, measureTopHz } from "./capture.ts";
import { DIALECT_NAMES } from "./dialects.ts";
import { Instruments } from "./instruments.ts";
import { cropped } from "./reach.ts";
import { WIDE_SPANS } from "./simulator/variants.ts";
import { MASK, openRig, SPURIOUS } from "./testing/rig.ts";
import { openSearch } from "./testing/search-rig.ts";

vi.setConfig({ testTimeout: 90_000 });
const [KEYSIGHT, ROHDE] = DIALECT_NAMES;
const talk = ({ address }, work) => new Instruments().converse(address, new AbortController().signal, work);
const titles = ({ asked }) => asked.map(({ title }) => title);
const FILTERED = { powerDbm: 18, filterLossDb: 3, toMHz: 11_000 };

test.each([
  [KEYSIGHT, { bandwidthMHz: 20, powerDbm: 19, padDb: 20, filterLossDb: 3 }],
  [ROHDE, { bandwidthMHz: 20, powerDbm: 18, padDb: 20, filterLossDb: 6, dutyCycle: 0.25 }],
  [KEYSIGHT, { bandwidthMHz: 20, powerDbm: 30, padDb: 30, filterLossDb: 6, dutyCycle: 0.25 }],
  [KEYSIGHT, { bandwidthMHz: 20, powerDbm: 32, padDb: 30, filterLossDb: 6 }],
  [KEYSIGHT, { bandwidthMHz: 10, centreMHz: 4945, powerDbm: 12, padDb: 10, filterLossDb: 5, dutyCycle: 0.5 }],
  [ROHDE, { bandwidthMHz: 5, centreMHz: 4987.5, powerDbm: 24, padDb: 30, filterLossDb: 10 }],
  [KEYSIGHT, { bandwidthMHz: 1, powerDbm: 6, padDb: 10, filterLossDb: 2 }],
  [ROHDE, { bandwidthMHz: 15, powerDbm: 14, padDb: 20, filterLossDb: 8 }],
  [KEYSIGHT, { bandwidthMHz: 20, powerDbm: 15, padDb: 20 }],
  [ROHDE, { bandwidthMHz: 10, powerDbm: 27, padDb: 30, toMHz: 18_000 }],
])("a clean radio passes on the %s: %o", async (dialect, radio) => {
  const search = await openSearch(dialect, radio);
  expect(await search.clearMask()).toBeUndefined();
  const end = await search.run();
  expect([end.noise, search.result().findings, search.result().status]).toEqual([undefined, [], "pass"]);
  expect([search.mask().allowances, search.result().allowances]).toEqual([[], []]);
  expect(search.openSteps()).not.toContain("spurious");
  expect(search.rig.state.sweepTimeAuto).toBe(1);
});

test("a bad harmonic of a bursting radio fails in a final of its own, and each path is connected once", async () => {
  const search = await openSearch(KEYSIGHT, { ...FILTERED, dutyCycle: 0.5, harmonicsDbc: [-32] });
  await search.run();
  const { status, margin, atMHz } = search.result();
  expect(status).toBe("fail");
  expect(Math.abs(atMHz - 9930)).toBeLessThan(20);
  // −32 dBc over twice the width is 35 dB under the reference, where Table 2 asks a low-power radio for 40.
  expect(Math.abs(margin + 5)).toBeLessThan(1);
  const final = search.kept.find(({ frequenciesHz }) => Math.abs(frequenciesHz[0] - 9930e6) < 200e6);
  expect(final.settings.detector).toBe("rms");
  expect(titles(search).filter((title) => title.startsWith("Connect"))).toEqual(["Connect Main", "Connect High-pass"]);
});

test("a harmonic that is over by less than the duty cycle's 3 dB asks for a gated mask, and no more sweeps", async () => {
  const search = await openSearch(KEYSIGHT, { ...FILTERED, dutyCycle: 0.5, harmonicsDbc: [-35] });
  expect((await search.run()).noise).toBeUndefined();
  expect(search.result()).toMatchObject({
    status: "incomplete",
    findings: [{ code: "final-needed", remedy: { role: "mask", gated: true } }],
  });
  expect(search.openSteps()).not.toContain("spurious");
});

test("noise that a final cannot clear stops the search with advice, and what was measured is kept", async () => {
  const search = await openSearch(KEYSIGHT, { powerDbm: 28, padDb: 30 });
  const { noise } = await search.run();
  expect(noise).toMatch(/over the limit.*What would help.*less path loss \(up to 30\.0 dB\)/s);
  expect(search.asked.find(({ title }) => /noise/.test(title)).message).toMatch(/will take about \d+ min/);
  expect(search.stages.filter((stage) => stage === "noise")).toHaveLength(1);
  expect(search.result().status).toBe("fail");
});

describe.each(DIALECT_NAMES)("%s", (dialect) => {
  test("the attenuation is lowered only on agreement, for its path alone, and is put back", async () => {
    const search = await openSearch(dialect, { ...FILTERED, padDb: 10, stopBandDb: 50 });
    const { attenuationsDb, state } = search.rig;
    // 8 dBm at the input, and 13 dB for its peaks
    const heldDb = state.attenuationDb;
    expect([21, 22]).toContain(heldDb);
    attenuationsDb.length = 0;
    search.refuses = /Lower/;
    await search.run();
    expect(Math.min(...attenuationsDb)).toBe(heldDb);
    search.refuses = /^$/;
    await search.run();
    const used = (isAbove) =>
      search.kept.filter((each) => each.frequenciesHz[0] >= 7e9 === isAbove).map((each) => each.settings.attenuationDb);
    expect(Math.min(...used(false))).toBeGreaterThanOrEqual(21);
    expect(new Set(used(true))).toEqual(new Set([0]));
    // The search works in steps of 2 dB.
    expect(state.attenuationDb).toBe(22);
  });

  test.each(WIDE_SPANS)("an 8.4 GHz model that %s is swept to its top, and no further", async (wideSpan) => {
    const search = await openSearch(dialect, { powerDbm: 18, model: { topGHz: 8.4, wideSpan } });
    const { rig } = search;
    const before = { ...rig.state };
    expect(await talk(rig, (analyzer) => measureTopHz(analyzer, 40e9))).toBe(8.4e9);
    expect(rig.state).toEqual(before);
    const { captures } = await talk(rig, (analyzer) => captureSetups(analyzer, SPURIOUS));
    expect(captures.at(-1).settings).toMatchObject({ centreHz: (5.03e9 + 8.4e9) / 2, spanHz: 8.4e9 - 5.03e9 });
    expect((await search.run()).unsweptHz).toEqual([8.4e9, 40e9]);
    expect(search.result().findings.map(({ fact }) => fact)).toEqual([expect.stringMatching(/8400.*40000/)]);
  });
});

test("a segment of more points than the model takes is split", async () => {
  const rig = await openRig(ROHDE, { topGHz: 13.6 });
  const setup = { ...SPURIOUS[0], centreHz: 8e9, spanHz: 4e9, points: 40_001 };
  const { captures } = await talk(rig, (analyzer) => captureSetups(analyzer, [setup]));
  expect(captures.map(({ settings }) => [settings.centreHz, settings.points])).toEqual([
    [7e9, 20_001],
    [9e9, 20_001],
  ]);
});

test("points outside what was asked are dropped", () => {
  const trace = { settings: { centreHz: 7e9, spanHz: 4e9, points: 5 }, levelsDbm: [5, 6, 7, 8, 9] };
  expect(cropped(trace, { centreHz: 8.5e9, spanHz: 3e9 })).toEqual({
    settings: { centreHz: 8e9, spanHz: 2e9, points: 3 },
    levelsDbm: [7, 8, 9],
  });
});

test("a sweep time that is too short to see the bursts is refused", async () => {
  const rig = await openRig(KEYSIGHT);
  rig.on["SWE:TIME?"] = { reply: "1" };
  const setups = [{ ...MASK[0], points: 1001, dwellS: 0.01 }];
  await expect(talk(rig, (analyzer) => captureSetups(analyzer, setups))).rejects.toThrow("10.01 s");
});

describe("a radio that stops does not pass", () => {
  const BAD = { ...FILTERED, harmonicsDbc: [-35] };

  test("before the search", async () => {
    const search = await openSearch(KEYSIGHT, BAD);
    search.rig.radio.off = true;
    await expect(search.run()).rejects.toThrow("sees no carrier");
    expect(search.kept).toEqual([]);
  });

  test.each(["prescan", "finals"])("during the %s", async (when) => {
    const search = await openSearch(KEYSIGHT, { ...BAD, stopBandDb: 50 });
    const { rig } = search;
    search.beforeSweep = (stage, [{ centreHz }]) => {
      if (stage !== when || centreHz < 7e9) return;
      rig.on["INIT:IMM"] = () => void Object.assign(rig.radio, { off: rig.radio.off || rig.state.centreHz > 7e9 });
    };
    await expect(search.run()).rejects.toThrow("The radio stopped");
    expect(search.result().status).toBe("incomplete");
    expect(search.openSteps()).toContain("spurious");
    // −2 dBm at the input and 13 dB for its peaks, in steps of 2 dB
    await expect.poll(() => rig.state.attenuationDb).toBe(12);
  });

  test("behind a filter that hides the carrier, unless the engineer vouches for it", async () => {
    const search = await openSearch(KEYSIGHT, { ...BAD, stopBandDb: 120 });
    search.refuses = /still transmitting/;
    search.beforeSweep = (_, [{ centreHz }]) => Object.assign(search.rig.radio, { off: centreHz > 7e9 });
    await search.run();
    expect(titles(search).slice(-2)).toEqual(["Is the radio still transmitting?", "Discard these sweeps?"]);
    expect(search.result().status).toBe("incomplete");
  });
});
