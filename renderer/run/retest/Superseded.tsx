import { Text } from "@mantine/core";
import { placeText } from "@maskbench/rules";
import {
  findingTitle,
  NOT_RECORDED,
  readingDetail,
  readingNoun,
  type TouchedDeviation,
  type TransmitterReading,
} from "@maskbench/rules/internal";
import type { ReactElement } from "react";
import { type DataColumn, DataTable } from "../../ui/DataTable.tsx";

interface SupersededProps {
  readings: readonly TransmitterReading[];
  deviations: readonly TouchedDeviation[];
  /** A column to put first. */
  lead?: DataColumn<TransmitterReading>;
}

/** Exactly what would go. */
export function Superseded({ readings, deviations, lead }: SupersededProps): ReactElement {
  return (
    <div style={{ maxHeight: "40vh", overflowY: "auto" }}>
      {deviations.map(({ deviation, goes }, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: the lines hold no state.
        <Text key={index} mb="xs">
          The deviation for “{findingTitle(deviation)}” ({deviation.reason}){" "}
          {goes
            ? "was written for the old readings, and is removed."
            : "also covers other readings, so it stays. Check that it holds for the new ones."}
        </Text>
      ))}
      {readings.length > 0 && (
        <DataTable
          label="Readings to supersede"
          rows={readings}
          columns={[
            ...(lead ? [lead] : []),
            { heading: "Where", show: placeText },
            { heading: "Reading", show: readingNoun },
            { heading: "File or value", show: readingDetail },
            { heading: "Firmware", show: ({ taken }) => taken?.firmware ?? NOT_RECORDED },
          ]}
        />
      )}
    </div>
  );
}
