import { fixed } from "./format.ts";
import type { RecordingDoubt } from "./recording.ts";

const DOUBT_TEXTS: Record<RecordingDoubt["kind"], string> = {
  "sample-type": "The samples do not look like their stated type, so every figure may be wrong",
  "sample-order": "The samples do not look like their stated order of I and Q, so every figure may be wrong",
  "idle-counted": "Idle time may be counted as signal, so the PAPR and the duty cycle may read high",
  "tails-left-out": "Settling tails after the bursts were left out as idle time",
  "leakage-left-out": "A steady carrier between the bursts was left out as leakage",
  "dips-in-noise": "The signal sinks into the idle noise, so some of it may have been left out",
};

export function recordingDoubtText({ kind, lowByDb }: RecordingDoubt): string {
  const effect = lowByDb === undefined ? "" : `; if that is signal, the PAPR reads up to ${fixed(lowByDb)} dB low`;
  return `${DOUBT_TEXTS[kind]}${effect}.`;
}
