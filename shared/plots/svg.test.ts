import { describe, expect, it } from "vitest";
import type { Figure, Series } from "./figure.ts";
import { figureSvg } from "./svg.ts";
import { ticks } from "./svg-axes.ts";

const SIZE = { width: 500, height: 220 };

function draw(changes: Partial<Figure>): string {
  const x = { title: "Frequency", unit: "MHz", range: [0, 100] as [number, number] };
  return figureSvg({ title: "Plot", x, y: { ...x, title: "Level" }, series: [], guides: [], ...changes }, SIZE);
}

function boxes(svg: string): { left: number; top: number; right: number; bottom: number }[] {
  return [...svg.matchAll(/<rect x="(.+?)" y="(.+?)" width="(.+?)" height="(.+?)"/g)].map((match) => {
    const [left = 0, top = 0, width = 0, height = 0] = match.slice(1).map(Number);
    return { left, top, right: left + width, bottom: top + height };
  });
}

const frameOf = (svg: string) => boxes(svg)[0] ?? expect.unreachable();
const firstPath = (svg: string): string => /<path d="([^"]+)"[^>]* stroke-linejoin/.exec(svg)?.[1] ?? "";
const pointsOf = (svg: string): number[][] =>
  [...firstPath(svg).matchAll(/[ML](\S+) ([^ML]+)/g)].map((match) => match.slice(1).map(Number));
const trace = (x: number[], y: number[], name = "trace"): Series => ({ kind: "trace", name, x, y });

describe("figureSvg", () => {
  it("keeps a one-point peak among 100,001 points", () => {
    const x = Array.from({ length: 100_001 }, (_, index) => index / 1000);
    const y = x.map((_, index) => (index === 31_337 ? 100 : 10 + (index % 7)));
    const svg = draw({ series: [trace(x, y)] });
    const points = pointsOf(svg);
    expect(points.length).toBeLessThan(2000);
    expect(Math.min(...points.map(([, pointY = 0]) => pointY))).toBe(frameOf(svg).top);
  });

  it("puts the geometric mean in the middle of a log axis", () => {
    const x = { title: "f", unit: "MHz", range: [10, 1000] as [number, number], log: true };
    const svg = draw({ x, series: [trace([10, 100, 1000], [1, 50, 3])] });
    const { left, right } = frameOf(svg);
    expect(pointsOf(svg).map(([pointX]) => pointX)).toEqual([left, (left + right) / 2, right]);
    expect(ticks(x, 10)).toEqual([10, 20, 50, 100, 200, 500, 1000]);
  });

  it("breaks a line at NaN and writes only finite numbers", () => {
    const svg = draw({ series: [trace([0, 10, 20, 30, 40], [5, 5, Number.NaN, 5, Number.NEGATIVE_INFINITY])] });
    expect(firstPath(svg).match(/M/g)).toHaveLength(2);
    expect(svg).not.toMatch(/NaN|Infinity/);
  });

  it("clips a line to the frame only if it leaves it", () => {
    expect(draw({ series: [trace([0, 100], [0, 100])] })).not.toContain("clip");
    expect(draw({ series: [trace([0, 100], [-1, 100])] })).toMatch(/<g clip-path="[^"]+"><path [^>]* stroke-linejoin/);
  });

  it("tells traces apart by dash", () => {
    const svg = draw({ series: ["a", "b", "c", "d"].map((name) => trace([0, 100], [5, 5], name)) });
    expect(new Set(svg.match(/stroke-dasharray="[^"]+"/g)).size).toBe(3);
  });

  it.each([0, 100, 140].flatMap((x) => [-20, 0, 100].map((y) => ({ x, y }))))(
    "keeps the callout for ($x, $y) inside the frame",
    (point) => {
      const svg = draw({ callout: { ...point, text: "Margin −1.00 dB at 4990.000 MHz", failing: true } });
      const [frame, box] = [frameOf(svg), boxes(svg).at(-1) ?? expect.unreachable()];
      const clearances = [
        box.left - frame.left,
        box.top - frame.top,
        frame.right - box.right,
        frame.bottom - box.bottom,
      ];
      expect(Math.min(...clearances)).toBeGreaterThan(0);
    },
  );

  it("stacks the names of guides that are close together", () => {
    const svg = draw({
      guides: [
        { axis: "x", at: 50, label: "Band edge", kind: "band" },
        { axis: "x", at: 51, label: "Channel edge", kind: "channel" },
      ],
    });
    const [band = 0, channel = 0] = [...svg.matchAll(/ y="([^"]+)"[^>]*>\w+ edge</g)].map(([, y]) => Number(y));
    expect(Math.abs(band - channel)).toBeGreaterThanOrEqual(7);
  });

  it("gives series of one name one look and one legend entry", () => {
    const svg = draw({ series: [trace([0, 40], [5, 5], "Sweeps"), trace([60, 100], [5, 5], "Sweeps")] });
    expect(svg.match(/>Sweeps</g)).toHaveLength(1);
    expect(svg).not.toContain("stroke-dasharray");
  });

  it.each([
    [500, 280, "0 0 500 280"],
    [1600, 280, "0 0 1600 280"],
    [1600, 900, "0 0 560 315"],
  ])("at %d × %d is laid out in %s, so that its lettering stays legible", (width, height, viewBox) => {
    const x = { title: "f", unit: "MHz", range: [0, 1] as [number, number] };
    const svg = figureSvg({ title: "Plot", x, y: x, series: [], guides: [] }, { width, height });
    expect(svg).toContain(`width="${width}" height="${height}" viewBox="${viewBox}"`);
  });

  it("escapes text", () => {
    const text = '<b>"R&S"\u0000';
    const svg = draw({ title: text, stamp: text, series: [trace([0, 1], [0, 1], text)] });
    expect(svg.split("&lt;b&gt;&quot;R&amp;S&quot; <")).toHaveLength(4);
    expect(svg).not.toContain("<b>");
  });
});
