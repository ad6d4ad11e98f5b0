import { type AnalyzerSetup, hertz, type TraceRole } from "@maskbench/rules";
import type { ReactElement } from "react";
import { DataTable } from "../../ui/DataTable.tsx";

export const ROLE_TITLES: Record<TraceRole, string> = {
  mask: "Mask trace",
  power: "Power trace",
  psd: "PSD trace",
  obw: "OBW trace",
  spurious: "Spurious sweeps",
  "peak-excursion": "Peak excursion trace",
};

const SETTINGS: readonly [string, (setup: AnalyzerSetup) => string][] = [
  ["Centre", ({ centreHz }) => hertz(centreHz)],
  ["Span", ({ spanHz }) => hertz(spanHz)],
  ["RBW", ({ rbwHz }) => hertz(rbwHz)],
  ["VBW", ({ vbwHz }) => hertz(vbwHz)],
  ["Detector", ({ detector }) => (detector === "rms" ? "RMS" : "Peak")],
  [
    "Averaging",
    ({ averageCount, maxHold }) => (averageCount > 1 ? `Power, ${averageCount}` : maxHold ? "Max hold" : "None"),
  ],
  ["Points", ({ points }) => String(points)],
];

const PATH: (typeof SETTINGS)[number] = ["Path", ({ path }) => path ?? "None"];

export function SetupTable({ role, setups }: { role: TraceRole; setups: AnalyzerSetup[] }): ReactElement {
  const settings = setups.some(({ path }) => path) ? [PATH, ...SETTINGS] : SETTINGS;
  return (
    <div className="nowrap">
      <DataTable
        label={`${ROLE_TITLES[role]} settings`}
        rows={setups}
        columns={settings.map(([heading, show]) => ({ heading, show }))}
      />
    </div>
  );
}
