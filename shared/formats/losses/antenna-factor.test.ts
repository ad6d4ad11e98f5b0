import { expect, test } from "vitest";
import { readLossFile, readSource, readTraceFile } from "../index.ts";
import { CORRECTION, LOSSES, TOUCHSTONE, TRANSDUCER } from "../testing/families.ts";
import { utf8, xSeries } from "../testing/fixtures.ts";

const factor = (text: string) => readLossFile(utf8(text), "horn.csv", { antennaFactor: true });

test.each([
  "Frequency (MHz),Antenna Factor (dB/m)\n1000,24.5\n18000,45.25",
  "Horn, serial 12\nFrequency (GHz),Gain (dBi),Numeric gain,AF (dB/m),VSWR\n1,5.7,3.7,24.5,2.1\n18,10.1,10.2,45.25,1.4",
  "Frequenz [MHz];Gewinn [dBi];Antennenfaktor [dB(1/m)]\n1000;5,7;24,5\n18000;10,1;45,25",
  "MHz\tGain\tAFE\n1000\t5.7\t24.5\n18000\t10.1\t45.25",
  "MHz,Cable loss (dB),ACF (dB)\n1000,1,24.5\n18000,4,45.25",
  "1000 MHz,24.5 dB/m\n18000 MHz,45.25 dB/m",
  "1000,24.5\n18000,45.25",
])("reads the factor of %j", (text) => {
  expect(factor(text)).toMatchObject({
    frequenciesHz: Float64Array.of(1e9, 18e9),
    lossesDb: Float64Array.of(24.5, 45.25),
  });
});

test.each([CORRECTION.replace("None", "dBuV/m"), TRANSDUCER.replace("LEVEL_DB", "LEVEL_DBUV_M")])(
  "reads an analyzer's own antenna factor (%#)",
  (text) => expect([...factor(text).lossesDb]).toEqual(LOSSES.lossesDb),
);

test.each([
  "MHz,Loss (dB)\n1000,1\n18000,4",
  "Cable loss\nMHz,dB\n1000,1\n18000,4",
  "MHz,Gain (dBi)\n1000,6\n18000,10",
  "MHz,Level\n4925,55\n4965,20",
  "MHz,Field (dBµV/m)\n4925,55\n4965,20",
  TOUCHSTONE,
  CORRECTION,
  CORRECTION.replace("None", "dBuA/m"),
  TRANSDUCER,
])("takes nothing else for a factor (%#)", (text) => expect(() => factor(text)).toThrow(/antenna factor/));

test.each([
  "MHz,AF (dB/m)\n1000,24\n18000,45",
  "MHz,Antenna factor (dB)\n1000,24\n18000,45",
  "MHz,Gain,AF\n1000,6,24\n18000,10,45",
])("does not take %j for a loss", (text) => expect(() => readLossFile(utf8(text), "horn.csv")).toThrow(/loss/));

test.each([
  (unit: string) => xSeries({ "Y Axis Units": unit }),
  (unit: string) => `Frequency (MHz),Level (${unit})\n4925,55\n4965,107`,
])("a run reads dBµV/m as it would dBµV, and marks it (%#)", (write) => {
  const bytes = utf8(write("dBuV/m"));
  const [voltage] = readTraceFile(utf8(write("dBuV")), "t.csv").traces;
  expect(readSource({ kind: "trace", file: "t.csv" }, bytes, "")).toMatchObject({
    traces: [{ levelsDbm: voltage?.levelsDbm, settings: { fieldStrength: true } }],
  });
  expect(voltage?.settings.fieldStrength).toBeUndefined();
  expect(() => readTraceFile(bytes, "t.csv")).toThrow(/field strength/);
});
