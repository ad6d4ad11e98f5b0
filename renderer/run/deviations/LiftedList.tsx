import { CHECKS, type PlacedFinding, placeText } from "@maskbench/rules";
import type { ReactElement } from "react";
import "../todo/todo.css";

/** The findings that a deviation lifts, each with its check and place. */
export function LiftedList({
  lifted,
  onChoose,
}: {
  lifted: readonly PlacedFinding[];
  onChoose?(placed: PlacedFinding): void;
}): ReactElement {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a long list must scroll by keyboard.
    <ul className="todo-entries lifted-list" aria-label="Findings lifted" tabIndex={0}>
      {lifted.map((placed) => {
        const name = [CHECKS[placed.result.check].title, placeText(placed.result)].filter(Boolean).join(", ");
        return (
          <li key={name + placed.finding.message}>
            {onChoose ? (
              <button type="button" className="link" onClick={() => onChoose(placed)}>
                {name}
              </button>
            ) : (
              <b>{name}</b>
            )}{" "}
            <span className="dim">{placed.finding.fact}</span>
          </li>
        );
      })}
    </ul>
  );
}
