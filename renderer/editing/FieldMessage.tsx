import { Popover } from "@mantine/core";
import { type ReactElement, useState } from "react";
import type { Answer } from "./binding.ts";

interface MessageProps {
  error: string;
  answers: readonly Answer[];
}

/** Why a field's text is held, with a button for each thing that it may mean. */
export function FieldMessage({ error, answers }: MessageProps): ReactElement {
  return (
    <>
      {error}
      {answers.length > 0 && (
        <span className="answers">
          {answers.map(({ label, take }) => (
            <button key={label} type="button" className="link" onClick={take}>
              {label}
            </button>
          ))}
        </span>
      )}
    </>
  );
}

/** Floats over the sheet's edges, and above its cell: typing goes on below. */
export function CellMessage({ id, ...message }: MessageProps & { id: string }): ReactElement {
  const [anchor, setAnchor] = useState<HTMLElement | null>(null);
  // A pane clips even what floats, so the message keeps inside it.
  const within = { boundary: anchor?.closest(".split > *") ?? undefined };
  return (
    <Popover
      opened
      position="top-start"
      offset={2}
      middlewares={{ shift: within, flip: within }}
      floatingStrategy="fixed"
      withinPortal={false}
      withRoles={false}
      zIndex={5}
      transitionProps={{ duration: 0 }}
    >
      <Popover.Target>
        <div ref={setAnchor} className="sheet-anchor" />
      </Popover.Target>
      <Popover.Dropdown className="sheet-error">
        <div id={id} role="alert">
          <FieldMessage {...message} />
        </div>
      </Popover.Dropdown>
    </Popover>
  );
}
