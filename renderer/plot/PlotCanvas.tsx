import { ActionIcon, Group, Tooltip, useComputedColorScheme } from "@mantine/core";
import type { Figure } from "@maskbench/rules/plots";
import { Download, Maximize, ZoomIn } from "lucide-react";
import Plotly from "plotly.js/lib/core";
import { type ReactElement, type ReactNode, useEffect, useRef, useState } from "react";
import { useErrorBoundary } from "react-error-boundary";
import { isDialogOpen } from "../ui/dialogs.tsx";
import { MenuButton } from "../ui/MenuButton.tsx";
import { nextFrame, nextTask } from "../ui/slices.tsx";
import { plotData, plotLayout } from "./plotly-figure.ts";
import { savePlot } from "./save-plot.ts";

export interface PlotProps {
  figure: Figure;
  /** Shown under the plot, beside its own tools. */
  controls?: ReactNode;
  /** For one of several. */
  compact?: boolean;
}

type Range = [number, number];
interface View {
  x?: Range;
  y?: Range;
}

const CONFIG = { displayModeBar: false, showTips: false, doubleClick: false } as const;
const BARE: Partial<Figure> = { guides: [], callout: undefined, shaded: undefined, stamp: undefined };
const ZOOM_STEP = 3;
const REDRAW_DELAY_MS = 60;

/** The ranges that a drag left on screen, in data units. */
function viewAfter(change: Record<string, unknown>, figure: Figure): View {
  const rangeOf = (axis: "x" | "y"): View => {
    const ends = [0, 1].map((end) => change[`${axis}axis.range[${end}]`]).filter((end) => typeof end === "number");
    return ends.length === 2 ? { [axis]: ends.map((end) => (figure[axis].log ? 10 ** end : end)) } : {};
  };
  return { ...rangeOf("x"), ...rangeOf("y") };
}

function zoomedIn({ x, callout }: Figure): View {
  const [from, to] = x.range;
  const closer = (end: number): number => {
    if (x.log) return (callout?.x ?? Math.sqrt(from * to)) ** (1 - 1 / ZOOM_STEP) * end ** (1 / ZOOM_STEP);
    return (callout?.x ?? (from + to) / 2) * (1 - 1 / ZOOM_STEP) + end / ZOOM_STEP;
  };
  return { x: [closer(from), closer(to)] };
}

export function PlotCanvas({ figure: whole, controls }: PlotProps): ReactElement {
  const frame = useRef<HTMLDivElement>(null);
  const drawnTitle = useRef<string>(undefined);
  const scheme = useComputedColorScheme("light");
  const { showBoundary } = useErrorBoundary();
  const [zoom, setZoom] = useState<View & { title?: string }>({});
  const { x = whole.x.range, y = whole.y.range } = zoom.title === whole.title ? zoom : {};
  const zoomTo = (view: View): void => setZoom({ x, y, ...view, title: whole.title });
  const figure: Figure = { ...whole, x: { ...whole.x, range: x }, y: { ...whole.y, range: y } };

  // biome-ignore lint/correctness/useExhaustiveDependencies: `figure` and `zoomTo` follow from these.
  useEffect(() => {
    const element = frame.current as HTMLElement;
    let outdated = false;
    // Setting up the axes, thinning a long trace and drawing it each take a task of their own.
    const draw = async (): Promise<void> => {
      if (!element.hasChildNodes()) {
        // What a dialog has just changed is painted first.
        if (isDialogOpen()) await nextFrame();
        if (outdated) return;
        await Plotly.react(element, [], plotLayout({ ...figure, ...BARE }, scheme), CONFIG);
        await nextTask();
      }
      const data = plotData(figure, x, scheme);
      await nextTask();
      if (outdated) return;
      const plot = await Plotly.react(element, data, plotLayout(figure, scheme), CONFIG);
      plot.removeAllListeners("plotly_relayout");
      plot.on("plotly_relayout", (change) => {
        const view = viewAfter({ ...change }, whole);
        if (view.x || view.y) zoomTo(view);
      });
    };
    // An edit's margins are painted first; the plot that it changed follows.
    const timer = setTimeout(
      () => draw().catch(showBoundary),
      drawnTitle.current === whole.title ? REDRAW_DELAY_MS : 0,
    );
    drawnTitle.current = whole.title;
    return () => {
      outdated = true;
      clearTimeout(timer);
    };
  }, [whole, x, y, scheme]);

  useEffect(() => {
    const element = frame.current as HTMLElement;
    const observer = new ResizeObserver(() => {
      const drawn = element.querySelector(".main-svg");
      const stale =
        drawn &&
        (Math.abs(drawn.clientWidth - element.clientWidth) > 1 ||
          Math.abs(drawn.clientHeight - element.clientHeight) > 1);
      if (stale && element.offsetParent) void Plotly.Plots.resize(element);
    });
    observer.observe(element);
    return () => {
      observer.disconnect();
      Plotly.purge(element);
    };
  }, []);

  return (
    <>
      <div
        ref={frame}
        className="plot-frame"
        role="img"
        aria-label={[whole.title, whole.callout?.text].filter(Boolean).join(". ")}
        onDoubleClick={() => setZoom({})}
      />
      <Group gap={4} className="plot-tools" wrap="nowrap">
        {controls}
        <span className="spacer" />
        <Tooltip label="Zoom in on the worst point, or drag across the plot">
          <ActionIcon aria-label="Zoom in" onClick={() => zoomTo(zoomedIn(figure))}>
            <ZoomIn size={15} />
          </ActionIcon>
        </Tooltip>
        <Tooltip label="Show the whole plot">
          <ActionIcon
            aria-label="Show the whole plot"
            disabled={zoom.title !== whole.title}
            onClick={() => setZoom({})}
          >
            <Maximize size={15} />
          </ActionIcon>
        </Tooltip>
        <MenuButton
          bare
          label="Save the plot"
          icon={<Download size={15} />}
          entries={[
            ["Save as PNG", () => savePlot(figure, "png")],
            ["Save as SVG", () => savePlot(figure, "svg")],
          ]}
        />
      </Group>
    </>
  );
}
