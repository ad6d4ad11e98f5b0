import { useComputedColorScheme } from "@mantine/core";
import { type Marker, markerNear } from "@maskbench/rules/internal";
import type { Figure } from "@maskbench/rules/plots";
import Plotly from "plotly.js/lib/core";
import { type MouseEvent, type ReactElement, useEffect, useRef, useState } from "react";
import { useErrorBoundary } from "react-error-boundary";
import { type Markers, plotData, plotLayout, thinned } from "./plotly-figure.ts";

export type View = Partial<Record<"x" | "y", [number, number]>>;

interface PlotFrameProps {
  /** With the ranges to show. */
  figure: Figure;
  markers: Markers;
  onZoom(view: View): void;
  onPlace(marker: Marker): void;
  onDoubleClick(): void;
}

const CONFIG = { displayModeBar: false, showTips: false, doubleClick: false } as const;
const REDRAW_DELAY_MS = 60;

/** The ranges that a drag left on screen, in data units. */
function viewAfter(change: Record<string, unknown>, figure: Figure): View {
  const rangeOf = (axis: "x" | "y"): View => {
    const ends = [0, 1].map((end) => change[`${axis}axis.range[${end}]`]).filter((end) => typeof end === "number");
    return ends.length === 2 ? { [axis]: ends.map((end) => (figure[axis].log ? 10 ** end : end)) } : {};
  };
  return { ...rangeOf("x"), ...rangeOf("y") };
}

/** The drawing itself, which fills its parent. */
export function PlotFrame({ figure, markers, onZoom, onPlace, onDoubleClick }: PlotFrameProps): ReactElement {
  const frame = useRef<HTMLDivElement>(null);
  const drawnTitle = useRef<string>(undefined);
  const scheme = useComputedColorScheme("light");
  const { showBoundary } = useErrorBoundary();
  const [size, setSize] = useState<{ width: number; height: number }>();

  // biome-ignore lint/correctness/useExhaustiveDependencies: `onZoom` follows from the figure.
  useEffect(() => {
    if (!size) return;
    const element = frame.current as HTMLElement;
    const draw = async (): Promise<void> => {
      const shown = thinned(figure);
      const [data, layout] = [plotData(shown, scheme), plotLayout(shown, scheme, size, markers)];
      const plot = await Plotly.react(element, data, layout, CONFIG);
      plot.removeAllListeners("plotly_relayout");
      plot.on("plotly_relayout", (change) => {
        const view = viewAfter({ ...change }, figure);
        if (view.x || view.y) onZoom(view);
      });
    };
    // An edit's margins are painted first; the plot that it changed follows.
    const timer = setTimeout(
      () => draw().catch(showBoundary),
      drawnTitle.current === figure.title ? REDRAW_DELAY_MS : 0,
    );
    drawnTitle.current = figure.title;
    return () => clearTimeout(timer);
  }, [figure, markers, scheme, size]);

  useEffect(() => {
    const element = frame.current as HTMLElement;
    const observer = new ResizeObserver(() => {
      if (element.clientWidth > 0) setSize({ width: element.clientWidth, height: element.clientHeight });
    });
    observer.observe(element);
    return () => {
      observer.disconnect();
      Plotly.purge(element);
    };
  }, []);

  const place = ({ target, clientX, clientY }: MouseEvent): void => {
    // plotly.js lays this over the plotting area.
    const area = (target as Element).closest(".nsewdrag")?.getBoundingClientRect();
    if (!area) return;
    const { left, top, width, height } = area;
    const marker = markerNear(figure, { left, top, width, height }, [clientX, clientY]);
    if (marker) onPlace(marker);
  };

  return (
    // biome-ignore lint/a11y/useKeyWithClickEvents: the marker's buttons and field do the same by keyboard.
    <div
      ref={frame}
      className="plot-frame"
      role="img"
      aria-label={[figure.title, figure.callout?.text].filter(Boolean).join(". ")}
      onClick={place}
      onDoubleClick={onDoubleClick}
    />
  );
}
