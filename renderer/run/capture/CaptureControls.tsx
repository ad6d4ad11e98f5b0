import type { TransmitterReadings } from "@maskbench/rules";
import { Radio } from "lucide-react";
import type { ReactElement } from "react";
import { Action, Section } from "../../ui/layout.tsx";
import { useRun } from "../context.ts";
import { checkAnalyzer } from "./AnalyzerCheck.tsx";
import { BurstPeriod } from "./burst-period.tsx";
import { captureAsking, type Wanted } from "./capture.ts";
import { analyzerName, chooseAnalyzer, UNTRIED, useAnalyzer } from "./connection.tsx";
import { hideFedChecks, showFedChecks } from "./FedChecks.tsx";
import { startGuidedPass } from "./GuidedPass.tsx";
import { ScreenshotSwitch } from "./screenshot-switch.tsx";

interface CaptureProps {
  readings: TransmitterReadings;
  wanted: Wanted;
  onCaptured?(): void;
}

export function CaptureButton({ readings, wanted, onCaptured }: CaptureProps): ReactElement {
  const open = useRun();
  const fromScreen = wanted !== "papr" && wanted.fromScreen;
  const run = async (): Promise<void> => {
    hideFedChecks();
    if (!(await captureAsking(open, readings, wanted))) return;
    showFedChecks(open, readings, wanted === "papr" ? wanted : wanted.role);
    onCaptured?.();
  };
  return (
    <Action variant={fromScreen ? "default" : "filled"} leftSection={!fromScreen && <Radio size={14} />} run={run}>
      {fromScreen ? "Take the trace on screen" : "Capture"}
    </Action>
  );
}

export function CaptureControls(props: CaptureProps): ReactElement {
  const open = useRun();
  const analyzer = useAnalyzer();
  const { wanted } = props;
  return (
    <Section title={analyzer ? analyzerName(analyzer) : "Measure from here"} hint={UNTRIED}>
      <div className="button-row">
        <CaptureButton {...props} />
        {wanted !== "papr" && <CaptureButton {...props} wanted={{ ...wanted, fromScreen: true }} />}
        <Action run={() => startGuidedPass(open)}>Guided pass</Action>
        {analyzer && <Action run={() => checkAnalyzer(analyzer.address)}>Check this analyzer</Action>}
        {analyzer && <Action run={chooseAnalyzer}>Change analyzer</Action>}
      </div>
      <BurstPeriod session={open} readings={props.readings} />
      <ScreenshotSwitch />
    </Section>
  );
}
