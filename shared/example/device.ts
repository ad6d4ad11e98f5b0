import type { Device } from "../model/device.ts";

export const EXAMPLE_MODE = "OFDM 64-QAM";

export const EXAMPLE_CHANNELS = [
  { bandwidthMHz: 10, lowestMHz: 4945, highestMHz: 4985 },
  { bandwidthMHz: 20, lowestMHz: 4950, highestMHz: 4980 },
] as const;

export function exampleDevice(): Device {
  return {
    model: "EXAMPLE-49",
    applicant: "Example Radio Co. (fictitious)",
    applicantAddress: "1 Example Street\nExampleville, Canada",
    description: "A fictitious 2 × 2 MIMO base station for public-safety links. It exists only as a simulation.",
    pmn: "Example Link 49",
    hvin: "EXAMPLE-49-A",
    fvin: "0.0-example",
    icNumber: "00000-EXAMPLE49",
    serialNumbers: ["SYNTHETIC-0001"],
    modulation: "digital",
    emissionClass: "D1D",
    operation: "fixed-point-to-multipoint",
    antennaGainDbi: 28,
    antennaDirectional: true,
    antennas: [
      { name: "Example sector", type: "90° sector", gainDbi: 16, directional: true },
      { name: "Example dish", type: "0.6 m parabolic dish", gainDbi: 28, directional: true },
    ],
    transmitterCount: 2,
    modes: [EXAMPLE_MODE],
    dutyCycle: 1,
    declaredClass: "high",
    channels: EXAMPLE_CHANNELS.map((range) => ({ ...range })),
  };
}
