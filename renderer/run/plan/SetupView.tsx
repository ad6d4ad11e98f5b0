import { Text } from "@mantine/core";
import {
  type AnalyzerSetup,
  analyzerSetups,
  type CheckName,
  hertz,
  portPaths,
  practiceOf,
  type TraceRole,
  type TransmitterReadings,
} from "@maskbench/rules";
import { Printer } from "lucide-react";
import type { ReactElement } from "react";
import { DataTable } from "../../ui/DataTable.tsx";
import { Action, Section } from "../../ui/layout.tsx";
import { CaptureButton, CaptureControls } from "../capture/CaptureControls.tsx";
import { useRun } from "../context.ts";
import { saveBenchSheet } from "../run-actions.ts";

const ROLE_OF_CHECK: Partial<Record<CheckName, TraceRole>> = {
  power: "power",
  psd: "psd",
  obw: "obw",
  band: "obw",
  spurious: "spurious",
  papr: "peak-excursion",
};
const TITLES: Record<TraceRole, string> = {
  mask: "Mask trace",
  power: "Power trace",
  psd: "PSD trace",
  obw: "OBW trace",
  spurious: "Spurious sweeps",
  "peak-excursion": "Peak excursion trace",
};

function roleFor(check: CheckName): TraceRole {
  return ROLE_OF_CHECK[check] ?? "mask";
}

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

/** The analyzer settings that the standard asks for in one cell. */
export function SetupView({
  check,
  readings,
  onCaptured,
}: {
  check: CheckName;
  readings: TransmitterReadings;
  onCaptured(): void;
}): ReactElement {
  const open = useRun();
  const roles = [...new Set<TraceRole>([roleFor(check), "mask"])];
  return (
    <div className="scroll result inputs">
      <CaptureControls
        readings={readings}
        wanted={check === "papr" ? "papr" : { role: roleFor(check) }}
        onCaptured={onCaptured}
      />
      {check === "papr" && (
        <Section title="PAPR">
          <Text>
            Use the analyzer's CCDF measurement, with a bandwidth wider than the signal's, during continuous
            transmission. Read the level at 0.1 %. Or take a peak excursion trace: either suffices.
          </Text>
        </Section>
      )}
      {roles.map((role) => {
        const setups = analyzerSetups(
          readings.configuration,
          role,
          practiceOf(open.run),
          readings.obw.value,
          portPaths(open.run, readings),
        );
        const settings = setups.some(({ path }) => path) ? [PATH, ...SETTINGS] : SETTINGS;
        return (
          <Section key={role} title={TITLES[role]} hint={setups[0]?.reason}>
            <div className="nowrap">
              <DataTable
                label={`${TITLES[role]} settings`}
                rows={setups}
                columns={settings.map(([heading, show]) => ({ heading, show }))}
              />
            </div>
            {/* How long to hold is the engineer's judgement, so Maskbench does not sweep this one itself. */}
            {role === "peak-excursion" && (
              <div className="button-row">
                <CaptureButton readings={readings} wanted={{ role, fromScreen: true }} onCaptured={onCaptured} />
              </div>
            )}
          </Section>
        );
      })}
      <div className="button-row">
        <Action leftSection={<Printer size={14} />} run={() => saveBenchSheet(open)}>
          Bench sheet for the whole run
        </Action>
      </div>
    </div>
  );
}
