// Section 4: from a file or a typed figure to the reading that is judged.
import type { Transmitter } from "../../model/run.ts";
import { flatSignal, type Point, reads, type Setup, tableText, traced } from "../bench.ts";
import type { KnownAnswer } from "../known-answer.ts";

const log = Math.log10;
const FLAT_POWER_DBM = -20 + 10 * log(16.1 / 0.2);

const flat = (typed?: Transmitter): Setup => traced(tableText(flatSignal()), typed);

function unitCase(units: string, working: string, heading: string, convert: (point: Point) => Point): KnownAnswer {
  return {
    clause: "4.1",
    input: `Power of the flat signal, from a file in ${units}`,
    working: `${working}; −20 + 10 log(16.1/0.2)`,
    ...reads("power", FLAT_POWER_DBM, "dBm", () => traced(tableText(flatSignal().map(convert), heading))),
  };
}

function throughFile(lossFile: string, text: string): Setup {
  return { transmitters: [{ powerDbm: 5, lossFile }], files: { [lossFile]: text } };
}

export const READING_CASES: KnownAnswer[] = [
  {
    clause: "4.1",
    input: "5 dBm read through 10.6 dB of loss",
    working: "5 + 10.6",
    ...reads("power", 15.6, "dBm", () => ({ transmitters: [{ powerDbm: 5, lossDb: 10.6 }] })),
  },
  {
    clause: "4.1",
    input: "5 dBm through a loss table of 10 dB at 4900 MHz and 12 dB at 5000 MHz",
    working: "5 + 10 + 2 × 65/100",
    ...reads("power", 16.3, "dBm", () => throughFile("loss.csv", "Frequency (MHz),Loss (dB)\n4900,10\n5000,12\n")),
  },
  {
    clause: "4.1",
    input: "5 dBm through a Touchstone file whose S21 is 0.5",
    working: "5 − 20 log 0.5",
    ...reads("power", 5 - 20 * log(0.5), "dBm", () =>
      throughFile("pad.s2p", "# GHz S MA R 50\n4 0.01 0 0.5 0 0.5 0 0.01 0\n6 0.01 0 0.5 0 0.5 0 0.01 0\n"),
    ),
  },
  {
    clause: "4.1",
    input: "5 dBm at a duty cycle of 0.25",
    working: "5 + 10 log(1/0.25)",
    ...reads("power", 5 + 10 * log(4), "dBm", () => ({ transmitters: [{ powerDbm: 5, dutyCycle: 0.25 }] })),
  },
  {
    clause: "4.1",
    input: "Power of the flat signal",
    working: "16.1 MHz in a 0.2 MHz RBW: −20 + 10 log(16.1/0.2)",
    ...reads("power", FLAT_POWER_DBM, "dBm", flat),
  },
  {
    clause: "4.1",
    input: "The same with a noise bandwidth of 1.056 × RBW",
    working: "−20 + 10 log(16.1/(0.2 × 1.056))",
    ...reads("power", -20 + 10 * log(16.1 / (0.2 * 1.056)), "dBm", () =>
      traced(tableText(flatSignal()), {}, { noiseBandwidthFactor: 1.056 }),
    ),
  },
  unitCase("MHz and dBµV", "At 50 Ω, dBµV = dBm + 90 + 10 log 50", "Frequency (MHz),Level (dBuV)", ([hz, dbm]) => [
    hz / 1e6,
    dbm + 90 + 10 * log(50),
  ]),
  unitCase("GHz and W", "−20 dBm is 0.00001 W", "Frequency (GHz),Level (W)", ([hz, dbm]) => [
    hz / 1e9,
    10 ** (dbm / 10) / 1000,
  ]),
  unitCase("kHz and dBW", "dBW = dBm − 30", "Frequency (kHz),Level (dBW)", ([hz, dbm]) => [hz / 1e3, dbm - 30]),
  {
    clause: "4.2",
    input: "PSD of the flat signal",
    working: "1 MHz in a 0.2 MHz RBW: −20 + 10 log 5",
    ...reads("psd", -20 + 10 * log(5), "dBm/MHz", flat),
  },
  {
    clause: "4.2",
    input: "The same through 10 dB of loss, at a duty cycle of 0.5",
    working: "−20 + 10 log 5 + 10 + 10 log 2",
    ...reads("psd", 0, "dBm/MHz", () => flat({ lossDb: 10, dutyCycle: 0.5 })),
  },
  {
    clause: "4.2",
    input: "PSD of the flat signal cut to 5 points, or 0.5 MHz",
    working: "Over the 99 % bandwidth: −20 + 10 log(0.495/0.2)",
    ...reads("psd", -20 + 10 * log(0.495 / 0.2), "dBm/MHz", () =>
      traced(tableText(flatSignal().map(([hz]) => [hz, Math.abs(hz - 4965e6) <= 2e5 ? -20 : -150]))),
    ),
  },
  {
    clause: "5.3",
    input: "OBW of the flat signal",
    working: "0.99 × 16.1",
    ...reads("obw", 15.939, "MHz", flat),
  },
];
