import { setImmediate as nextTurn } from "node:timers/promises";
import type { Steps } from "@maskbench/rules";

/** Lets other requests be answered between the steps. */
export async function inTurns<Result>(steps: Steps<Result>): Promise<Result> {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
    await nextTurn();
  }
}
