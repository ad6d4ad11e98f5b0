// An error stays until it is dismissed, or until something that the user did after it has worked.
import { notifications, notificationsStore } from "@mantine/notifications";
import { messageOf } from "../api/client.ts";

const DISMISS = { "aria-label": "Dismiss" };
const ACTS = ["pointerdown", "keydown", "input", "paste", "drop"];
/** By message: whether the user has acted since. The part of an act that worked must not hide the part that failed. */
const errors = new Map<string, boolean>();

export function showError(error: unknown): void {
  if (error instanceof DOMException && error.name === "AbortError") return;
  const message = messageOf(error);
  errors.set(message, false);
  notifications.show({ id: message, color: "red", message, autoClose: false, closeButtonProps: DISMISS });
}

export function clearPastErrors(): void {
  for (const [message, past] of errors) {
    if (!past) continue;
    notifications.hide(message);
    errors.delete(message);
  }
}

export function showMessage(message: string): void {
  clearPastErrors();
  notifications.show({ message, autoClose: 5000, closeButtonProps: DISMISS });
}

/** Those that would go by themselves. An error stays, since it may be what the user is looking up. */
export function hideMessages(): void {
  const { notifications: shown, queue } = notificationsStore.getState();
  for (const { id, autoClose } of [...queue, ...shown]) if (id && autoClose !== false) notifications.hide(id);
}

export function watchForPastErrors(): void {
  const age = (): void => {
    for (const message of errors.keys()) errors.set(message, true);
  };
  for (const act of ACTS) window.addEventListener(act, age, true);
  window.addEventListener("hashchange", clearPastErrors);
}
