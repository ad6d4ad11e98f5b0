// One seeded radio, measured in one style with any slips, and judged.
import { type Random, seededRandom } from "../../example/random.ts";
import type { Evaluation } from "../../index.ts";
import type { Draft } from "../runs.ts";
import { drawRadio, type Wish } from "./draw.ts";
import { type Fault, faultsOf } from "./radio.ts";
import { followRemedies } from "./remedies.ts";
import { carryOut, judgeDraft, type Session, type Station } from "./session.ts";
import type { Slip } from "./slips/index.ts";
import { dishFor, drawStyle, type Style, soundSession } from "./styles.ts";

export interface Trial {
  faults: Fault[];
  session: Session;
  draft: Draft;
  evaluation: Evaluation;
  random: Random;
  /** All that is needed to see what happened. */
  story: string;
}

const MOST_ROUNDS = 4;

export const seeds = (count: number, family: number): number[] =>
  Array.from({ length: count }, (_, index) => Math.imul(100_000 * family + index, 0x9e3779b1) >>> 1);

/** What the slips need overrides the wishes. */
export function trial(seed: number, wish: Wish, habit: Partial<Style>, slips: readonly Slip[] = []): Trial {
  const random = seededRandom(seed);
  const style = drawStyle(random, Object.assign({}, habit, ...slips.map((slip) => slip.style)));
  const radio = drawRadio(random, Object.assign({ dish: dishFor(style) }, wish, ...slips.map((slip) => slip.radio)));
  const also = slips.flatMap((slip) => slip.also?.(radio) ?? []);
  const session = soundSession(radio, style, also);
  for (const slip of slips) slip.make(session, session.stations.at(-1) as Station);
  const draft = carryOut(session, random);
  const story = JSON.stringify({ seed, slips: slips.map(({ name }) => name), style, radio });
  return { faults: faultsOf(radio), session, draft, evaluation: judgeDraft(draft, session), random, story };
}

/** Follows the remedies until the run is decided, or none is left that the bench can follow. */
export function remedied({ session, evaluation, random }: Trial): Evaluation {
  let latest = evaluation;
  for (let round = 0; round < MOST_ROUNDS && latest.verdict === "incomplete"; round++) {
    if (!followRemedies(session, latest)) break;
    latest = judgeDraft(carryOut(session, random), session);
  }
  return latest;
}

export const openItems = ({ checks }: Evaluation): string[] =>
  checks
    .filter(({ status }) => status === "fail" || status === "incomplete")
    .map(({ check, status, margin, findings }) => `${check} ${status} ${margin} ${findings[0]?.message ?? ""}`);
