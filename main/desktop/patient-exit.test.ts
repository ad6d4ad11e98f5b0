import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { PatientExit } from "./patient-exit.ts";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** A window whose page objects until it has saved, with events in Electron's order. */
function unsavedWindow(discards = false) {
  const state = { saved: false, asked: 0, closed: false, quit: false };
  const exit = new PatientExit(() => {
    state.asked += 1;
    return discards;
  });
  const close = () => {
    exit.begun(close);
    state.closed = state.saved || exit.overrules();
    if (state.closed) exit.settled();
  };
  const quit = () => {
    exit.begun(quit);
    close();
    state.quit = state.closed;
  };
  return { state, exit, close, quit };
}

test.each(["close", "quit"] as const)("%s waits for a save in flight, and then happens unasked", (action) => {
  const window = unsavedWindow();
  window[action]();
  vi.advanceTimersByTime(1000);
  expect(window.state.closed).toBe(false);
  window.state.saved = true;
  vi.runAllTimers();
  expect(window.state).toMatchObject({ asked: 0, closed: true, quit: action === "quit" });
});

test.each([true, false])(
  "a save that never ends asks once, however often close is clicked (discard: %s)",
  (discards) => {
    const { state, close } = unsavedWindow(discards);
    close();
    close();
    vi.runAllTimers();
    expect(state).toMatchObject({ asked: 1, closed: discards });
  },
);

test("after the user stays, a quit is forgotten and the next close waits afresh", () => {
  const { state, close, quit } = unsavedWindow();
  quit();
  vi.runAllTimers();
  close();
  state.saved = true;
  vi.runAllTimers();
  expect(state).toMatchObject({ asked: 1, closed: true, quit: false });
});

test("what cannot be repeated asks at once", () => {
  const { state, exit } = unsavedWindow(true);
  expect([exit.overrules(), state.asked]).toEqual([true, 1]);
});
