import type { CSSProperties, KeyboardEvent, PointerEvent, ReactElement, ReactNode } from "react";
import { useRemembered } from "./remembered.ts";

const [LEAST_PERCENT, MOST_PERCENT, STEP_PERCENT] = [20, 70, 5];
const USUAL_PERCENT = window.innerWidth >= 1800 ? 45 : 52;

/** Two panes with a splitter between them, whose place is remembered under `name`. */
export function Split({
  name,
  children: [left, right],
}: {
  name: string;
  children: [ReactNode, ReactNode];
}): ReactElement {
  const [percent, setPercent] = useRemembered(`split-${name}`, USUAL_PERCENT);
  const moveTo = (next: number): void => setPercent(Math.max(LEAST_PERCENT, Math.min(MOST_PERCENT, next)));
  const onPointerMove = ({ currentTarget, pointerId, clientX }: PointerEvent): void => {
    const whole = currentTarget.hasPointerCapture(pointerId) && currentTarget.parentElement?.getBoundingClientRect();
    if (whole) moveTo((100 * (clientX - whole.left)) / whole.width);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const next = {
      ArrowLeft: percent - STEP_PERCENT,
      ArrowRight: percent + STEP_PERCENT,
      Home: LEAST_PERCENT,
      End: MOST_PERCENT,
      Enter: USUAL_PERCENT,
    }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    moveTo(next);
  };
  return (
    <div className="split movable" style={{ "--left": `${percent}%` } as CSSProperties}>
      {left}
      <hr
        className="splitter"
        tabIndex={0}
        title="Drag to resize, or double-click to reset"
        aria-label="Width of the table"
        aria-orientation="vertical"
        aria-valuemin={LEAST_PERCENT}
        aria-valuemax={MOST_PERCENT}
        aria-valuenow={Math.round(percent)}
        onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
        onPointerMove={onPointerMove}
        onDoubleClick={() => moveTo(USUAL_PERCENT)}
        onKeyDown={onKeyDown}
      />
      {right}
    </div>
  );
}
