// The ways into the manual, which is loaded only when first asked for.
import { ActionIcon } from "@mantine/core";
import type { FindingCode } from "@maskbench/rules";
import { CircleHelp } from "lucide-react";
import type { ReactElement } from "react";
import { showError } from "../api/queries.ts";
import type { Topic } from "./manual/show-manual.tsx";
import { topicInView } from "./topics.ts";

let showing = false;

async function openHelp(topic: Topic): Promise<void> {
  if (showing) return;
  showing = true;
  const focused = document.activeElement;
  await import("./manual/show-manual.tsx").then(({ showManual }) => showManual(topic)).catch(showError);
  showing = false;
  // After a dialog underneath has taken the focus back to its first field.
  if (focused instanceof HTMLElement) setTimeout(() => focused.focus({ preventScroll: true }), 50);
}

export function listenForF1(): void {
  window.addEventListener("keydown", (event) => {
    if (event.key !== "F1") return;
    event.preventDefault();
    const search = document.querySelector<HTMLElement>(".manual input");
    if (search) search.focus();
    else void openHelp({ href: topicInView() });
  });
}

/** Opens the passage on a finding, or without a code the one on the place in view. */
export function HelpButton({ code }: { code?: FindingCode }): ReactElement {
  const label = code ? "Explain this finding" : "Help on this place (F1)";
  return (
    <ActionIcon
      size={22}
      aria-label={label}
      title={label}
      onClick={() => openHelp(code ? { code } : { href: topicInView() })}
    >
      <CircleHelp size={15} />
    </ActionIcon>
  );
}
