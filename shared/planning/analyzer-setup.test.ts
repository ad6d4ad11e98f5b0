import { describe, expect, it } from "vitest";
import { type AnalyzerSetup, analyzerSetups, DEFAULT_PRACTICE, type Practice, type TraceRole } from "../index.ts";
import { judged, type UseDraft } from "../testing/runs.ts";
import { log10, SILENT_DBM, traceOf } from "../testing/traces.ts";

const MIDDLE_MHZ = 4965;
const BANDWIDTHS_MHZ = [0.25, 0.5, 1, 1.25, 3.5, 5, 7, 10, 12, 15, 20];

/** Synthetic: a flat 0 dBm signal, of which 99 % is the OBW. */
function taken(
  { role, centreHz, spanHz, points, rbwHz, vbwHz, detector }: AnalyzerSetup,
  obwMHz: number,
  centreMHz = MIDDLE_MHZ,
): UseDraft {
  const widthHz = (obwMHz * 1e6) / 0.99;
  const frequenciesHz = Float64Array.from(
    { length: points },
    (_, index) => centreHz + spanHz * (index / (points - 1) - 0.5),
  );
  const levelDbm = 10 * log10(Math.min(1, rbwHz / widthHz));
  const levelsDbm = frequenciesHz.map((hz) => (Math.abs(hz - centreMHz * 1e6) <= widthHz / 2 ? levelDbm : SILENT_DBM));
  return { role, data: traceOf(frequenciesHz, levelsDbm, { rbwHz, vbwHz, detector, averaging: "power" }) };
}

function findingsOf(bandwidthMHz: number, obwMHz: number, setups: AnalyzerSetup[], practice?: Practice): string[] {
  const traces = setups.map((setup) => taken(setup, obwMHz));
  const checks = ["power", "psd", "obw", "band", "mask", ...(setups.length > 4 ? ["spurious"] : [])];
  return judged({ practice, configurations: [{ bandwidthMHz, transmitters: [{ traces }] }] })
    .checks.filter(({ check }) => checks.includes(check))
    .flatMap(({ findings }) => findings.map(({ message }) => message));
}

const setupsFor = (bandwidthMHz: number, roles: TraceRole[], obwMHz?: number, practice = DEFAULT_PRACTICE) =>
  roles.flatMap((role) => analyzerSetups({ centreMHz: MIDDLE_MHZ, bandwidthMHz }, role, practice, obwMHz));

describe("analyzerSetups", () => {
  it.each(BANDWIDTHS_MHZ)(
    "raises no finding at %d MHz, from the mask trace alone or with dedicated traces",
    (bandwidthMHz) => {
      for (const share of [0.33, 0.52, 0.71, 0.82, 0.89, 0.97]) {
        const obwMHz = share * bandwidthMHz;
        for (const roles of [["mask"], ["mask", "power", "psd", "obw"]] satisfies TraceRole[][])
          expect(findingsOf(bandwidthMHz, obwMHz, setupsFor(bandwidthMHz, roles, obwMHz))).toEqual([]);
      }
    },
  );

  it.each(BANDWIDTHS_MHZ)("holds at %d MHz for the OBWs that it names before one is measured", (bandwidthMHz) => {
    const setups = setupsFor(bandwidthMHz, ["mask"]);
    const [, fromMHz = 0, toMHz = 0] =
      setups[0]?.reason.match(/over ([\d.]+) and up to ([\d.]+) MHz/)?.map(Number) ?? [];
    for (const obwMHz of [fromMHz * 1.03, Math.min(toMHz, bandwidthMHz) * 0.97])
      expect(findingsOf(bandwidthMHz, obwMHz, setups)).toEqual([]);
    expect(findingsOf(bandwidthMHz, fromMHz * 0.9, setups).join()).toContain("too wide");
  });

  it("chooses 1 % of each Table 1 bandwidth, or the next step", () => {
    const rbwsHz = [1, 5, 10, 15, 20].map((bandwidthMHz) => setupsFor(bandwidthMHz, ["mask"])[0]?.rbwHz);
    expect(rbwsHz).toEqual([10e3, 50e3, 100e3, 200e3, 200e3]);
  });

  it.each([0.25, 1, 20])("covers the spurious range at %d MHz in sweeps that an analyzer can take", (bandwidthMHz) => {
    const obwMHz = 0.85 * bandwidthMHz;
    const setups = setupsFor(bandwidthMHz, ["mask", "spurious"], obwMHz);
    expect(findingsOf(bandwidthMHz, obwMHz, setups)).toEqual([]);
    expect(findingsOf(bandwidthMHz, obwMHz, setups.slice(0, -1)).join()).toContain("No sweep covers");
    for (const { points, rbwHz } of setups) {
      expect(points).toBeLessThanOrEqual(40_001);
      expect(points % 2).toBe(1);
      expect(String(rbwHz)).toMatch(/^[1235]0*$/);
      expect(rbwHz).toBeGreaterThanOrEqual(setups[0]?.rbwHz ?? Infinity);
    }
  });

  it.each([1, 5, 20])("raises no doubt at %d MHz on the band's edges, with every trace taken", (bandwidthMHz) => {
    const obwMHz = 0.85 * bandwidthMHz;
    for (const centreMHz of [4940 + bandwidthMHz / 2, 4990 - bandwidthMHz / 2]) {
      const traces = (["mask", "power", "psd", "obw", "spurious"] as const)
        .flatMap((role) => analyzerSetups({ centreMHz, bandwidthMHz }, role, DEFAULT_PRACTICE, obwMHz))
        .map((setup) => taken(setup, obwMHz, centreMHz));
      const { checks } = judged({ configurations: [{ bandwidthMHz, centreMHz, transmitters: [{ traces }] }] });
      const open = checks.filter(({ status }) => status !== "pass").map(({ check }) => check);
      expect(checks.flatMap(({ allowances }) => allowances)).toEqual([]);
      // These need readings that are not traces, or other channels.
      expect(open).toEqual(["papr", "stability", "coverage"]);
    }
  });

  it("follows a lab's own practice", () => {
    const practice = {
      ...DEFAULT_PRACTICE,
      obwLeastRbwPercent: 4,
      obwReachPercent: 300,
      spuriousFromMHz: 9,
      spuriousToMHz: 25_000,
    };
    const setups = setupsFor(20, ["mask", "obw", "spurious"], 17, practice);
    expect(setups[0]?.reason).toContain("separate OBW trace");
    expect(setups[1]?.spanHz).toBe(120e6);
    const narrower = { ...practice, obwLeastRbwPercent: 2 };
    expect(findingsOf(20, 17, setupsFor(20, ["mask", "obw", "spurious"], 17, narrower), narrower)).toEqual([]);
  });
});
