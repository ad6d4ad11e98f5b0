import type { Figure } from "@maskbench/rules/plots";
import { lazy, type ReactElement, type ReactNode, Suspense } from "react";
import { Panel } from "../ui/layout.tsx";
import "./plot.css";

/** plotly.js is most of the renderer's weight, and the first screen does not need it. */
const PlotCanvas = lazy(() => import("./PlotCanvas.tsx"));

export interface PlotProps {
  figure: Figure;
  /** Shown under the plot, beside its own tools. */
  controls?: ReactNode;
  /** For one of several. */
  compact?: boolean;
}

export function Plot(props: PlotProps): ReactElement {
  return (
    <div className={props.compact ? "plot compact" : "plot"}>
      <Panel resetOn={props.figure}>
        <Suspense>
          <PlotCanvas {...props} />
        </Suspense>
      </Panel>
    </div>
  );
}
