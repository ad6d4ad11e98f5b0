// Advice is applied to seeded synthetic radios, which are then judged again.
import { describe, expect, it } from "vitest";
import { seededRandom } from "../example/random.ts";
import { backOff, type CheckResult, emissionBackOff, evaluate, headroom } from "../index.ts";
import { buildRun, type Draft, judged, lone, withMask } from "../testing/runs.ts";
import { block, log10 } from "../testing/traces.ts";

/** A 20 MHz transmitter with a spur at 125 % and a harmonic, each so far under its reference. */
function port(powerDbm: number, skirtDb: number, harmonicDb: number, psdRatioDb = -12, prescan = false) {
  const levelDbm = powerDbm - 10 * log10(16.1 / 0.2);
  const mask = block({ levelDbm, spikes: { 4990: levelDbm - skirtDb } });
  const frequenciesHz = Float64Array.from({ length: 201 }, (_, index) => 9920e6 + index * 100e3);
  const levelsDbm = frequenciesHz.map((hz) => levelDbm - (hz === 9930e6 ? harmonicDb : 90));
  const data = {
    frequenciesHz,
    levelsDbm,
    settings: { ...mask.settings, ...(prescan && { detector: "peak" as const }) },
  };
  return withMask(mask, {
    powerDbm,
    psdDbm: powerDbm + psdRatioDb,
    traces: [{ role: "spurious", data }],
  });
}

type Radio = (lowered: (id: string) => number, gainDbi?: number) => Draft;

function radioOf(seed: number): Radio {
  const random = seededRandom(seed * 7919);
  const between = (least: number, most: number): number => least + (most - least) * random();
  const [antennaGainDbi, psdRatioDb] = [between(5, 41), between(-12, -2)];
  const guarded = random() < 0.5;
  const configurations = Array.from({ length: random() < 0.5 ? 1 : 2 }, () => {
    const powerDbm = between(14, 35);
    return Array.from({ length: random() < 0.5 ? 1 : 2 }, () => ({
      powerDbm: powerDbm - between(0, 3),
      skirtDb: between(38, 70),
      harmonicDb: between(42, 58),
    }));
  });
  return (lowered, gainDbi = antennaGainDbi) => ({
    device: { operation: "fixed-point-to-point", antennaGainDbi: gainDbi },
    ...(guarded && { decisionRule: "guard-band", uncertainty: { powerDb: 1.2, psdDb: 1.5, maskDb: 1, spuriousDb: 2 } }),
    configurations: configurations.map((ports, index) => ({
      transmitters: ports.map(({ powerDbm, skirtDb, harmonicDb }) =>
        port(powerDbm - lowered(`c${index + 1}`), skirtDb, harmonicDb, psdRatioDb),
      ),
    })),
  });
}

const isShort = ({ status, findings, leastMargin }: CheckResult): boolean =>
  status === "fail" ||
  (leastMargin ?? 0) < -1e-9 ||
  findings.some(({ code }) => code === "inside-guard-band" || code === "class-doubtful");

const shortIn = (draft: Draft, checks: string[], id?: string): string[] =>
  judged(draft)
    .checks.filter((result) => checks.includes(result.check) && isShort(result))
    .filter(({ configuration }) => id === undefined || (configuration ?? id) === id)
    .map(({ check, configuration, transmitter }) => `${check} ${configuration} ${transmitter}`);

function advised(draft: Draft) {
  const { run, evidence } = buildRun(draft);
  const evaluation = evaluate(run, evidence);
  return {
    back: backOff(run, evaluation, "c1"),
    cure: emissionBackOff(run, evaluation, "c1"),
    room: headroom(run, evaluation)[0],
  };
}

const RADIOS = Array.from({ length: 150 }, (_, seed) => radioOf(seed + 1));
const ADVISED = RADIOS.map((radio) => ({ radio, ...advised(radio(() => 0)) }));
const LEVELS = ["power", "psd", "class"];
const EMISSIONS = ["mask", "spurious"];

describe("advice, followed", () => {
  it("backs off by the least that holds, and says truly what becomes of the emissions", () => {
    const followed = { back: 0, cure: 0 };
    for (const { radio, back, cure } of ADVISED)
      for (const [kind, advice] of Object.entries({ back, cure })) {
        const said = advice?.sentences.join(" ") ?? "";
        if (!advice || said.includes("is then in doubt")) continue;
        followed[kind]++;
        const checks = kind === "back" ? LEVELS : [...LEVELS, ...EMISSIONS];
        const lowered = (byDb: number) => radio((id) => (id === "c1" ? byDb : 0));
        expect(shortIn(lowered(advice.backOffDb), checks, "c1")).toEqual([]);
        expect(shortIn(lowered(advice.backOffDb - 0.01), checks, "c1")).not.toEqual([]);
        expect(shortIn(lowered(advice.backOffDb), EMISSIONS, "c1").length > 0).toBe(
          /does not cure|would miss/.test(said),
        );
        const all = radio((id) => [advice, ...advice.others].find((one) => one.configuration === id)?.backOffDb ?? 0);
        if (said.includes("Every 20 MHz")) expect(shortIn(all, LEVELS)).toEqual([]);
      }
    expect(Math.min(followed.back, followed.cure)).toBeGreaterThan(30);
  });

  it("gives a highest power and gain at which every limit holds", () => {
    const followed = { power: 0, gain: 0, heldByEmissions: 0 };
    for (const { radio, room } of ADVISED) {
      const { highestPowerDbm, measuredPowerDbm, highestGainDbi, binding } = room ?? {};
      if (typeof highestPowerDbm === "number" && typeof measuredPowerDbm === "number") {
        followed.power++;
        if (binding?.startsWith("5.5")) followed.heldByEmissions++;
        const moved = radio(() => measuredPowerDbm - highestPowerDbm);
        expect(shortIn(moved, [...LEVELS, ...EMISSIONS])).toEqual([]);
      }
      if (typeof highestGainDbi === "number") {
        followed.gain++;
        expect(
          shortIn(
            radio(() => 0, highestGainDbi),
            LEVELS,
          ),
        ).toEqual([]);
      }
    }
    expect(Math.min(...Object.values(followed))).toBeGreaterThan(5);
  });

  it("finds where 55 + 10 log p meets a harmonic", () => {
    // 48 dB under the reference is what 55 + 10 log p asks at 23 dBm.
    expect(advised(lone(port(27, 80, 48))).cure?.backOffDb).toBe(4);
    expect(advised(lone(port(21, 80, 48))).room?.highestPowerDbm).toBe(23);
    expect(advised(lone(port(34, 80, 48))).back?.sentences.join(" ")).toContain("needs 11.00 dB in all");
    expect(advised(lone(port(27, 80, 39))).cure).toBeUndefined();
  });

  it("foresees nothing from a prescan that needs a final, and stops short of needing one", () => {
    const { cure, room } = advised(lone(port(27, 80, 48, -12, true)));
    expect([cure, room?.highestPowerDbm]).toEqual([undefined, null]);
    expect(room?.binding).toContain("a final measurement");
    expect(advised(lone(port(21, 80, 48, -12, true))).room?.highestPowerDbm).toBe(23);
  });

  it("does not stop where the class would be in doubt", () => {
    // 38.7 dBi leaves 20.3 dBm for high power, and 20 − 29.7 dBm for low.
    const device = { operation: "fixed-point-to-point", antennaGainDbi: 38.7 } as const;
    const { back, room } = advised(lone(port(25, 80, 80), { device }));
    expect(back?.backOffDb).toBe(34.7);
    expect(back?.sentences.join(" ")).toContain(
      "4.70 dB would meet the high-power limits, but leaves the class in doubt",
    );
    expect(room?.highestPowerDbm).toBeNull();
  });
});
