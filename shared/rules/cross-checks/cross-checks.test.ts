// Each cross-check on both sides of its threshold.
import { describe, expect, test } from "vitest";
import { type CheckName, causeKey, evaluate, type FindingCode, type IqAnalysis } from "../../index.ts";
import { buildRun, type Draft, judged, lone, resultOf, type TransmitterDraft, withMask } from "../../testing/runs.ts";
import { BLOCK, type Block, block, shapedTrace, sweep } from "../../testing/traces.ts";

function carrying(code: FindingCode, draft: Draft): CheckName[] {
  const results = judged(draft).checks.filter(({ findings }) => findings.some((found) => found.code === code));
  return [...new Set(results.map(({ check }) => check))];
}
const ports = (...transmitters: TransmitterDraft[]): Draft => ({ configurations: [{ transmitters }] });
const swept = (mask: Block, spurious: Block) =>
  lone(withMask(block(mask), { traces: [{ role: "spurious", data: sweep(spurious) }] }));

describe("a loss that is left out", () => {
  const codes = (...transmitters: TransmitterDraft[]) => carrying("loss-not-covered", ports(...transmitters));

  test("is found beside any non-zero correction, on the checks that read the trace", () => {
    const corrected = [{ referenceOffsetDb: 3 }, { externalGainDb: -3 }, { transducer: "Pad" }].map((shape) =>
      withMask(block(shape)),
    );
    for (const other of [withMask(block(), { lossDb: 3 }), ...corrected])
      expect(codes(other, withMask())).toEqual(["power", "psd", "mask"]);
    expect(codes({ powerDbm: 5, lossDb: 3 }, { powerDbm: 5 })).toEqual(["power"]);
  });

  test("is not found where 0 is stated, the analyzer holds it, or nothing has a loss", () => {
    const padded = withMask(block(), { lossDb: 3 });
    expect(codes(padded, withMask(block(), { lossDb: 0 }))).toEqual([]);
    expect(codes(padded, withMask(block({ referenceOffsetDb: 3 }), { powerDbm: 9 }))).toEqual([]);
    expect(codes(withMask(block(), { lossDb: 0 }), withMask())).toEqual([]);
  });

  test("is found beside another port's path, unless that path is of 0 dB", () => {
    const beside = (lossDb: number): Draft => ({
      ...ports(withMask(), withMask()),
      paths: [{ name: "Bench", transmitters: [1], parts: [{ name: "Adapter", lossDb }] }],
    });
    expect(carrying("loss-not-covered", beside(0))).toEqual([]);
    expect(carrying("loss-not-covered", beside(1))).toContain("power");
    expect(judged(beside(1)).readings.map(({ loss }) => loss.forgotten === true)).toEqual([false, true]);
  });

  test("has one cause however many configurations it touches, and names both sources", () => {
    const configurations = [1, 2, 3].map(() => ({ transmitters: [withMask(block(), { lossDb: 3 }), withMask()] }));
    const found = judged({ configurations })
      .checks.flatMap(({ findings }) => findings)
      .filter(({ code }) => code === "loss-not-covered");
    expect(new Set(found.map(causeKey)).size).toBe(1);
    expect(found[0]?.fact).toBe(
      "Tx 2: No path loss is stated for trace-2.csv, while trace-1.csv (c1, Tx 1) has 3.00 dB of path loss.",
    );
  });
});

describe("one measurement", () => {
  function sharedAt(second: object): boolean {
    const { run, evidence } = buildRun(lone(withMask()));
    const configurations = run.configurations.flatMap((first) => [first, { ...first, id: "c2", ...second }]);
    return evaluate({ ...run, configurations }, evidence).checks.some(({ findings }) =>
      findings.some(({ code }) => code === "same-evidence"),
    );
  }

  test("may serve two antennas, but not two bandwidths, centres or modes", () => {
    expect([{ antennaGainDbi: 9 }, { bandwidthMHz: 19 }, { centreMHz: 4966 }, { mode: "QPSK" }].map(sharedAt)).toEqual([
      false,
      true,
      true,
      true,
    ]);
  });

  test("is known by its noise when it is saved again under another name", () => {
    const noisy = (phase: number) => withMask(shapedTrace((atMHz) => -10 + Math.sin(phase + atMHz * atMHz)));
    expect(carrying("same-evidence", ports(noisy(0), noisy(0)))).toEqual(["power", "psd", "obw", "band", "mask"]);
    expect(carrying("same-evidence", ports(noisy(0), noisy(1)))).toEqual([]);
  });

  test("is not taken for a trace that differs at a single point", () => {
    const noisy = (toneDb: number) => {
      const trace = shapedTrace((atMHz) => -10 + Math.sin(atMHz * atMHz));
      return withMask({ ...trace, levelsDbm: trace.levelsDbm.map((dbm, index) => dbm + (index === 1 ? toneDb : 0)) });
    };
    expect(carrying("same-evidence", ports(noisy(0), noisy(5)))).toEqual([]);
  });
});

describe("readings disagree", () => {
  const codes = (typed: TransmitterDraft, mask: Block = {}) =>
    carrying("readings-disagree", lone(withMask(block(mask), typed)));

  test("when the mask trace is over 2 dB weaker than the judged power, whatever its detector", () => {
    expect(codes({ powerDbm: BLOCK.powerDbm + 2 })).toEqual([]);
    expect(codes({ powerDbm: BLOCK.powerDbm + 2.01 }, { detector: "peak" })).toEqual(["power", "mask"]);
  });

  test.each(["power", "psd"] as const)("when the mask trace is over 1 dB above the %s trace", (role) => {
    const under = (db: number) => codes({ traces: [{ role, data: block({ levelDbm: -10 - db }) }] });
    expect([under(1), under(1.01)]).toEqual([[], [role]]);
  });

  test("when the mask trace is over 10 % narrower than the judged OBW", () => {
    expect(codes({ obwMHz: BLOCK.obwMHz / 0.9 })).toEqual([]);
    expect(codes({ obwMHz: BLOCK.obwMHz / 0.899 })).toEqual(["mask"]);
  });
});

test("unstated averaging needs 2.51 dB of margin", () => {
  const withMargin = (db: number, shape: Block) =>
    carrying("averaging-unknown", lone(withMask(block({ levelDbm: -10 + 8 - BLOCK.psdDbm - db, ...shape }))));
  expect(withMargin(2.5, { traceMode: "average" })).toContain("psd");
  expect(withMargin(2.5, { detector: "sample" })).toContain("psd");
  expect(withMargin(2.51, { traceMode: "average" })).not.toContain("psd");
  expect(withMargin(2.5, { traceMode: "average", averaging: "power" })).toEqual([]);
  const spur = (dbm: number) =>
    carrying("averaging-unknown", swept({}, { traceMode: "average", spikes: { 9930: dbm } }));
  expect([spur(-52.5), spur(-52.51)]).toEqual([["spurious"], []]);
});

test("a hidden trace mode gets a note until it is given", () => {
  const notes = (traceMode?: "write") =>
    resultOf("mask", lone({ traces: [{ role: "mask", data: block({ traceMode: undefined }), traceMode }] })).notes;
  expect([notes(), notes("write")]).toEqual([[expect.stringContaining("trace mode of trace-1.csv")], []]);
});

test("a reference that does not average needs 13 dB of margin", () => {
  const spur = (mask: Block, dbm: number) => carrying("reference-not-average", swept(mask, { spikes: { 9930: dbm } }));
  expect([spur({ detector: "peak" }, -62.9), spur({ traceMode: "max-hold" }, -62.9)]).toEqual([
    ["spurious"],
    ["spurious"],
  ]);
  expect([spur({ detector: "peak" }, -63), spur({}, -51)]).toEqual([[], []]);
});

test.each<[TransmitterDraft, number, number | undefined, boolean]>([
  [{ powerDbm: 20.5 }, 12, undefined, true],
  [{ powerDbm: 20.51 }, 12, undefined, false],
  [{ powerDbm: 20.9 }, 12, 1, true],
  [{ powerDbm: 20.5, psdDbm: 8.5 }, 9, undefined, false],
  [{ powerDbm: 20.5, psdDbm: 8.51 }, 9, undefined, true],
  [{ powerDbm: 20 }, 12, undefined, false],
])(
  "%o with %d dBi and an uncertainty of %s dB leaves the class in doubt: %s",
  (typed, antennaGainDbi, powerDb, doubted) => {
    const draft = { ...lone(typed, { device: { antennaGainDbi } }), uncertainty: { powerDb } };
    expect(carrying("class-doubtful", draft)).toEqual(doubted ? ["class"] : []);
  },
);

describe("what the device declares", () => {
  const typed = { powerDbm: 10, psdDbm: 0 };

  test("its transmitters must all be in one configuration of each bandwidth", () => {
    const device = { transmitterCount: 2 };
    expect(carrying("transmitters-differ", lone(typed, { device }))).toEqual(["power", "psd"]);
    const configurations = [{ transmitters: [typed, typed] }, { mode: "SISO", transmitters: [typed] }];
    expect(carrying("transmitters-differ", { device, configurations })).toEqual([]);
  });

  test("its own gain must be judged", () => {
    const judgedAt = (antennaGainDbi: number) =>
      carrying("antenna-not-covered", lone({ powerDbm: 17.5 }, { antennaGainDbi, device: { antennaGainDbi: 12 } }));
    expect([judgedAt(11), judgedAt(12)]).toEqual([["power"], []]);
  });

  test("each mode must be in a configuration", () => {
    const declaring = (...modes: string[]) =>
      carrying("mode-not-tested", lone(typed, { mode: "QPSK", device: { modes } }));
    expect([declaring("QPSK"), declaring("QPSK", "256-QAM")]).toEqual([[], ["modulation"]]);
  });

  test("a bandwidth over 20 MHz fails without being tested", () => {
    const channels = [20, 40].map((bandwidthMHz) => ({ bandwidthMHz, lowestMHz: 4965, highestMHz: 4965 }));
    expect(resultOf("bandwidth", { device: { channels } })).toMatchObject({
      bandwidthMHz: 40,
      status: "fail",
      margin: -20,
    });
  });
});

describe("a recording", () => {
  function recorded(figures: Partial<IqAnalysis>, typed: TransmitterDraft = {}): TransmitterDraft {
    const counts = { samples: 1e6, burstSamples: 1e6, sampleRateHz: 40e6, dutyCycle: 1, clippedFraction: 0 };
    const levels = { paprDb: 9, peakDb: 11, obwMHz: 16, ccdf: { stepDb: 1, probabilities: [] }, spectrumDb: [] };
    const analysis = { format: "Test", sha256: "0".repeat(64), ...counts, ...levels, ...figures };
    return { powerDbm: 10, psdDbm: 0, iq: { file: "burst.iq", analysis }, ...typed };
  }

  test("of bursts needs a stated duty cycle", () => {
    const codes = (dutyCycle: number, typed = {}) => carrying("duty-not-stated", lone(recorded({ dutyCycle }, typed)));
    expect([codes(0.979), codes(0.98), codes(0.5, { dutyCycle: 1 })]).toEqual([["power", "psd"], [], []]);
  });

  test("must take in the channel, and occupy no more than 1.1 of it", () => {
    const codes = (figures: Partial<IqAnalysis>) => carrying("off-channel", lone(recorded(figures)));
    expect([{ centreHz: 4975e6 }, { centreHz: 0 }, { obwMHz: 22 }].flatMap(codes)).toEqual([]);
    expect([{ centreHz: 4975.1e6 }, { centreHz: 2437e6 }, { obwMHz: 22.01 }].map(codes)).toEqual([
      ["papr"],
      ["papr"],
      ["papr"],
    ]);
  });

  test("serves one port only", () => {
    expect(carrying("same-evidence", ports(recorded({}), recorded({})))).toEqual(["papr"]);
  });
});
