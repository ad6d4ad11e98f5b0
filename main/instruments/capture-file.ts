// Writes what shared/formats/traces/maskbench-capture.ts reads.
import type { Capture } from "./capture.ts";
import { pointHz } from "./settings.ts";

const hertzText = (hz: number): string => `${Number.isInteger(hz) ? hz : Number(hz.toFixed(4))}`;

export function captureFile({ nameplate, date, settings, levelsDbm, log }: Capture): Uint8Array {
  const { centreHz, spanHz, points } = settings;
  const header = {
    "Maskbench capture": 1,
    Make: nameplate.make,
    Model: nameplate.model,
    Serial: nameplate.serial,
    Firmware: nameplate.firmware,
    Simulated: nameplate.simulated ? "yes" : "no",
    Date: date,
    "Centre (Hz)": centreHz,
    "Span (Hz)": spanHz,
    Points: points,
    "RBW (Hz)": settings.rbwHz,
    "VBW (Hz)": settings.vbwHz,
    Detector: settings.detector,
    Averaging: settings.averaging,
    "Trace mode": settings.traceMode,
    Averages: settings.averageCount,
    "Sweep time (s)": settings.sweepTimeS,
    "Attenuation (dB)": settings.attenuationDb,
    "Reference level (dBm)": settings.referenceLevelDbm,
    "Reference offset (dB)": settings.referenceOffsetDb,
    "External gain (dB)": settings.externalGainDb,
    Correction: settings.correction || "-",
    Preamplifier: settings.preamplifier ? "on" : "off",
    "Frequency (Hz)": "Level (dBm)",
  };
  const rows = levelsDbm.map((levelDbm, point) => `${hertzText(pointHz(settings, point))},${levelDbm.toFixed(4)}`);
  const lines = [...Object.entries(header).map((entry) => entry.join(",")), ...rows, "Command log", ...log, ""];
  return new TextEncoder().encode(lines.join("\n"));
}

export function captureFileName(name: string, index: number, count: number): string {
  const stem = name.replace(/[\\/:*?"<>|\p{Cc}]+/gu, "-");
  return `${stem}${count > 1 ? `-${index + 1}` : ""}.txt`;
}
