// Times taken by the page's own clock, so that Playwright's round trips are not counted.
import { setTimeout as delay } from "node:timers/promises";
import type { Run } from "@maskbench/rules";
import type { JSHandle, Page } from "@playwright/test";

const PATIENCE_MS = 30_000;
const TICK_MS = 5;
/** A person's pause between actions, in which deferred drawing and saving finish. */
export const PAUSE_MS = 400;
/** Holds the worst point's label, which plotly.js draws after the traces. */
export const PLOT_LABELS = ".plot .infolayer:has(.annotation)";

interface Watch {
  /** The input event that starts the clock; without one, the start of navigation. */
  from?: "click" | "keydown" | "change";
  /** The clock stops once a frame is painted in which this element's text is new. */
  selector: string;
  patienceMs: number;
}

type Timed = Window & { paintedMs?: Promise<number> };

function watchInPage({ from, selector, patienceMs }: Watch): void {
  const text = (): string => document.querySelector(selector)?.textContent ?? "";
  const before = text();
  let startMs = from ? Number.NaN : 0;
  const start = ({ timeStamp }: Event): void => {
    startMs = timeStamp;
  };
  if (from === "change") {
    // A file input that is not in the document sends its events nowhere else.
    const { click } = HTMLInputElement.prototype;
    HTMLInputElement.prototype.click = function (this: HTMLInputElement) {
      this.addEventListener(from, start, { capture: true, once: true });
      click.call(this);
    };
  } else if (from) addEventListener(from, start, { capture: true, once: true });
  (window as Timed).paintedMs = new Promise((painted, failed) => {
    const giveUp = setTimeout(() => failed(new Error(`${selector} did not change.`)), patienceMs);
    // Asking for every frame would take processor time from the work being timed.
    const changes = new MutationObserver(() => {
      changes.disconnect();
      requestAnimationFrame(onFrame);
    });
    const onFrame = (): void => {
      if (text() === "" || text() === before)
        return void changes.observe(document, { subtree: true, childList: true, characterData: true });
      clearTimeout(giveUp);
      // A task posted from a frame's callback runs after that frame's layout and paint.
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => painted(performance.now() - startMs);
      port2.postMessage(null);
    };
    requestAnimationFrame(onFrame);
  });
}

const paintedMs = (page: Page): Promise<number> => page.evaluate(() => (window as Timed).paintedMs ?? Number.NaN);

/** From the input that `act` makes to the frame that shows new text in `selector`. */
export async function inputToPaintMs(
  page: Page,
  from: Watch["from"],
  selector: string,
  act: () => Promise<unknown>,
): Promise<number> {
  await page.evaluate(watchInPage, { from, selector, patienceMs: PATIENCE_MS });
  await act();
  return paintedMs(page);
}

/** From a click on the first screen to the run's plot. A page load comes first, so that the run is not in memory. */
export async function openingMs(page: Page, address: string, runId: string): Promise<number> {
  await page.goto(address);
  const link = page.locator(`main a[href$="${runId}"]`).first();
  await link.hover();
  return inputToPaintMs(page, "click", PLOT_LABELS, () => link.click());
}

/** Each edit raises the highest power of the run, so the worst case shown for the clause must follow. */
export async function editMs(page: Page, { configurations }: Run, turn: number): Promise<number> {
  const { id, transmitters } = configurations.at(-1) ?? { id: "", transmitters: [] };
  const powerDbm = (transmitters[0]?.powerDbm ?? 0) + (turn + 1) / 10;
  await page.locator(".sheet tr").last().scrollIntoViewIfNeeded();
  await page.getByLabel(`Power, ${id}, Tx 1`, { exact: true }).first().fill(powerDbm.toFixed(2));
  await page.waitForTimeout(PAUSE_MS);
  return inputToPaintMs(page, "keydown", '[aria-label="Worst case per clause"]', () => page.keyboard.press("Enter"));
}

/** From navigation to the frame that shows `selector`, in a new browser profile with nothing cached. */
export async function loadToPaintMs(beside: Page, address: string, selector: string): Promise<number> {
  const page = await beside.context().browser()?.newPage({ viewport: beside.viewportSize() });
  if (!page) throw new Error("The browser has closed.");
  await page.addInitScript(watchInPage, { selector, patienceMs: PATIENCE_MS });
  await page.goto(address);
  return paintedMs(page).finally(() => page.close());
}

/** Waits for an element with this text. Playwright's own search would itself stall a large page for 200 ms. */
export function shown(page: Page, selector: string, text = ""): Promise<JSHandle<HTMLElement | undefined>> {
  return page.waitForFunction(
    (wanted) =>
      [...document.querySelectorAll<HTMLElement>(wanted.selector)].find(({ textContent }) =>
        textContent?.includes(wanted.text),
      ),
    { selector, text },
    { polling: 50, timeout: 2 * PATIENCE_MS },
  );
}

/** The longest that a timer in the page, and a small request to the handler, had to wait during `work`. */
export async function longestStallsMs(
  page: Page,
  work: () => Promise<void>,
): Promise<{ pageMs: number; handlerMs: number }> {
  const timer = await page.evaluateHandle((tickMs) => {
    const seen = { lastMs: performance.now(), longestMs: 0, id: 0 };
    seen.id = window.setInterval(() => {
      seen.longestMs = Math.max(seen.longestMs, performance.now() - seen.lastMs);
      seen.lastMs = performance.now();
    }, tickMs);
    return seen;
  }, TICK_MS);
  const cookie = (await page.context().cookies()).map(({ name, value }) => `${name}=${value}`).join("; ");
  let [working, handlerMs] = [true, 0];
  const keepAsking = async (): Promise<void> => {
    while (working) {
      const startMs = performance.now();
      const response = await fetch(new URL("/api/lab", page.url()), { headers: { cookie } });
      if (!response.ok) throw new Error(`The handler answered ${response.status}.`);
      await response.arrayBuffer();
      handlerMs = Math.max(handlerMs, performance.now() - startMs);
      await delay(2 * TICK_MS);
    }
  };
  const stop = (): void => {
    working = false;
  };
  await Promise.all([keepAsking(), work().finally(stop)]);
  const pageMs = await timer.evaluate(({ id, longestMs }) => {
    clearInterval(id);
    return longestMs;
  });
  return { pageMs, handlerMs };
}
