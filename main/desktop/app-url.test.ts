import { expect, test } from "vitest";
import { isAppUrl, isLocalUrl } from "./app-url.ts";

test.each([
  ["app://maskbench/#/runs/1", true, true],
  ["app://maskbench/api/runs", true, true],
  ["blob:app://maskbench/0d1c", false, true],
  ["data:image/png;base64,AA==", false, true],
  ["app://maskbench.invalid/", false, false],
  ["app://maskbench@other.invalid/", false, false],
  ["https://other.invalid/app://maskbench/", false, false],
  ["file:///lab/dropped.csv", false, false],
])("%s: may be navigated to %s, loaded %s", (url, navigable, loadable) => {
  expect([isAppUrl(url), isLocalUrl(url)]).toEqual([navigable, loadable]);
});
