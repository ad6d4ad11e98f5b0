import type { Run } from "../model/run.ts";

export const DRAWING_FILE = "synthetic-set-up.png";

/** The dates are fixed, so the instruments are in calibration whenever the example is opened. Nobody signs it. */
export function exampleReporting(): Pick<Run, "lab" | "instruments" | "uncertainty" | "decisionRule" | "report"> {
  const calibrated = { make: "Example Instruments", calibratedOn: "2026-01-12", dueOn: "2027-01-12" };
  return {
    lab: {
      name: "Example Test Laboratory (fictitious)",
      address: "2 Example Street, Exampleville, Canada",
      isedNumber: "00000",
      accreditation: "Not accredited: this laboratory does not exist.",
    },
    instruments: [
      { kind: "Spectrum analyzer", model: "SA-40", serial: "SYNTHETIC-SA", ...calibrated },
      { kind: "Temperature chamber", model: "TC-80", serial: "SYNTHETIC-TC", ...calibrated },
      { kind: "DC supply", model: "PS-60", serial: "SYNTHETIC-PS", ...calibrated },
    ],
    uncertainty: { powerDb: 0.8, psdDb: 1, obwMHz: 0.05, paprDb: 0.3, maskDb: 0.6, spuriousDb: 2.2, edgeMHz: 0.03 },
    decisionRule: "simple-acceptance",
    report: {
      number: "EXAMPLE-0001",
      receivedOn: "2026-03-02",
      testedFrom: "2026-03-03",
      testedTo: "2026-03-05",
      setup:
        "Simulated. Each antenna port in turn is connected to the analyzer through a cable and a 20 dB attenuator, with the other port terminated in 50 Ω. The radio transmits continuously.",
      conditions: "Simulated: 22 °C, 40 % relative humidity and the rated supply, except for frequency stability.",
      photographs: [
        {
          file: DRAWING_FILE,
          caption:
            "Synthetic drawing. From the left: the radio with one port terminated, the attenuator and the analyzer",
        },
      ],
    },
  };
}
