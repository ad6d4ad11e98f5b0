// A Figure in plotly.js's terms.
import { marginText } from "@maskbench/rules";
import { calloutOffset, type Marker } from "@maskbench/rules/internal";
import { type Axis, type Figure, type Guide, type Series, type SvgSize, thin } from "@maskbench/rules/plots";
import type { Data, Layout } from "plotly.js";

export type Scheme = "light" | "dark";

export interface Markers {
  active?: Marker;
  /** What a delta is read from. */
  reference?: Marker;
}

const COLOURS = {
  light: {
    paper: "#ffffff",
    text: "#1b2430",
    dim: "#5a6575",
    grid: "#e9ecf1",
    limit: "#b3211a",
    band: "#805300",
    shade: "#235ca91c",
    traces: ["#235ca9", "#c2620a", "#14804a", "#8443c4", "#0b7f91", "#b5347d"],
  },
  dark: {
    paper: "#1b1f26",
    text: "#e2e6ec",
    dim: "#a3adbb",
    grid: "#2a303a",
    limit: "#ff8278",
    band: "#f0c565",
    shade: "#8db9f226",
    traces: ["#74abf2", "#f5a35c", "#62d293", "#c49cf5", "#5fd0e0", "#f28cc4"],
  },
};
type Colours = (typeof COLOURS)[Scheme];
const COLUMNS = 1200;
/** Room for one row of legend and the usual labels. Where they need more, plotly.js draws the whole plot a second time. */
const MARGIN = { l: 54, r: 14, t: 42, b: 46 };
const LINE_PX = 15;

/** plotly.js reads tags and links in text, and users' text must stay text. */
function plain(text: string): string {
  return text.replace(/&/g, "&amp;").replace(/</g, "&lt;").replace(/>/g, "&gt;");
}

const onAxis = (axis: Axis, value: number): number => (axis.log ? Math.log10(value) : value);

function look({ kind }: Series, traceIndex: number, colours: Colours): object {
  const colour = colours.traces[traceIndex % colours.traces.length];
  return {
    trace: { mode: "lines", line: { color: colour, width: 1.2 } },
    final: { mode: "lines", line: { color: colours.traces[1], width: 2.4 } },
    "set-aside": { mode: "lines", line: { color: colours.dim, width: 1 }, opacity: 0.6 },
    context: { mode: "lines", line: { color: colours.dim, width: 1, dash: "dot" } },
    limit: {
      mode: "lines",
      line: { color: colours.limit, width: 1.6, simplify: false },
      hoverinfo: "skip",
      hovertemplate: undefined,
    },
    failing: {
      mode: "markers",
      marker: { color: colours.limit, symbol: "x-thin", size: 5, line: { color: colours.limit, width: 1 } },
      hoverinfo: "skip",
      hovertemplate: undefined,
    },
    undecided: {
      mode: "markers",
      marker: { color: colours.band, symbol: "circle-open", size: 5 },
      hoverinfo: "skip",
      hovertemplate: undefined,
    },
    points: { mode: "lines+markers", line: { color: colour, width: 1 }, marker: { color: colour, size: 7 } },
  }[kind];
}

/** Points are thinned for the range on screen, so zooming in brings them all back. */
export function thinned(figure: Figure): Figure {
  const series = figure.series.map((whole) => {
    const kept = thin(whole, figure.x, COLUMNS);
    const pick = (values: ArrayLike<number>): number[] => kept.map((index) => values[index] ?? Number.NaN);
    return { ...whole, x: pick(whole.x), y: pick(whole.y), marginsDb: whole.marginsDb && pick(whole.marginsDb) };
  });
  return { ...figure, series };
}

export function plotData(figure: Figure, scheme: Scheme): Data[] {
  const coloured = figure.series.filter(({ kind }) => kind === "trace" || kind === "points");
  const names = [...new Set(coloured.map(({ name }) => name))];
  return figure.series.map((series, position) => {
    const margin = (index: number): string => {
      const marginDb = series.marginsDb?.[index] ?? Number.NaN;
      return Number.isNaN(marginDb) ? "" : `<br><b>Margin ${marginText(marginDb)}</b>`;
    };
    return {
      type: "scatter",
      name: plain(series.name),
      showlegend: figure.series.findIndex(({ name }) => name === series.name) === position,
      legendgroup: series.name,
      x: series.x,
      y: series.y,
      text: Array.from(series.x, (_, index) => margin(index)),
      hovertemplate: `%{x:.3~f} ${figure.x.unit}<br>%{y:${figure.y.log ? ".3~g" : ".2f"}} ${figure.y.unit}%{text}<extra></extra>`,
      ...look(series, Math.max(0, names.indexOf(series.name)), COLOURS[scheme]),
    } as Data;
  });
}

function guideShape({ axis, at, kind }: Guide, colours: Colours): object {
  const line = {
    color: kind === "band" ? colours.band : colours.dim,
    width: 1,
    dash: kind === "band" ? "dash" : "dot",
  };
  const ends =
    axis === "x" ? { x0: at, x1: at, yref: "paper", y0: 0, y1: 1 } : { y0: at, y1: at, xref: "paper", x0: 0, x1: 1 };
  return { type: "line", layer: "between", line, ...ends };
}

/** Sweeps run right up to the channel from both sides, so its name goes above the frame. */
const isNamedAbove = ({ axis }: Guide, { x }: Figure): boolean => axis === "x" && x.log === true;

function guideLabel(guide: Guide, figure: Figure, colours: Colours): object {
  const { axis, at, label, kind } = guide;
  const middle = (figure.x.range[0] + figure.x.range[1]) / 2;
  // Channel edges are labelled inward and band edges outward, so that neighbours do not collide.
  const [from, to] = figure.x.range;
  const atFrame = Math.min(at - from, to - at) < (to - from) / 25;
  const toRight = at < middle === (kind !== "band" || atFrame);
  const place =
    axis === "x"
      ? {
          x: onAxis(figure.x, at),
          yref: "paper",
          y: kind === "band" ? 0.97 : 0,
          yanchor: kind === "band" ? "top" : "bottom",
          textangle: -90,
          xanchor: toRight ? "left" : "right",
        }
      : { y: onAxis(figure.y, at), xref: "paper", x: 0, xshift: 16, xanchor: "left", yanchor: "bottom" };
  return {
    text: plain(label),
    showarrow: false,
    font: { size: 10, color: kind === "band" ? colours.band : colours.dim },
    ...place,
    ...(isNamedAbove(guide, figure) && { y: 1, yanchor: "bottom", textangle: 0, xanchor: "center" }),
  };
}

function markerLabels({ x, y }: Figure, { active, reference }: Markers, colours: Colours): object[] {
  return Object.entries({ R: reference, M: active }).flatMap(([text, marker]) =>
    marker
      ? {
          x: onAxis(x, marker.x),
          y: onAxis(y, marker.y),
          text: `<b>${text}</b>`,
          ax: 0,
          ay: -20,
          arrowcolor: colours.text,
          arrowwidth: 1.5,
          arrowhead: 2,
          bgcolor: colours.text,
          font: { size: 10, color: colours.paper },
        }
      : [],
  );
}

function calloutLabel(figure: Figure, area: SvgSize, colours: Colours): object[] {
  const { callout, x, y } = figure;
  if (!callout) return [];
  const lines = callout.text.replace(" at ", "\nat ").replace(" (", "\n(").split("\n");
  const [ax, ay] = calloutOffset(figure, area, {
    width: 6.2 * Math.max(...lines.map(({ length }) => length)) + 8,
    height: LINE_PX * lines.length + 8,
  });
  const colour = callout.failing ? colours.limit : colours.text;
  return [
    {
      x: onAxis(x, callout.x),
      y: onAxis(y, callout.y),
      text: lines.map(plain).join("<br>"),
      ax,
      ay,
      arrowcolor: colour,
      arrowwidth: 1,
      arrowhead: 2,
      bordercolor: colour,
      borderpad: 3,
      bgcolor: colours.paper,
      font: { size: 11, color: colour },
    },
  ];
}

export function plotLayout(figure: Figure, scheme: Scheme, size: SvgSize, markers: Markers = {}): Partial<Layout> {
  const abovePx = figure.guides.some((guide) => isNamedAbove(guide, figure)) ? LINE_PX : 0;
  const margin = { ...MARGIN, t: MARGIN.t + abovePx };
  const area = { width: size.width - margin.l - margin.r, height: size.height - margin.t - margin.b };
  const colours = COLOURS[scheme];
  const axisLook = (axis: Axis): object => ({
    title: { text: plain(axis.title), standoff: 6 },
    type: axis.log ? "log" : "linear",
    range: axis.range.map((value) => onAxis(axis, value)),
    tickformat: "~f",
    gridcolor: colours.grid,
    linecolor: colours.dim,
    zeroline: false,
    automargin: true,
    ...(axis.log && (axis.range[1] / axis.range[0] > 1e4 ? { dtick: 1 } : { minorloglabels: "complete" })),
  });
  const { shaded, stamp, guides } = figure;
  const shade = shaded && {
    type: "rect",
    layer: "below",
    x0: shaded.from,
    x1: shaded.to,
    yref: "paper",
    y0: 0,
    y1: 1,
    fillcolor: colours.shade,
    line: { width: 0 },
    name: plain(shaded.label),
    showlegend: true,
  };
  const stampLabel = stamp && {
    text: plain(stamp),
    xref: "paper",
    yref: "paper",
    x: 1,
    y: 1,
    xshift: -16,
    xanchor: "right",
    yanchor: "top",
    showarrow: false,
    font: { size: 11, color: colours.band },
  };
  return {
    ...size,
    margin,
    font: { family: '"Inter Variable", Arial, sans-serif', size: 11, color: colours.text },
    paper_bgcolor: colours.paper,
    plot_bgcolor: colours.paper,
    hovermode: "closest",
    hoverlabel: { bgcolor: colours.paper, bordercolor: colours.dim, font: { color: colours.text } },
    showlegend: true,
    legend: {
      orientation: "h",
      x: 0,
      y: 1 + abovePx / area.height,
      yanchor: "bottom",
      itemclick: false,
      itemdoubleclick: false,
      tracegroupgap: 0,
    },
    xaxis: axisLook(figure.x),
    yaxis: axisLook(figure.y),
    shapes: [...guides.map((guide) => guideShape(guide, colours)), ...(shade ? [shade] : [])],
    annotations: [
      ...guides.map((guide) => guideLabel(guide, figure, colours)),
      ...calloutLabel(figure, area, colours),
      ...markerLabels(figure, markers, colours),
      ...(stampLabel ? [stampLabel] : []),
    ],
  } as Partial<Layout>;
}
