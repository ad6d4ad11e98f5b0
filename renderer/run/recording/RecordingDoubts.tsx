import { recordingDoubtText, type TransmitterReadings } from "@maskbench/rules";
import type { ReactElement } from "react";

export function RecordingDoubts({ readings }: { readings: TransmitterReadings }): ReactElement | null {
  const doubts = readings.transmitter.iq?.analysis?.doubts ?? [];
  if (doubts.length === 0) return null;
  return (
    <div className="callout" data-status="incomplete" role="note" aria-label="Doubts about the recording">
      <b>Recording.</b> {doubts.map(recordingDoubtText).join(" ")}
    </div>
  );
}
