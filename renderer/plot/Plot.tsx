import type { ReactElement } from "react";
import { Panel } from "../ui/layout.tsx";
import { onDemand } from "../ui/on-demand.tsx";
import type { PlotProps } from "./PlotCanvas.tsx";
import "./plot.css";

/** plotly.js is most of the renderer's weight, and the first screen does not need it. */
export const PlotCanvas: ReturnType<typeof onDemand<PlotProps>> = onDemand<PlotProps>(
  async () => (await import("./PlotCanvas.tsx")).PlotCanvas,
);

export function Plot(props: PlotProps): ReactElement {
  return (
    <div className={props.compact ? "plot compact" : "plot"}>
      <Panel resetOn={props.figure}>
        <PlotCanvas {...props} />
      </Panel>
    </div>
  );
}
