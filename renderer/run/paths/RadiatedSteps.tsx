import { Stack, Text } from "@mantine/core";
import {
  type CheckResult,
  CONVERTED_CHECKS,
  conversionsOf,
  fixed,
  RADIATED_BASIS,
  type TransmitterReadings,
  trimmed,
} from "@maskbench/rules";
import type { ReactElement } from "react";
import { DataTable } from "../../ui/DataTable.tsx";

/** How a radiated reading became the level that is judged. Nothing for a conducted one. */
export function RadiatedSteps({
  result,
  readings,
}: {
  result: CheckResult;
  readings: TransmitterReadings;
}): ReactElement | null {
  const checks = CONVERTED_CHECKS.filter((check) => check === result.check);
  const conversions = conversionsOf([readings], checks, result.check === "spurious" ? result.atMHz : undefined);
  if (conversions.length === 0) return null;
  return (
    <Stack gap={6}>
      {conversions.map(({ path, atMHz, steps, totalDb }) => (
        <DataTable
          key={`${path} ${atMHz} ${totalDb}`}
          label="Radiated conversion"
          rows={[...steps, { name: "Total", meaning: "Added to the level at the analyzer", db: totalDb }]}
          columns={[
            { heading: `Tx ${readings.number}: ${path}`, show: ({ name }) => name },
            { heading: "Meaning", show: ({ meaning }) => meaning },
            { heading: `At ${trimmed(atMHz)} MHz`, unit: "dB", show: ({ db }) => fixed(db) },
          ]}
        />
      ))}
      {result.check !== "spurious" && <Text c="dimmed">{RADIATED_BASIS}</Text>}
    </Stack>
  );
}
