// 5.3 and 5.3.1. Every figure here is copied from the standard, not from the rules.
import type { Device } from "../../model/device.ts";
import { judges, limits, reads, resultOf } from "../bench.ts";
import type { KnownAnswer } from "../known-answer.ts";

const TABLE_1 = [
  [1, 7, 20],
  [5, 14, 27],
  [10, 17, 30],
  [15, 18.8, 31.8],
  [20, 20, 33],
] as const;

const table1 = TABLE_1.flatMap(([bandwidthMHz, lowDbm, highDbm]): KnownAnswer[] => [
  {
    clause: "5.3",
    input: `${lowDbm} dBm in a ${bandwidthMHz} MHz channel, declared low-power`,
    working: `Table 1: P ≤ ${lowDbm}`,
    ...limits("power", lowDbm, "dBm", (over) => ({
      bandwidthMHz,
      device: { declaredClass: "low" },
      transmitters: [{ powerDbm: lowDbm + over }],
    })),
  },
  {
    clause: "5.3",
    input: `The class at ${lowDbm} dBm, then 0.001 dB more, in a ${bandwidthMHz} MHz channel`,
    working: `Table 1: high power is ${lowDbm} < P`,
    expected: { words: "low, then high" },
    obtain: () => ({
      words: [lowDbm, lowDbm + 0.001]
        .map((powerDbm) => resultOf("class", { bandwidthMHz, transmitters: [{ powerDbm }] }).class)
        .join(", then "),
    }),
  },
  {
    clause: "5.3",
    input: `${highDbm} dBm in a ${bandwidthMHz} MHz channel`,
    working: `Table 1: P ≤ ${highDbm}`,
    ...limits("power", highDbm, "dBm", (over) => ({ bandwidthMHz, transmitters: [{ powerDbm: highDbm + over }] })),
  },
]);

function gainCase(input: string, working: string, limitDbm: number, device: Partial<Device>): KnownAnswer {
  return {
    clause: "5.3",
    input: `${limitDbm} dBm, ${input}`,
    working,
    ...limits("power", limitDbm, "dBm", (over) => ({ device, transmitters: [{ powerDbm: limitDbm + over }] })),
  };
}

export const POWER_CASES: KnownAnswer[] = [
  ...table1,
  {
    clause: "5.3",
    input: "PSD of 8 dBm/MHz at a power of 18 dBm",
    working: "Low power: 8 dBm/MHz",
    ...limits("psd", 8, "dBm/MHz", (over) => ({ transmitters: [{ powerDbm: 18, psdDbm: 8 + over }] })),
  },
  {
    clause: "5.3",
    input: "PSD of 21 dBm/MHz at a power of 30 dBm",
    working: "High power: 21 dBm/MHz",
    ...limits("psd", 21, "dBm/MHz", (over) => ({ transmitters: [{ powerDbm: 30, psdDbm: 21 + over }] })),
  },
  {
    clause: "5.3",
    input: "PSD of 21 dBm/MHz in an 8 MHz channel",
    working: "Outside Table 1 the PSD limit still holds",
    ...limits("psd", 21, "dBm/MHz", (over) => ({
      bandwidthMHz: 8,
      transmitters: [{ powerDbm: 29, psdDbm: 21 + over }],
    })),
  },
  gainCase("low power, 9 dBi", "9 dBi is not exceeded: 20", 20, { declaredClass: "low", antennaGainDbi: 9 }),
  gainCase("low power, 12 dBi", "20 − (12 − 9)", 17, { antennaGainDbi: 12 }),
  gainCase("fixed point-to-point, 26 dBi", "26 dBi is not exceeded: 33", 33, {
    operation: "fixed-point-to-point",
    antennaGainDbi: 26,
  }),
  gainCase("fixed point-to-point, 30 dBi", "33 − (30 − 26)", 29, {
    operation: "fixed-point-to-point",
    antennaGainDbi: 30,
  }),
  gainCase("fixed point-to-multipoint, 28 dBi", "33 − (28 − 26)", 31, {
    operation: "fixed-point-to-multipoint",
    antennaGainDbi: 28,
  }),
  {
    clause: "5.3",
    input: "30 dBm with 12 dBi, not a fixed link",
    working: "5.3 leaves this gain to SP 4940 MHz",
    ...judges("power", "Incomplete (gain-needs-sp4940)", () => [
      { device: { antennaGainDbi: 12 }, transmitters: [{ powerDbm: 30 }] },
    ]),
  },
  {
    clause: "5.3.1",
    input: "Power of two transmitters, at 10 and 20 dBm",
    working: "10 log(10 mW + 100 mW)",
    ...reads("power", 10 * Math.log10(110), "dBm", () => ({ transmitters: [{ powerDbm: 10 }, { powerDbm: 20 }] })),
  },
  {
    clause: "5.3.1",
    input: "PSD of two transmitters, each at 0 dBm/MHz",
    working: "10 log(1 mW + 1 mW)",
    ...reads("psd", 10 * Math.log10(2), "dBm/MHz", () => ({
      transmitters: [
        { powerDbm: 10, psdDbm: 0 },
        { powerDbm: 10, psdDbm: 0 },
      ],
    })),
  },
  {
    clause: "5.3.1",
    input: "Four transmitters, each at 33 − 10 log 4 dBm",
    working: "The sum is held to Table 1: 33",
    ...limits("power", 33, "dBm", (over) => ({
      transmitters: Array.from({ length: 4 }, () => ({ powerDbm: 33 - 10 * Math.log10(4) + over })),
    })),
  },
];
