// 5.1, 5.2, 5.4 and the bandwidths of 5.3.
import type { StabilityRow } from "../../model/run.ts";
import { judges, limits, reads, type Setup } from "../bench.ts";
import type { KnownAnswer } from "../known-answer.ts";

export function fiveConditions(reading: Partial<StabilityRow>): StabilityRow[] {
  return [
    { temperatureC: -30, voltagePercent: 100, ...reading },
    { temperatureC: 20, voltagePercent: 100, ...reading },
    { temperatureC: 50, voltagePercent: 100, ...reading },
    { temperatureC: 20, voltagePercent: 85, ...reading },
    { temperatureC: 20, voltagePercent: 115, ...reading },
  ];
}

function drifting(centreMHz: number, driftPpm: number): Setup {
  return { centreMHz, transmitters: [{ obwMHz: 18 }], run: { stability: fiveConditions({ driftPpm }) } };
}

export const SIGNAL_CASES: KnownAnswer[] = [
  {
    clause: "5.1",
    input: "Digital modulation, then analog",
    working: "Modulation shall be digital",
    ...judges("modulation", "Pass, then Fail", () => [{}, { device: { modulation: "analog" } }]),
  },
  {
    clause: "5.2",
    input: "An OBW of 18 MHz centred on 4949 MHz",
    working: "4949 − 9, the band's lower edge",
    ...limits("band", 4940, "MHz", (over) => ({ centreMHz: 4949 - over, transmitters: [{ obwMHz: 18 }] })),
  },
  {
    clause: "5.2",
    input: "An OBW of 18 MHz centred on 4981 MHz",
    working: "4981 + 9, the band's upper edge",
    ...limits("band", 4990, "MHz", (over) => ({ centreMHz: 4981 + over, transmitters: [{ obwMHz: 18 }] })),
  },
  {
    clause: "5.2",
    input: "A lower OBW edge of 4941 MHz that drifts by −20 ppm",
    working: "4941 − 4941 × 0.00002",
    ...reads("stability", 4940.90118, "MHz", () => drifting(4950, -20)),
  },
  {
    clause: "5.2",
    input: "An upper OBW edge of 4989 MHz that drifts by 200 ppm, then 201 ppm",
    working: "4989.9978 is inside 4990, and 4990.0028 is not",
    ...judges("stability", "Pass, then Fail", () => [drifting(4980, 200), drifting(4980, 201)]),
  },
  {
    clause: "5.2",
    input: "A lower edge measured at 4940 MHz over temperature and voltage",
    working: "The band's lower edge",
    ...limits("stability", 4940, "MHz", (over) => ({
      run: { stability: fiveConditions({ lowerEdgeMHz: 4940 - over, upperEdgeMHz: 4989 }) },
    })),
  },
  {
    clause: "5.3",
    input: "A channel bandwidth of 20 MHz",
    working: "At most 20 MHz",
    ...limits("bandwidth", 20, "MHz", (over) => ({ bandwidthMHz: 20 + over })),
  },
  {
    clause: "5.3",
    input: "An OBW of 10 MHz in a 10 MHz channel",
    working: "At most the channel bandwidth",
    ...limits("obw", 10, "MHz", (over) => ({ bandwidthMHz: 10, transmitters: [{ obwMHz: 10 + over }] })),
  },
  {
    clause: "5.4",
    input: "A PAPR of 13 dB at 0.1 %",
    working: "At most 13 dB",
    ...limits("papr", 13, "dB", (over) => ({ transmitters: [{ paprDb: 13 + over }] })),
  },
  {
    clause: "5.4",
    input: "A peak excursion of 13 dB, with a PAPR of 14 dB",
    working: "Footnote 1 is also acceptable: 13 dB",
    ...limits("papr", 13, "dB", (over) => ({ transmitters: [{ paprDb: 14, peakExcursionDb: 13 + over }] })),
  },
];
