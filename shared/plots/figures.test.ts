import { describe, expect, test } from "vitest";
import { type CheckName, evaluate, readingsAt } from "../index.ts";
import { buildRun, type Draft, judged, lone, stabilityRows, withMask } from "../testing/runs.ts";
import { BLOCK, block, log10, sweep } from "../testing/traces.ts";
import { type Figure, figuresFor, overlayFigure, type SeriesKind, tracesOf } from "./index.ts";

function plotted(check: CheckName, draft: Draft, transmitter?: number) {
  const { run, evidence } = buildRun(draft);
  const evaluation = evaluate(run, evidence);
  const result = evaluation.checks.find((one) => one.check === check) ?? expect.unreachable();
  const figures = figuresFor(result, run, evaluation, transmitter);
  return { figures, figure: figures[0], traces: tracesOf(result, evaluation, transmitter) };
}

const near = (value: number) => expect.closeTo(value, 6);
const seriesOf = (figure: Figure | undefined, kind: SeriesKind) =>
  figure?.series.filter((one) => one.kind === kind) ?? [];

describe("a reading's trace", () => {
  test("the OBW is shaded between its 99 % edges", () => {
    expect(plotted("obw", lone(withMask())).figure).toMatchObject({
      shaded: { from: near(4965 - BLOCK.obwMHz / 2), to: near(4965 + BLOCK.obwMHz / 2) },
      guides: [4940, 4990, 4955, 4975].map((at) => ({ at })),
    });
  });

  test("the band check labels the edge that leaves the band", () => {
    const { figure } = plotted("band", lone(withMask(block({ centreMHz: 4983 })), { centreMHz: 4983 }));
    expect(figure?.callout).toMatchObject({ x: near(4983 + BLOCK.obwMHz / 2), failing: true });
  });

  test("the PSD is the chosen transmitter's own, in its window", () => {
    const narrow = block({ centreMHz: 4960, halfWidthMHz: 0.5, levelDbm: -20, stepHz: 1e4 });
    const { figure, traces } = plotted(
      "psd",
      { configurations: [{ transmitters: [withMask(), withMask(narrow)] }] },
      2,
    );
    expect(figure).toMatchObject({
      title: "Power spectral density: c1, Tx 2",
      shaded: { from: expect.closeTo(4959.5, 1), to: expect.closeTo(4960.5, 1) },
      callout: { text: expect.stringContaining("−13.01 dBm/MHz") },
    });
    expect(traces.map(({ raw }) => raw)).toEqual([narrow]);
  });

  test("the power shades the channel, and synthetic data is stamped", () => {
    expect(plotted("power", { ...lone(withMask()), synthetic: true }).figure).toMatchObject({
      shaded: { from: 4955, to: 4975, label: `Channel power ${BLOCK.powerDbm.toFixed(2)} dBm` },
      stamp: "Synthetic data",
    });
  });

  test.each(["power", "psd", "obw", "band", "papr", "spurious", "stability"] as const)(
    "typed or absent, %s has no plot",
    (check) => {
      const typed = withMask(block(), { powerDbm: 9, psdDbm: -3, obwMHz: 16, paprDb: 9 });
      expect(plotted(check, lone(typed))).toMatchObject({ figures: [], traces: [] });
    },
  );
});

describe("spurious", () => {
  const swept = (...sweeps: Parameters<typeof sweep>[0][]): Draft =>
    lone(withMask(block(), { traces: sweeps.map((shape) => ({ role: "spurious", data: sweep(shape) })) }));

  test("a narrow RBW is raised, and nothing inside 150 % is judged", () => {
    const { figure } = plotted(
      "spurious",
      swept({ toMHz: 6000, spikes: { 4960: 0 } }, { fromMHz: 6000, rbwHz: 2e4, spikes: { 9930: -57 } }),
    );
    expect(figure?.x).toMatchObject({ range: [30, 40_000], log: true });
    expect(seriesOf(figure, "trace").map(({ name, y }) => [name, y[0]])).toEqual([
      // The mask trace sets aside the points at 4930 and 5000 MHz, which cuts the first sweep in three.
      ...Array(3).fill(["Prescan", -80]),
      ["Prescan, raised for the RBW", -70],
    ]);
    expect(seriesOf(figure, "limit")).toMatchObject([
      { x: [30, 4935, Number.NaN, 4995, 40_000], y: [-50, -50, Number.NaN, -50, -50] },
    ]);
    expect(seriesOf(figure, "undecided")).toMatchObject([{ x: [9930], y: [-47], marginsDb: [-3] }]);
    expect(figure?.callout).toMatchObject({ x: 9930, y: -47, failing: false });
  });

  test("a peak sweep's point is drawn as failing only if it is over by more than 13 dB", () => {
    const { figure } = plotted("spurious", swept({ spikes: { 2480: -38, 9930: -36, 14900: -45, 19860: -30 } }));
    expect(seriesOf(figure, "failing")).toMatchObject([{ x: [9930, 19_860] }]);
    expect(seriesOf(figure, "undecided")).toMatchObject([{ x: [2480, 14_900] }]);
    expect(figure?.callout).toMatchObject({ x: 19_860, failing: true });
  });

  test("a raise for the duty cycle is named as that", () => {
    const final = sweep({ fromMHz: 9900, toMHz: 9960, stepHz: 1e5, detector: "rms" });
    const traces = [
      { role: "mask", data: block(), gated: true },
      { role: "spurious", data: final },
    ] as const;
    const { figure } = plotted("spurious", lone({ dutyCycle: 0.1, traces: [...traces] }));
    expect(seriesOf(figure, "final").map(({ name, y }) => [name, y[0]])).toEqual([
      ["Final, raised for the duty cycle", -70],
    ]);
    expect(figure?.y.title).toBe("Level (dBm)");
  });

  test("what a final has set aside is drawn apart, and not as failing", () => {
    const final = { fromMHz: 9900, toMHz: 9960, stepHz: 1e5, detector: "rms" } as const;
    const { figure } = plotted("spurious", swept({ levelDbm: -80, spikes: { 9930: -45, 14900: -48 } }, final));
    expect(seriesOf(figure, "undecided")).toMatchObject([{ x: [14_900] }]);
    expect(seriesOf(figure, "failing")).toEqual([]);
    expect(seriesOf(figure, "final").map(({ name, x }) => [name, x[0]])).toEqual([["Final", 9900]]);
    const highest = (kind: "trace" | "set-aside") =>
      Math.max(...seriesOf(figure, kind).flatMap(({ y }) => Array.from(y)));
    expect([highest("set-aside"), highest("trace")]).toEqual([-45, -48]);
  });

  test("the axis is the run's search range, widened to show a failure outside it", () => {
    const draft = { ...swept({ spikes: { 30000: -40 } }), practice: { spuriousFromMHz: 100, spuriousToMHz: 26_000 } };
    expect(plotted("spurious", draft).figure?.x.range).toEqual([100, 30_000]);
  });
});

describe("stability", () => {
  test("drift is drawn against each variable, with every row on some figure", () => {
    const rows = stabilityRows().map((row, index) => ({ ...row, driftPpm: index }));
    const corner = { temperatureC: -30, voltagePercent: 85, driftPpm: -9 };
    const { figures } = plotted("stability", { ...lone(withMask()), stability: [...rows, corner] });
    expect(figures).toMatchObject([
      {
        series: [
          { x: [-30, 20, 50], y: [0, 1, 2] },
          { name: "85 % voltage", x: [-30], y: [-9] },
        ],
        callout: { x: -30, y: -9 },
      },
      { series: [{ x: [85, 100, 115], y: [3, 1, 4] }], callout: undefined },
    ]);
  });

  test("rows with edges are drawn as the margin to the band edge", () => {
    const stability = [{ temperatureC: 50, voltagePercent: 100, lowerEdgeMHz: 4942, upperEdgeMHz: 4990.5 }];
    expect(plotted("stability", { ...lone({}), stability }).figures).toMatchObject([
      { y: { unit: "MHz" }, series: [{ x: [50], y: [-0.5] }], callout: { failing: true } },
    ]);
  });
});

describe("an overlay", () => {
  function overlaid(configurations: Draft["configurations"]): Figure | undefined {
    const evaluation = judged({ configurations });
    const entries = evaluation.checks
      .filter(({ check }) => check === "mask")
      .map((result) => ({
        name: `${result.configuration}`,
        result,
        readings: readingsAt(evaluation, result) ?? expect.unreachable(),
      }));
    return overlayFigure("Overlay", entries);
  }

  test("each trace is held to its own reference and centre, under one limit line", () => {
    const shifted = block({ centreMHz: 4960, levelDbm: -20, spikes: { 4995: -58 } });
    const figure = overlaid([{ transmitters: [withMask()] }, { centreMHz: 4960, transmitters: [withMask(shifted)] }]);
    expect(seriesOf(figure, "trace").map(({ x, y }) => [x[0], Math.max(...Array.from(y))])).toEqual([
      [-40, 0],
      [-35, 0],
    ]);
    expect(seriesOf(figure, "limit")).toHaveLength(1);
    expect(seriesOf(figure, "failing")).toMatchObject([{ x: [35], y: [-38], marginsDb: [-2] }]);
    expect(figure?.callout).toEqual({ x: 35, y: -38, text: "Margin −2.00 dB at 4995.000 MHz (c2)", failing: true });
  });

  test("unlike bandwidths are drawn in percent, with a line for each class", () => {
    const strong = withMask(block({ halfWidthMHz: 4, levelDbm: 5 }));
    const figure = overlaid([{ transmitters: [withMask()] }, { bandwidthMHz: 10, transmitters: [strong] }]);
    expect(figure?.x).toMatchObject({ unit: "%", range: [-400, 400] });
    const highFloorDb = 55 + (5 + 10 * log10(8.1 / 0.2) - 30);
    expect(seriesOf(figure, "limit").map(({ x, y }) => [x[0], y[0]])).toEqual([
      [-400, -40],
      [-400, near(-highFloorDb)],
    ]);
  });

  test("no trace gives no figure", () => {
    expect(overlaid([{ transmitters: [{}] }])).toBeUndefined();
  });
});
