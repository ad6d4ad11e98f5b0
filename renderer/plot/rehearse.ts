// plotly.js takes three times as long over its first plot as over later ones. Drawing one unseen, a little more of it
// each time, spreads that over short tasks before a result is waiting on it.
import type { Figure } from "@maskbench/rules/plots";
import Plotly from "plotly.js/lib/core";
import { nextFrame } from "../ui/slices.tsx";
import { plotData, plotLayout } from "./plotly-figure.ts";

const AXIS: Figure["x"] = { title: "Axis", unit: "", range: [0, 1] };
const STAGES: Partial<Figure>[] = [
  {},
  { series: (["trace", "limit"] as const).map((kind) => ({ kind, name: kind, x: [0, 1], y: [0, 1] })) },
  {
    guides: [{ axis: "x", at: 0.5, label: "Guide", kind: "channel" }],
    callout: { x: 0.5, y: 0.5, text: "Callout", failing: false },
  },
];

export async function rehearsePlot(): Promise<void> {
  let figure: Figure = { title: "", x: AXIS, y: AXIS, series: [], guides: [] };
  for (const stage of STAGES) {
    await nextFrame();
    if (document.querySelector(".plot-frame")) return;
    figure = { ...figure, ...stage };
    const frame = document.body.appendChild(document.createElement("div"));
    frame.style.cssText = "position: fixed; top: 0; visibility: hidden; width: 400px; height: 300px";
    try {
      await Plotly.react(frame, plotData(figure, "light"), plotLayout(figure, "light", { width: 400, height: 300 }), {
        displayModeBar: false,
      });
    } finally {
      Plotly.purge(frame);
      frame.remove();
    }
  }
}
