import { SegmentedControl } from "@mantine/core";
import { type CheckResult, fixed, type TransmitterReadings } from "@maskbench/rules";
import type { ReactElement } from "react";
import { useRun } from "../context.ts";

interface SummedTermsProps {
  result: CheckResult;
  readings: TransmitterReadings;
  onChoose(transmitter: number): void;
}

/** Under a total power or PSD: each transmitter's share, which chooses its plot. */
export function SummedTerms({
  result,
  readings: { configuration, number },
  onChoose,
}: SummedTermsProps): ReactElement | null {
  const { evaluation } = useRun();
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
  if (terms.length < 2) return null;
  return (
    <SegmentedControl
      aria-label="Transmitter to plot"
      data={terms}
      value={String(number)}
      onChange={(next) => onChoose(Number(next))}
    />
  );
}
