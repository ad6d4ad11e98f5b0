import { notifications } from "@mantine/notifications";
import type { PageStep } from "../../main/api/contract.ts";
import { messageOf } from "../api/client.ts";

/** On real records these routes do not exist, so there is no step. */
async function ask(route: "first" | "next", error?: string): Promise<PageStep | undefined> {
  const response = await fetch(`/self-test/${route}`, { method: "POST", body: JSON.stringify({ error }) });
  return response.ok ? (await response.json()).step : undefined;
}

/** Performs each step that the main process hands over. */
export async function followSelfTest(): Promise<void> {
  let step = await ask("first");
  if (!step) return;
  notifications.show({
    title: "Self-test under way",
    message: "Your records are not open, and the example is meant to show Fail. This window closes by itself.",
    loading: true,
    autoClose: false,
    withCloseButton: false,
  });
  // A fault that nothing caught fails the step during which it came.
  const faults: string[] = [];
  window.addEventListener("error", ({ error }) => error instanceof Error && faults.push(error.message));
  window.addEventListener("securitypolicyviolation", ({ blockedURI }) => faults.push(`${blockedURI} was blocked.`));
  while (step) {
    try {
      await (await import("./steps.ts")).PAGE_STEPS[step]();
    } catch (error) {
      faults.unshift(messageOf(error));
    }
    step = await ask("next", faults.length > 0 ? faults.splice(0).join(" ") : undefined);
  }
}
