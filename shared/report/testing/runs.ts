import { type Source, sourceKey, traceRef } from "../../model/evidence.ts";
import type { Configuration, Run } from "../../model/run.ts";
import type { TraceSettings } from "../../model/trace.ts";
import type { ReportInput } from "../context.ts";

export const DEVICE: Run["device"] = { model: "PS-49", modulation: "digital", operation: "other", antennaGainDbi: 6 };

export function inputOf(run: Partial<Run> = {}, evidence = new Map<string, Source>()): ReportInput {
  return {
    run: { format: 1, device: DEVICE, configurations: [], ...run },
    evidence,
    softwareVersion: "1.2.3",
    date: "2026-03-04",
  };
}

export function typed(id: string, ...powersDbm: (number | undefined)[]): Configuration {
  return { id, bandwidthMHz: 10, centreMHz: 4965, transmitters: powersDbm.map((powerDbm) => ({ powerDbm })) };
}

/** Synthetic: flat at −10 dBm over 9 MHz about 4965 MHz, a rippled floor under −70 dBm, and one spur at 4985 MHz. */
function maskSource(spurDbm: number, sha256: string, settings: TraceSettings): Source {
  const frequenciesHz = Float64Array.from({ length: 1001 }, (_, index) => 4940e6 + index * 50e3);
  const levelsDbm = frequenciesHz.map((hz, index) => {
    if (hz === 4985e6) return spurDbm;
    return Math.abs(hz - 4965e6) <= 4.5e6 ? -10 : -72 + 2 * Math.sin(index * index);
  });
  return { kind: "trace", format: "Plain table", sha256, traces: [{ frequenciesHz, levelsDbm, settings }] };
}

/** A 10 MHz low-power configuration for each spur. Beyond 150 % the limit is 40 dB under −10 dBm. */
export function maskRun(spursDbm: number[], run: Partial<Run> = {}, settings: TraceSettings = {}): ReportInput {
  const evidence = new Map<string, Source>();
  const configurations = spursDbm.map((spurDbm, index): Configuration => {
    const use = { role: "mask", file: `traces/mask-${index + 1}.csv` } as const;
    const sha256 = (index + 1).toString(16).padStart(64, "d");
    const stated = { rbwHz: 100e3, vbwHz: 30e3, detector: "rms", ...settings } as const;
    evidence.set(sourceKey(traceRef(use)), maskSource(spurDbm, sha256, stated));
    return { ...typed(`case-${index + 1}`), transmitters: [{ traces: [use] }] };
  });
  return inputOf({ configurations, ...run }, evidence);
}
