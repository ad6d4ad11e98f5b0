import { expect, test } from "vitest";
import { deviationRows } from "./remarks.ts";

test("a deviation is printed with no more reach than it has", () => {
  const rows = deviationRows([
    { code: "covered-elsewhere", powerOnly: true, reason: "The worst case was plotted." },
    { code: "loss-not-covered", kind: "loss-falls-short", reason: "The table starts at 50 MHz." },
  ]);
  expect(rows.map((cells) => cells.slice(1, 3).map(({ text }) => text))).toEqual([
    ["Not tested in this configuration", "Only configurations planned as power only"],
    ["Path loss does not reach far enough", "Whole run"],
  ]);
});
