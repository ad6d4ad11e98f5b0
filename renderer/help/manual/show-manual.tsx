import { openDialog } from "../../ui/dialogs.tsx";
import { hideMessages } from "../../ui/toasts.ts";
import { spotOfFinding } from "./look-up.ts";
import { Manual } from "./Manual.tsx";
import { FIRST_PAGE, follow } from "./pages.ts";

export type Topic = { href: string } | { code: string };

/** Lays the manual over the screen, and over any dialog, until it is closed. */
export async function showManual(topic: Topic): Promise<void> {
  const start = ("code" in topic ? spotOfFinding(topic.code) : follow(topic.href)) ?? { page: FIRST_PAGE };
  hideMessages();
  await openDialog({ title: "Manual", size: "1120px" }, () => <Manual start={start} />);
}
