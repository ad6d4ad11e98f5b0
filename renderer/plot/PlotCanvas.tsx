import { ActionIcon, Group, Modal, Tooltip } from "@mantine/core";
import { useDidUpdate } from "@mantine/hooks";
import { markerAt } from "@maskbench/rules/internal";
import type { Figure } from "@maskbench/rules/plots";
import { Download, Maximize2, Minimize2, ZoomIn, ZoomOut } from "lucide-react";
import { type ReactElement, type ReactNode, useMemo, useRef, useState } from "react";
import { isDialogOpen } from "../ui/dialogs.tsx";
import { MenuButton } from "../ui/MenuButton.tsx";
import { MarkerBar } from "./MarkerBar.tsx";
import { PlotFrame, type View } from "./PlotFrame.tsx";
import type { Markers } from "./plotly-figure.ts";
import { savePlot } from "./save-plot.ts";

export interface PlotProps {
  figure: Figure;
  /** Shown under the plot, beside its own tools. */
  controls?: ReactNode;
  /** For one of several. */
  compact?: boolean;
}

const ZOOM_STEP = 3;
/** Under the dialogs, so that the manual opens over it. */
const FULL_WINDOW_LAYER = 190;

function zoomedIn({ x }: Figure, on: number | undefined): View {
  const [from, to] = x.range;
  const closer = (end: number): number => {
    if (x.log) return (on ?? Math.sqrt(from * to)) ** (1 - 1 / ZOOM_STEP) * end ** (1 / ZOOM_STEP);
    return (on ?? (from + to) / 2) * (1 - 1 / ZOOM_STEP) + end / ZOOM_STEP;
  };
  return { x: [closer(from), closer(to)] };
}

/** A plot with its zoom, its markers and its tools, in place or across the whole window. */
export function PlotCanvas({ figure: whole, controls }: PlotProps): ReactElement {
  const { title } = whole;
  const [zoom, setZoom] = useState<View & { title?: string }>({});
  const { x = whole.x.range, y = whole.y.range } = zoom.title === title ? zoom : {};
  const zoomTo = (view: View): void => setZoom({ x, y, ...view, title });
  const figure = useMemo(() => ({ ...whole, x: { ...whole.x, range: x }, y: { ...whole.y, range: y } }), [whole, x, y]);

  const [placed, setPlaced] = useState<Markers & { title?: string }>({});
  // Read again from the figure, so that an edit never leaves a stale level or margin.
  const markers = useMemo((): Markers => {
    const { active, reference } = placed.title === title ? placed : {};
    return { active: active && markerAt(whole, active), reference: reference && markerAt(whole, reference) };
  }, [whole, title, placed]);
  const mark = (next: Markers): void => setPlaced({ ...markers, ...next, title });

  const [full, setFull] = useState(false);
  const sizeButton = useRef<HTMLButtonElement>(null);
  useDidUpdate(() => sizeButton.current?.focus(), [full]);
  const sizeLabel = full ? "Leave the full window" : "Fill the window";

  const plot = (
    <>
      <PlotFrame
        figure={figure}
        markers={markers}
        onZoom={zoomTo}
        onPlace={(active) => mark({ active })}
        onDoubleClick={() => setZoom({})}
      />
      <MarkerBar figure={figure} markers={markers} onChange={mark} />
      <Group gap={4} className="plot-tools" wrap="nowrap">
        {controls}
        <span className="spacer" />
        <Tooltip label="Zoom in on the marker or the worst point, or drag across the plot">
          <ActionIcon
            aria-label="Zoom in"
            onClick={() => zoomTo(zoomedIn(figure, (markers.active ?? figure.callout)?.x))}
          >
            <ZoomIn size={15} />
          </ActionIcon>
        </Tooltip>
        <Tooltip label="Show the whole plot">
          <ActionIcon aria-label="Show the whole plot" disabled={zoom.title !== title} onClick={() => setZoom({})}>
            <ZoomOut size={15} />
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
        <ActionIcon
          ref={sizeButton}
          className="plot-size"
          title={sizeLabel}
          aria-label={sizeLabel}
          data-autofocus={full || undefined}
          onClick={() => setFull(!full)}
        >
          {full ? <Minimize2 size={15} /> : <Maximize2 size={15} />}
        </ActionIcon>
      </Group>
    </>
  );
  if (!full) return plot;
  return (
    <Modal
      opened
      fullScreen
      title={title}
      onClose={() => isDialogOpen() || setFull(false)}
      lockScroll={false}
      returnFocus={false}
      closeButtonProps={{ "aria-label": "Close" }}
      transitionProps={{ duration: 0 }}
      zIndex={FULL_WINDOW_LAYER}
    >
      <div className="plot full">{plot}</div>
    </Modal>
  );
}
