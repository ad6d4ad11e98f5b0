import { expect, test } from "vitest";
import { calloutOffset } from "./callout-offset.ts";
import { highestMarker, leastMarginMarker, markerAt, markerBeside, markerNear, nextPeak } from "./markers.ts";

const axis = (from, to) => ({ title: "", unit: "dB", range: [from, to] });
const figureOf = (series, from = 0, to = 10_000) => ({
  title: "",
  x: axis(from, to),
  y: axis(-100, 0),
  series,
  guides: [],
});

// A floor of −80 with a ripple of 2 dB, and spikes. Two of them would share a pixel. The limit is −30 from 2000 on.
const SPIKES = { 1000: -10, 5000: -25, 5002: -40, 7000: -40, 10000: -50 };
const x = Array.from({ length: 10_001 }, (_, index) => index);
const y = x.map((at) => SPIKES[at] ?? -80 + 2 * (at % 2));
const trace = {
  kind: "trace",
  name: "Measured",
  x,
  y,
  marginsDb: y.map((level, at) => (at < 2000 ? Number.NaN : -30 - level)),
};
const figure = figureOf([trace, { kind: "limit", name: "Limit", x: [2000, 10_000], y: [-30, -30] }]);

test("next peak walks down every spike of the whole trace, and takes no ripple for one", () => {
  const visited = [];
  for (let marker = highestMarker(figure); marker; marker = nextPeak(figure, marker))
    visited.push([marker.x, marker.marginDb]);
  expect(visited).toEqual([
    [1000, Number.NaN],
    [5000, -5],
    [5002, 10],
    [7000, 10],
    [10_000, 20],
  ]);
});

test("searches keep to the view", () => {
  expect(leastMarginMarker(figure)).toMatchObject({ x: 5000, marginDb: -5 });
  expect(leastMarginMarker(figureOf([trace], 0, 1500))).toBeUndefined();
  expect(highestMarker(figureOf([trace], 6000, 9000))).toMatchObject({ x: 7000, y: -40 });
});

test("a marker lands on a measured point, never on the limit", () => {
  expect(markerNear(figure, { left: 0, top: 0, width: 100, height: 100 }, [99, 30])).toMatchObject({
    x: 10_000,
    y: -50,
  });
  const marker = markerAt(figure, { x: 5001.6 });
  expect(marker).toMatchObject({ x: 5002, y: -40 });
  expect(markerBeside(figure, marker, -1)).toMatchObject({ x: 5001, y: -78, marginDb: 48 });
});

test("a callout keeps off the other points", () => {
  const spots = [20, 30, 40].flatMap((across) => [-20, -35, -50].map((level) => [across, level]));
  const points = { kind: "points", name: "", x: spots.map(([across]) => across), y: spots.map(([, level]) => level) };
  const callout = { x: 30, y: -35, text: "", failing: false };
  const [dx, dy] = calloutOffset(
    { ...figureOf([points], 0, 100), callout },
    { width: 500, height: 200 },
    { width: 140, height: 34 },
  );
  const covered = spots.filter(
    ([across, level]) => Math.abs(5 * across - 150 - dx) < 74 && Math.abs(-2 * level - 70 - dy) < 21,
  );
  expect(covered).toEqual([]);
});
