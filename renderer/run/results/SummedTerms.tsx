import { SegmentedControl } from "@mantine/core";
import { backOff, type CheckResult, fixed, type TransmitterReadings } from "@maskbench/rules";
import type { ReactElement } from "react";
import { useRun } from "../context.ts";

interface SummedTermsProps {
  result: CheckResult;
  readings: TransmitterReadings;
  onChoose(transmitter: number): void;
}

/** Under a total power or PSD: each transmitter's share, which chooses its plot, and the way out of a failure. */
export function SummedTerms({
  result,
  readings: { configuration, number },
  onChoose,
}: SummedTermsProps): ReactElement | null {
  const { run, evaluation } = useRun();
  const quantity = result.check;
  if (quantity !== "power" && quantity !== "psd") return null;
  const terms = evaluation.readings
    .filter((other) => other.configuration === configuration)
    .map((other) => {
      const { value } = other[quantity];
      return {
        value: String(other.number),
        label: `Tx ${other.number}: ${value === null ? "missing" : `${fixed(value)} ${result.unit}`}`,
      };
    });
  const advice = result.status === "fail" ? backOff(run, evaluation, configuration.id) : undefined;
  return (
    <>
      {terms.length > 1 && (
        <SegmentedControl
          aria-label="Transmitter to plot"
          data={terms}
          value={String(number)}
          onChange={(next) => onChoose(Number(next))}
        />
      )}
      {advice && (
        <div className="callout" data-status="note">
          <b>Calculated, not measured.</b> {advice.sentences.join(" ")}
        </div>
      )}
    </>
  );
}
