import { expect, test } from "vitest";
import type { CheckResult, TransmitterReadings } from "../index.ts";
import { judged, lone, type TransmitterDraft, withMask } from "../testing/runs.ts";
import { block, log10 } from "../testing/traces.ts";
import { limitLine, maskFigure } from "./mask-figure.ts";

function figureOf(transmitter: TransmitterDraft) {
  const { checks, readings } = judged(lone(transmitter));
  return maskFigure(checks.find(({ check }) => check === "mask") as CheckResult, readings[0] as TransmitterReadings);
}

test.each([
  ["low", 50, 219 * log10(50 / 45), 10],
  ["low", 55, 10 + 242 * log10(1.1), 20],
  ["low", 100, 20 + 31 * log10(100 / 55), 28],
  ["low", 150, 28 + 68 * log10(1.5), 40],
  ["high", 50, 568 * log10(50 / 45), 26],
  ["high", 55, 26 + 145 * log10(1.1), 32],
  ["high", 100, 32 + 31 * log10(100 / 55), 40],
  ["high", 150, 40 + 57 * log10(1.5), 46],
] as const)("the %s-power line steps at %d percent, on both sides", (powerClass, percent, innerDb, outerDb) => {
  const floorDb = powerClass === "low" ? 40 : 46;
  const { x, y } = limitLine(
    { centreMHz: 4965, bandwidthMHz: 20, class: powerClass, referenceDbm: 3, floorDb },
    [4925, 5005],
  );
  const levelsAt = (atMHz: number) => Array.from(y).filter((_, index) => x[index] === atMHz);
  const step = [innerDb, outerDb].map((db) => expect.closeTo(3 - db, 9));
  expect(levelsAt(4965 + percent / 5)).toEqual(step);
  expect(levelsAt(4965 - percent / 5)).toEqual(step.toReversed());
  expect([x[0], x[x.length - 1]]).toEqual([4925, 5005]);
});

test("the figure marks the failing points, labels the worst and draws the edges", () => {
  const figure = figureOf(withMask(block({ spikes: { 4930: -49, 4998: -50, 5000: -47 } })));
  expect(figure?.series.find(({ kind }) => kind === "failing")).toMatchObject({ x: [4930, 5000], marginsDb: [-1, -3] });
  expect(figure?.callout).toEqual({ x: 5000, y: -47, text: "Margin −3.00 dB at 5000.000 MHz", failing: true });
  expect(figure?.guides.map(({ at }) => at)).toEqual([4940, 4990, 4955, 4975, -10]);
});

test("a trace whose class is unknown is drawn alone, and no trace gives no figure", () => {
  expect(figureOf(withMask(block({ rbwHz: undefined })))?.series.map(({ kind }) => kind)).toEqual(["trace"]);
  expect(figureOf({})).toBeUndefined();
});
