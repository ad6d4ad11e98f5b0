import { ArrowDownToLine } from "lucide-react";
import type { MouseEventHandler, ReactElement } from "react";
import "./paste.css";

/** At the corner of the focused cell, as in a spreadsheet. It leaves the focus there; the keyboard has Ctrl+D. */
export function FillHandle({ onClick }: { onClick: MouseEventHandler }): ReactElement {
  return (
    <div className="fill-handle">
      <button
        type="button"
        tabIndex={-1}
        aria-label="Fill down"
        title="Fill the empty cells below (Ctrl+D)"
        onMouseDown={(event) => event.preventDefault()}
        onClick={onClick}
      >
        <ArrowDownToLine size={11} />
      </button>
    </div>
  );
}
