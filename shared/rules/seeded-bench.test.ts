// Counts wrong and undecided verdicts over seeded radios, labs and slips.
// BENCH_SCALE=5 draws five times as many, and prints the counts.
import { afterAll, expect, test } from "vitest";
import { seededRandom } from "../example/random.ts";
import { whyLeft, whyPassed } from "../testing/bench/blind-spots.ts";
import { oneOf } from "../testing/bench/draw.ts";
import { HABITS } from "../testing/bench/habits.ts";
import { FAULTS } from "../testing/bench/radio.ts";
import { SLIPS, type Slip } from "../testing/bench/slips/index.ts";
import { openItems, remedied, seeds, trial } from "../testing/bench/trial.ts";

const SCALE = Number(process.env.BENCH_SCALE ?? 1);
const TIMEOUT_MS = 300_000 * SCALE;
const counts: Record<string, Record<string, number>> = {};

function count(row: string, column: string): void {
  counts[row] = { ...counts[row], [column]: (counts[row]?.[column] ?? 0) + 1 };
}

afterAll(() => {
  if (process.env.BENCH_SCALE) console.table(counts);
});

test.each(Object.entries(HABITS).map(([name, habit], index) => ({ name, habit, index })))(
  "sound work gives the truth, or a remedy that does: $name",
  ({ name, habit, index }) => {
    const wrong: string[] = [];
    for (const [draw, seed] of seeds(28 * SCALE, 100 + index).entries()) {
      const fault = draw % 2 ? FAULTS[draw % FAULTS.length] : undefined;
      const tried = trial(seed, { fault }, habit);
      const { faults, evaluation, story } = tried;
      expect(fault ? faults.includes(fault) : faults.length === 0, story).toBe(true);
      const last = remedied(tried);
      const failed = last.checks.filter(({ status }) => status === "fail").map(({ check }) => check);
      const left = whyLeft(last, tried);
      const right = fault ? failed.includes(fault) : last.verdict === "pass";
      count(name, fault ? "faulty" : "compliant");
      if (evaluation.verdict === "incomplete") count(name, fault ? "faulty, undecided" : "compliant, undecided");
      if (last.verdict === "incomplete") count(name, left ?? "undecided");
      if (last.verdict === "incomplete" ? !left : !right)
        wrong.push(`${fault} ${last.verdict}: ${openItems(last)} ${story}`);
    }
    expect(wrong).toEqual([]);
  },
  TIMEOUT_MS,
);

const agree = (a: object = {}, b: object = {}): boolean =>
  Object.entries(a).every(([key, value]) => ({ [key]: value, ...b })[key] === value);

/** Two slips that one radio and one lab can have together. */
const PAIRS = SLIPS.flatMap((first, index) =>
  SLIPS.slice(index + 1)
    .filter((second) => agree(first.radio, second.radio) && agree(first.style, second.style))
    .map((second) => [first, second]),
);

test.each([
  { name: "One slip", sets: SLIPS.map((slip) => [slip]), draws: 4 * SLIPS.length, family: 200 },
  { name: "Two slips", sets: PAIRS, draws: 360, family: 201 },
])(
  "no faulty radio passes, but for a known reason: $name",
  ({ name, sets, draws, family }) => {
    const passed: string[] = [];
    for (const [draw, seed] of seeds(draws * SCALE, family).entries()) {
      const random = seededRandom(seed + 1);
      const slips = sets[(draw * 7919) % sets.length] as Slip[];
      // Mostly a fault that one of the slips would hide.
      const fault = random() < 0.75 ? oneOf(random, slips).hides : oneOf(random, FAULTS);
      const tried = trial(seed, { fault }, oneOf(random, Object.values(HABITS)), slips);
      const { faults, evaluation, story } = tried;
      if (faults.length === 0) continue;
      count(name, "faulty");
      if (evaluation.verdict === "incomplete") count(name, "faulty, undecided");
      if (evaluation.verdict !== "pass") continue;
      const why = whyPassed(slips, tried);
      if (why) count(name, `passed: ${why}`);
      else passed.push(`${faults} ${story}`);
    }
    expect(passed).toEqual([]);
  },
  TIMEOUT_MS,
);
