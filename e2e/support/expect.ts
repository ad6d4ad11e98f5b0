import { expect as base, type ExpectMatcherState, type Locator, type MatcherReturnType } from "@playwright/test";

function toBecome(state: "visible" | "hidden", opposite: "visible" | "hidden") {
  return async function (
    this: ExpectMatcherState,
    locator: Locator,
    { timeout = this.timeout }: { timeout?: number } = {},
  ): Promise<MatcherReturnType> {
    try {
      await locator.waitFor({ state: this.isNot ? opposite : state, timeout });
      return { pass: !this.isNot, message: () => "" };
    } catch (error) {
      return { pass: this.isNot, message: () => (error as Error).message };
    }
  };
}

/**
 * Playwright's own `toBeVisible` and `toBeHidden` describe the whole page at every poll, in case it is the last, and
 * so slow the work that they wait for. `waitFor` tests the same condition without that.
 */
export const expect = base.extend({
  toBeVisible: toBecome("visible", "hidden"),
  toBeHidden: toBecome("hidden", "visible"),
});
