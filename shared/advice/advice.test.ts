import { describe, expect, it } from "vitest";
import {
  backOff,
  type Device,
  designators,
  directionalGainDbi,
  emissionDesignator,
  evaluate,
  headroom,
  InputError,
} from "../index.ts";
import { buildRun, codesOf, type Draft, judged, lone, resultOf, withMask } from "../testing/runs.ts";
import { block } from "../testing/traces.ts";

const FIXED = { operation: "fixed-point-to-point" } as const;

function advised(draft: Draft) {
  const { run, evidence } = buildRun(draft);
  const evaluation = evaluate(run, evidence);
  return {
    rooms: headroom(run, evaluation),
    back: backOff(run, evaluation, "c1"),
    named: designators(run, evaluation),
  };
}

const radio = (powerDbm: number, ratioDb: number, device: Partial<Device> = {}, bandwidthMHz = 20): Draft =>
  lone({ powerDbm, psdDbm: powerDbm + ratioDb }, { device, bandwidthMHz });

const fails = (draft: Draft): boolean =>
  judged(draft).checks.some(({ check, status }) => (check === "power" || check === "psd") && status === "fail");

const failsOrDoubts = (draft: Draft): boolean =>
  fails(draft) || codesOf(resultOf("class", draft)).includes("class-doubtful");

const CASES = [1, 7, 20].flatMap((bandwidthMHz) =>
  [6, 12.345, 30, 42].flatMap((antennaGainDbi) =>
    ([undefined, "low", "high"] as const).flatMap((declaredClass) =>
      (["other", FIXED.operation] as const).flatMap((operation) =>
        [5, 15.551, 20.4, 28, 35.123].flatMap((powerDbm) =>
          [-1, -12.5].map((ratioDb) => ({
            bandwidthMHz,
            powerDbm,
            ratioDb,
            device: { antennaGainDbi, declaredClass, operation },
          })),
        ),
      ),
    ),
  ),
);

describe("headroom", () => {
  it("names the clause that binds", () => {
    expect(advised(radio(15, -12.5, { antennaGainDbi: 12 })).rooms).toMatchObject([
      { class: "low", highestPowerDbm: 17, highestGainDbi: 14, binding: expect.stringContaining("Table 1") },
    ]);
    expect(advised(radio(15, -10)).rooms).toMatchObject([
      {
        highestPowerDbm: 18,
        binding: "PSD: 8 dBm/MHz, 5.3, low power",
        remarks: [expect.stringMatching(/31\.00 dBm.*another mask/)],
      },
    ]);
  });

  it("gives a power and a gain that pass, and fail at 0.01 dB more", () => {
    let [powers, gains] = [0, 0];
    for (const { bandwidthMHz, powerDbm, ratioDb, device } of CASES) {
      const room = advised(radio(powerDbm, ratioDb, device, bandwidthMHz)).rooms[0];
      if (typeof room?.highestPowerDbm === "number") {
        powers++;
        expect(fails(radio(room.highestPowerDbm, ratioDb, device, bandwidthMHz))).toBe(false);
        expect(
          fails(radio(room.highestPowerDbm + 0.01, ratioDb, { ...device, declaredClass: room.class }, bandwidthMHz)),
        ).toBe(true);
      }
      if (typeof room?.highestGainDbi === "number") {
        gains++;
        const withGain = (antennaGainDbi: number) =>
          radio(powerDbm, ratioDb, { ...device, antennaGainDbi }, bandwidthMHz);
        expect([0, 0.01].map((moreDb) => failsOrDoubts(withGain((room.highestGainDbi ?? 0) + moreDb)))).toEqual([
          false,
          true,
        ]);
      }
    }
    expect(Math.min(powers, gains)).toBeGreaterThan(100);
  });

  it("says why there is no figure", () => {
    const first = (draft: Draft) => advised(draft).rooms[0];
    expect(first(radio(28, -12, { antennaGainDbi: 16 }))).toMatchObject({
      highestGainDbi: null,
      remarks: [expect.stringContaining("SP 4940")],
    });
    expect(first(radio(34, -13, FIXED))?.gainBasis).toContain("None complies");
    expect(first(radio(28, -12, { ...FIXED, antennaGainDbi: 42 }))?.highestPowerDbm).toBeNull();
    expect(first(radio(10, -12, {}, 40))).toMatchObject({ highestPowerDbm: null, highestGainDbi: null });
  });

  it("has a row for each declared or tested bandwidth and each antenna", () => {
    const device = {
      antennas: [{ name: "Panel", gainDbi: 14 }],
      channels: [{ bandwidthMHz: 5, lowestMHz: 4945, highestMHz: 4985 }],
    };
    const rows = advised(radio(10, -13, device)).rooms.map((room) => [
      room.bandwidthMHz,
      room.gainDbi,
      room.highestPowerDbm,
    ]);
    expect(rows).toEqual([
      [5, 14, null],
      [5, 0, null],
      [20, 14, 15],
      [20, 0, 20],
    ]);
  });
});

describe("advice beside the results", () => {
  it("holds every antenna of a setting to the one that governs it, and quotes the result's margin", () => {
    const antennas = [
      { name: "Sector", gainDbi: 17, powerSetting: "max" },
      { name: "Dish", gainDbi: 29, powerSetting: "max" },
    ];
    const device = { ...FIXED, antennas };
    const { rooms } = advised(lone({ powerDbm: 26.73, psdDbm: 14 }, { device, antenna: "Sector" }));
    // Table 1's 33 dBm, less 3 dB for 29 dBi.
    const room = {
      highestPowerDbm: 30,
      highestGainDbi: expect.closeTo(32.27),
      gainBasis: "5.3: the 29 dBi of Dish, plus the power margin of 3.27 dB in c1",
    };
    expect(rooms.slice(0, 2)).toMatchObject([room, room]);
  });

  it("quotes that margin for a lesser antenna that has no setting, too", () => {
    const device = { ...FIXED, antennaGainDbi: 29, antennas: [{ name: "Sector", gainDbi: 17 }] };
    expect(advised(radio(26.73, -13, device)).rooms[0]).toMatchObject({
      highestPowerDbm: 33,
      gainBasis: "5.3: the 29 dBi that is judged, plus the power margin of 3.27 dB in c1",
    });
  });

  it("gives no highest power for a mask that no power meets", () => {
    const { rooms } = advised(lone(withMask(block({ spikes: { 4990: -15 } }), { powerDbm: 30 })));
    expect(rooms).toMatchObject([{ highestPowerDbm: null, binding: expect.stringContaining("mask limit in c1") }]);
  });

  it("leaves room for what the way of measuring could hide", () => {
    const at = (powerDbm: number): Draft => {
      const data = block({ levelDbm: powerDbm - 10 * Math.log10(16.1 / 0.2) });
      Object.assign(data.settings, { detector: "sample", traceMode: "average", averaging: undefined });
      return lone({ traces: [{ role: "power", data }] });
    };
    const { back, rooms } = advised(at(32));
    expect(codesOf(resultOf("power", at(32)))).toEqual(["averaging-unknown"]);
    expect(back?.backOffDb).toBeCloseTo(2.51 - 1, 1);
    expect(rooms[0]?.highestPowerDbm).toBeCloseTo(33 - 2.51);
    expect(resultOf("power", at(32 - (back?.backOffDb ?? 0))).status).toBe("pass");
  });
});

describe("backOff", () => {
  it("is the least reduction that passes, and absent for a pass", () => {
    for (const { bandwidthMHz, powerDbm, ratioDb, device } of CASES) {
      const lowered = (byDb: number) => radio(powerDbm - byDb, ratioDb, device, bandwidthMHz);
      const { back } = advised(lowered(0));
      expect(back !== undefined).toBe(fails(lowered(0)));
      if (back) expect([0, 0.01].map((lessDb) => fails(lowered(back.backOffDb - lessDb)))).toEqual([false, true]);
    }
  });

  it("follows a reduction into the low class, unless a declaration or another configuration holds the class", () => {
    const device = { ...FIXED, antennaGainDbi: 42 };
    const crossing = advised(radio(25, -13, device)).back;
    expect(crossing?.backOffDb).toBe(25 - (20 - (42 - 9)));
    expect(crossing?.sentences.join(" ")).toContain("low-power mask");
    const declared = advised(radio(25, -13, { ...device, declaredClass: "high" })).back;
    expect(declared?.backOffDb).toBe(25 - (33 - (42 - 26)));
    expect(declared?.sentences.join(" ")).toContain("declared high-power");
    const held = advised({
      device,
      configurations: [{ transmitters: [{ powerDbm: 25 }] }, { transmitters: [{ powerDbm: 25 }] }],
    }).back;
    expect(held?.backOffDb).toBe(8);
    expect(held?.sentences.join(" ")).toContain("this one needs 38.00 dB");
  });

  it("tells of a port whose mask changes", () => {
    const { back } = advised({ configurations: [{ transmitters: [{ powerDbm: 35 }, { powerDbm: 21 }] }] });
    expect(back?.sentences).toContain("The low-power mask then applies to Tx 2.");
  });

  it("does not offer itself as a cure for the mask", () => {
    const said = (spikeDbm: number) =>
      advised(lone(withMask(block({ spikes: { 4990: spikeDbm } }), { powerDbm: 34 }))).back?.sentences.join(" ");
    expect(said(-15)).toContain("does not cure the mask failure");
    expect(said(-90)).not.toContain("mask");
  });
});

describe("directionalGainDbi", () => {
  it("adds power or amplitude", () => {
    expect(directionalGainDbi([2.66, 2.76], "uncorrelated")).toBeCloseTo(2.71, 2);
    expect(directionalGainDbi([1.41, 1.41, 1.41, 0.86], "correlated")).toBeCloseTo(7.3, 2);
    expect(() => directionalGainDbi([], "correlated")).toThrow(InputError);
  });
});

describe("emission designators", () => {
  it.each([
    [16.9, "16M9"],
    [16.95, "17M0"],
    [0.83, "830K"],
    [0.9996, "1M00"],
    [9.996, "10M0"],
    [0.0125, "12K5"],
  ])("writes %d MHz as %s", (obwMHz, text) => {
    expect(emissionDesignator(obwMHz, "D1D")).toBe(`${text}D1D`);
  });

  it("refuses a bandwidth that has none", () => {
    for (const obwMHz of [0, -1, Number.NaN]) expect(() => emissionDesignator(obwMHz, "D1D")).toThrow(InputError);
  });

  it("takes the widest OBW of each bandwidth and mode", () => {
    const { named } = advised({
      device: { emissionClass: "W7D" },
      configurations: [
        { mode: "A", transmitters: [{ obwMHz: 16.4 }, { obwMHz: 16.9 }] },
        { mode: "B", transmitters: [{ obwMHz: 17.8 }, {}] },
        { bandwidthMHz: 5, transmitters: [{ obwMHz: 4.2 }] },
      ],
    });
    expect(named.map(({ designator }) => designator)).toEqual(["4M20W7D", "16M9W7D", "17M8W7D"]);
  });
});
