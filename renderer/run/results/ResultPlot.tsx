import { Checkbox } from "@mantine/core";
import type { CheckResult, TransmitterReadings } from "@maskbench/rules";
import { maskFigure, withRawLevels } from "@maskbench/rules/plots";
import { type ReactElement, useMemo, useState } from "react";
import { Plot } from "../../plot/Plot.tsx";
import { useRun } from "../context.ts";

export function ResultPlot({
  result,
  readings,
}: {
  result: CheckResult;
  readings?: TransmitterReadings;
}): ReactElement | null {
  const { stamp } = useRun();
  const [raw, setRaw] = useState(false);
  const figure = useMemo(() => {
    const corrected = readings && result.check === "mask" ? maskFigure(result, readings, stamp) : undefined;
    return corrected && readings && raw
      ? withRawLevels(
          corrected,
          readings.traces.filter(({ use }) => use.role === "mask"),
        )
      : corrected;
  }, [result, readings, stamp, raw]);
  if (!figure) return null;
  return (
    <Plot
      figure={figure}
      controls={
        <Checkbox label="Levels as read" checked={raw} onChange={(event) => setRaw(event.currentTarget.checked)} />
      }
    />
  );
}
