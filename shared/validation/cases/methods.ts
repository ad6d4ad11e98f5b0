// Bursts, antennas, paths, radiated set-ups, peak excursion, and stability as it is measured.
import type { LossPath } from "../../model/loss.ts";
import type { TraceUse, Transmitter } from "../../model/run.ts";
import { flatSignal, judges, limits, reads, type Setup, tableText, traced, withTraces } from "../bench.ts";
import type { KnownAnswer } from "../known-answer.ts";
import { fiveConditions } from "./signal.ts";

const log = Math.log10;

const typed = (transmitter: Transmitter, rest: Setup = {}): Setup => ({ transmitters: [transmitter], ...rest });

const radiated = (alternativeMethod?: string): Setup => {
  const path = { name: "Chamber", transmitters: [1], parts: [], radiated: { distanceM: 3, antennaFactorDb: 30 } };
  return typed(
    { powerDbm: -30 },
    { device: { antennaGainDbi: 6 }, run: { paths: [path], report: { alternativeMethod } } },
  );
};

const pad = (lossDb: number, range: Partial<LossPath>): LossPath => ({
  name: `${lossDb} dB`,
  transmitters: [1],
  parts: [{ name: "Pad", lossDb }],
  ...range,
});

const excursion = (psdDbm: number, use: Partial<TraceUse> = {}): Setup =>
  withTraces(typed({ psdDbm }), [
    { role: "peak-excursion", file: "peaks.csv", rbwHz: 1e6, vbwHz: 1e6, detector: "peak", ...use },
    flatSignal(),
  ]);

export const METHOD_CASES: KnownAnswer[] = [
  {
    clause: "4.1",
    input: "A typed 10 dBm from a device whose duty cycle is 0.25",
    working: "10 + 10 log(1/0.25)",
    ...reads("power", 10 + 10 * log(4), "dBm", () => typed({ powerDbm: 10 }, { device: { dutyCycle: 0.25 } })),
  },
  {
    clause: "4.1",
    input: "The flat signal at that duty cycle, gated",
    working: "−20 + 10 log(16.1/0.2), with nothing added",
    ...reads("power", -20 + 10 * log(16.1 / 0.2), "dBm", () =>
      traced(tableText(flatSignal()), { dutyCycle: 0.25 }, { gated: true }),
    ),
  },
  {
    clause: "4.3",
    input: "Against that gated trace, an ungated RMS sweep at −70 dBm",
    working: "−70 + 10 log(1/0.25)",
    ...reads("spurious", -70 + 10 * log(4), "dBm", () =>
      withTraces(traced(tableText(flatSignal()), { dutyCycle: 0.25 }, { gated: true }), [
        { role: "spurious", file: "final.csv", rbwHz: 2e5, detector: "rms" },
        flatSignal().map(([hz]) => [hz + 4965e6, -70]),
      ]),
    ),
  },
  {
    clause: "5.3",
    input: "A low-power configuration that names a 12 dBi antenna",
    working: "20 − (12 − 9)",
    ...limits("power", 17, "dBm", (over) => ({
      device: { antennas: [{ name: "Panel", gainDbi: 12 }] },
      run: {
        configurations: [
          { id: "case", bandwidthMHz: 20, centreMHz: 4965, antenna: "Panel", transmitters: [{ powerDbm: 17 + over }] },
        ],
      },
    })),
  },
  {
    clause: "4.1",
    input: "A typed 0 dBm, with paths of 3 dB for all frequencies, 10 dB for 4 to 6 GHz and 1 dB for 7 to 8 GHz",
    working: "The narrowest path that holds the channel",
    ...reads("power", 10, "dBm", () =>
      typed(
        { powerDbm: 0 },
        {
          run: { paths: [pad(3, {}), pad(10, { fromMHz: 4000, toMHz: 6000 }), pad(1, { fromMHz: 7000, toMHz: 8000 })] },
        },
      ),
    ),
  },
  {
    clause: "4",
    input: "−30 dBm received at 3 m with a factor of 30 dB/m, from a 6 dBi antenna",
    working: "−30 + 30 + 20 log 3 + 10 log(50/30) − 6",
    ...reads("power", 20 * log(3) + 10 * log(50 / 30) - 6, "dBm", () => radiated("At 3 m.")),
  },
  {
    clause: "4",
    input: "The same with the method described, then not",
    working: "An alternative method must be fully described",
    ...judges("power", "Pass, then Incomplete (method-not-described)", () => [radiated("At 3 m."), radiated()]),
  },
  {
    clause: "5.4",
    input: "The flat signal as a peak trace, with a typed PSD of −33 dBm/MHz",
    working: "Footnote 1: −20 − (−33) is on the limit",
    ...limits("papr", 13, "dB", (over) => excursion(-33 - over)),
  },
  {
    clause: "5.4",
    input: "The same with a VBW of 999 kHz; with an RBW of 999 kHz; then with a PSD of −19.999 dBm/MHz",
    working: "Each would read the peaks low",
    ...judges(
      "papr",
      "Incomplete (detector-not-peak), then Incomplete (rbw-too-narrow), then Incomplete (implausible)",
      () => [excursion(-30, { vbwHz: 999e3 }), excursion(-30, { rbwHz: 999e3 }), excursion(-19.999)],
    ),
  },
  {
    clause: "5.2",
    input: "An OBW of 18 MHz at 4950 MHz, and a 5000 MHz carrier that reads 4999.5 MHz at 48 V",
    working: "−100 ppm moves the lower edge to 4941 × 0.9999",
    ...reads("stability", 4941 * 0.9999, "MHz", () => {
      const stability = fiveConditions({ nominalMHz: 5000, frequencyMHz: 4999.5 }).map(
        ({ voltagePercent = 100, ...row }) => ({
          ...row,
          voltageV: 0.48 * voltagePercent,
        }),
      );
      return typed({ obwMHz: 18 }, { centreMHz: 4950, device: { ratedVoltageV: 48 }, run: { stability } });
    }),
  },
];
