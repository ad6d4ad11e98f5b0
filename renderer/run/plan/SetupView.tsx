import { Text } from "@mantine/core";
import {
  analyzerSetups,
  type CheckName,
  portPaths,
  practiceOf,
  type TraceRole,
  type TransmitterReadings,
} from "@maskbench/rules";
import { Printer } from "lucide-react";
import type { ReactElement } from "react";
import { Action, Section } from "../../ui/layout.tsx";
import { CaptureButton, CaptureControls } from "../capture/CaptureControls.tsx";
import { useRun } from "../context.ts";
import { saveBenchSheet } from "../run-actions.ts";
import { ROLE_TITLES, SetupTable } from "./SetupTable.tsx";

const ROLE_OF_CHECK: Partial<Record<CheckName, TraceRole>> = {
  power: "power",
  psd: "psd",
  obw: "obw",
  band: "obw",
  spurious: "spurious",
  papr: "peak-excursion",
};

function roleFor(check: CheckName): TraceRole {
  return ROLE_OF_CHECK[check] ?? "mask";
}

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
        return (
          <Section key={role} title={ROLE_TITLES[role]} hint={setups[0]?.reason}>
            <SetupTable role={role} setups={setups} />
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
