import { Text } from "@mantine/core";
import { counted, fixed, hertz, trimmed } from "@maskbench/rules";
import type { TableReading } from "@maskbench/rules/formats";
import type { ReactElement } from "react";

const [WIDTH, HEIGHT] = [300, 110];

/** Enough to see that the right columns and units were chosen. */
export function ReadingSummary({ reading, unit }: { reading: TableReading; unit: string }): ReactElement {
  const { points, frequenciesHz, values, settings } = reading;
  const [startHz = 0, stopHz = 0] = [frequenciesHz[0], frequenciesHz.at(-1)];
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const path = frequenciesHz.map((hz, index) => {
    const share = most === least ? 0.5 : (most - (values[index] as number)) / (most - least);
    return `${(WIDTH * (hz - startHz)) / (stopHz - startHz)},${HEIGHT * (0.05 + 0.9 * share)}`;
  });
  const stated = [
    settings.rbwHz && `RBW ${hertz(settings.rbwHz)}`,
    settings.vbwHz && `VBW ${hertz(settings.vbwHz)}`,
    settings.detector && `${settings.detector} detector`,
    settings.traceMode && `${settings.traceMode} trace`,
    settings.referenceOffsetDb && `offset ${trimmed(settings.referenceOffsetDb)} dB included`,
  ].filter(Boolean);
  return (
    <>
      <svg className="framed table-plot" viewBox={`0 0 ${WIDTH} ${HEIGHT}`} role="img" aria-label="The points read">
        <polyline points={path.join(" ")} />
      </svg>
      <Text fw={600}>
        {counted(points, "point")}, {hertz(startHz)} to {hertz(stopHz)}
      </Text>
      <Text>
        From {fixed(least)} to {fixed(most)} {unit}
      </Text>
      {stated.length > 0 && <Text c="dimmed">The file states: {stated.join(", ")}.</Text>}
    </>
  );
}
