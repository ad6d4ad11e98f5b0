// Radios of known truth on a simulated bench: sound work gives the truth, and no single slip gives a false pass.
import { describe, expect, test } from "vitest";
import { seededRandom } from "../example/random.ts";
import type { Evaluation } from "../index.ts";
import { drawRadio, type Wish } from "../testing/bench/draw.ts";
import { type Fault, faultsOf } from "../testing/bench/radio.ts";
import { carryOut, judgeDraft, type Station } from "../testing/bench/session.ts";
import { SLIPS, type Slip } from "../testing/bench/slips/index.ts";
import { drawStyle, type Style, soundSession, WAYS } from "../testing/bench/styles.ts";
import { codesOf } from "../testing/runs.ts";

const FAULTS: Fault[] = ["power", "psd", "band", "stability", "papr", "mask", "spurious"];
const SOUND_RADIOS = 10;
const seeds = (count: number, family: number): number[] =>
  Array.from({ length: count }, (_, index) => 7919 * (100 * family + index));

function trial(seed: number, wish: Wish, styleWish?: Partial<Style>, slip?: Slip) {
  const random = seededRandom(seed);
  const style = drawStyle(random, styleWish);
  // A prescan overstates, so it is sound to stop there only when the harmonics are far down.
  const radio = drawRadio(random, { quiet: style.harmonic === "prescan alone", ...wish });
  const session = soundSession(radio, style);
  slip?.make(session, session.stations.at(-1) as Station);
  const draft = carryOut(session, random);
  return { faults: faultsOf(radio), draft, ...judgeDraft(draft), story: JSON.stringify({ seed, style, radio }) };
}

const openItems = ({ checks }: Pick<Evaluation, "checks">): string[] =>
  checks
    .filter(({ status }) => status === "fail" || status === "incomplete")
    .map(({ check, status, margin, findings }) => `${check} ${status} ${margin} ${findings[0]?.message ?? ""}`);

describe("sound work", () => {
  test.each(WAYS.map((way, index) => [Object.entries(way).flat().join(": "), way, index] as const))(
    "passes a radio that complies, with %s",
    (_, way, index) => {
      for (const seed of seeds(SOUND_RADIOS, index)) {
        const result = trial(seed, {}, way);
        expect(result.faults, result.story).toEqual([]);
        expect(openItems(result), result.story).toEqual([]);
        expect(result.verdict).toBe("pass");
      }
    },
  );

  test.each(FAULTS)("fails a radio whose fault is %s, on that check", (fault) => {
    for (const seed of seeds(12, 20 + FAULTS.indexOf(fault))) {
      const { faults, checks, story } = trial(seed, { fault });
      expect(faults, story).toContain(fault);
      expect(
        checks.filter(({ status }) => status === "fail").map(({ check }) => check),
        story,
      ).toContain(fault);
    }
  });
});

describe.each(SLIPS.map((slip, index) => [slip.name, { ...slip, index }] as const))("when %s", (_, slip) => {
  test(`only a finding, ${slip.code}, stands between the ${slip.hides} fault and a pass`, () => {
    for (const seed of seeds(4, 30 + slip.index)) {
      const { faults, verdict, checks, draft, story } = trial(
        seed,
        { ...slip.radio, fault: slip.hides },
        slip.style,
        slip,
      );
      const codes = [...new Set(checks.flatMap(codesOf))];
      expect(faults, story).toContain(slip.hides);
      expect(verdict, `${story} ${openItems({ checks })}`).toBe("incomplete");
      expect(codes, story).toContain(slip.code);
      // The slip really hides the fault: without the findings, this is a false pass.
      const deviations = codes.map((code) => ({ code, reason: "To show the false pass." }));
      expect(openItems(judgeDraft({ ...draft, deviations })), story).toEqual([]);
    }
  });

  test("a radio with any other fault does not pass either", () => {
    for (const [index, seed] of seeds(FAULTS.length, 70 + slip.index).entries()) {
      const { faults, verdict, story } = trial(seed, { ...slip.radio, fault: FAULTS[index] }, slip.style, slip);
      expect(faults, story).not.toEqual([]);
      expect(verdict, story).not.toBe("pass");
    }
  });
});
