const SHOW_LIMIT_MS = 60_000;
const POLL_MS = 50;

export function insist(holds: unknown, otherwise: string): asserts holds {
  if (!holds) throw new Error(otherwise);
}

/** Waits until an element that matches takes up room on the page. */
export async function shown(selector: string, what: string): Promise<void> {
  const deadline = performance.now() + SHOW_LIMIT_MS;
  while (![...document.querySelectorAll(selector)].some((element) => element.getBoundingClientRect().width > 0)) {
    insist(performance.now() < deadline, `${what} did not appear.`);
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
  }
}
