// Long work in short tasks, so that the page keeps drawing and answering.
import type { Steps } from "@maskbench/rules";
import { type ReactNode, useEffect, useMemo, useReducer, useRef, useState } from "react";

const SLICE_MS = 8;
const ROWS_AT_ONCE = 4;
const CHANGED_AT_ONCE = 12;
/** A hidden page draws no frames. */
const LONGEST_FRAME_MS = 100;
/** A busy page would never come to a background task. */
const LONGEST_WAIT_MS = 50;

/** Resumes after whatever else is waiting, or soon in any case. */
export function nextTask(): Promise<void> {
  return new Promise((resume) => {
    if ("scheduler" in globalThis && !document.hidden) {
      void scheduler.postTask(() => resume(), { priority: "background" });
      setTimeout(resume, LONGEST_WAIT_MS);
      return;
    }
    // By a message, since a hidden page's timers are slowed.
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resume();
    };
    port2.postMessage(null);
  });
}

/** Resumes once what has changed is painted. */
export async function nextFrame(): Promise<void> {
  if (!document.hidden) {
    await new Promise((resume) => {
      requestAnimationFrame(resume);
      setTimeout(resume, LONGEST_FRAME_MS);
    });
  }
  await nextTask();
}

/** Takes the steps in turn, and gives way whenever they have used up a slice. */
export async function inSlices<Result>(steps: Steps<Result>): Promise<Result> {
  await nextTask();
  let startMs = performance.now();
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
    if (performance.now() - startMs < SLICE_MS) continue;
    await nextTask();
    startMs = performance.now();
  }
}

/**
 * Gives each of `count` rows its value. While `gradual` holds, a new value reaches a few more rows at each frame, and
 * the rest keep the one before.
 */
export function useInTurns<Value>(value: Value, count: number, gradual: () => boolean): (row: number) => Value {
  const drawn = useRef(value);
  const [, redraw] = useReducer((frames: number) => frames + 1, 0);
  // biome-ignore lint/correctness/useExhaustiveDependencies: decided once for each new value.
  const turn = useMemo(() => {
    const reached = drawn.current !== value && gradual() ? 0 : Number.POSITIVE_INFINITY;
    return { before: drawn.current, reached };
  }, [value]);
  const { reached } = turn;
  useEffect(() => {
    drawn.current = value;
    if (reached >= count) turn.reached = Number.POSITIVE_INFINITY;
    else
      void nextFrame().then(() => {
        turn.reached = Math.max(turn.reached, reached + CHANGED_AT_ONCE);
        redraw();
      });
  }, [value, turn, reached, count]);
  return (row) => (row < reached ? value : turn.before);
}

/** Shows a long list of rows a few more at each frame. */
export function InParts({ children }: { children: readonly ReactNode[] }): ReactNode {
  const [shown, setShown] = useState(ROWS_AT_ONCE);
  useEffect(() => {
    if (shown < children.length) void nextFrame().then(() => setShown(shown + ROWS_AT_ONCE));
  }, [shown, children.length]);
  return children.slice(0, shown);
}
