// Synthetic files with the troubles of a lab's own.
import { describe, expect, test } from "vitest";
import { previewTable, readLossFile, readSource, readTraceFile } from "./index.ts";
import { CORRECTION, TOUCHSTONE, TRANSDUCER } from "./testing/families.ts";
import { POINTS, plain, pointsOf, ROWS, rsAscii, utf8, xSeries } from "./testing/fixtures.ts";

const losses = (text, options = {}) => [...readLossFile(utf8(text), "c.csv", options).lossesDb];
const inRun = (text, onRecord = false) => readSource({ kind: "loss", file: "c.csv" }, utf8(text), "", { onRecord });
const question = (text) => previewTable({ kind: "loss", file: "c.csv" }, utf8(text)).refusal?.question;

describe("an antenna factor", () => {
  const rows = "2000\t27.5\n8000\t37\n";
  test.each([
    `Y unit = dB/m\n${rows}`,
    `Unit: dB(1/m)\nMHz\tAttenuation\n${rows}`,
    `[MHz][ACF]\n${rows}`,
    `# Ant. factor of horn 3\n${rows}`,
    `${rows}Antenna factors at 3 m\n`,
    "Antennenfaktor\n2000\t27.5\t0\n8000\t37\t0\n",
    CORRECTION.replace("Cable, 2 m", "Horn antenna factor").replace("0.50", "27.5").replace("20.00", "37"),
    TRANSDUCER.replace("Cable", "Antenna factor").replace("0,500000", "27,5").replace("20,000000", "37"),
  ])("is no loss, except on record (%#)", (text) => {
    expect(() => losses(text)).toThrow(/antenna factor, not a path loss/);
    expect(() => inRun(text)).toThrow(/antenna factor/);
    expect([...inRun(text, true).lossesDb]).toEqual([27.5, 37]);
    if (!text.includes("Attenuation")) expect(losses(text, { antennaFactor: true })).toEqual([27.5, 37]);
  });

  test.each(["Cable AF-12", "Coax, 0.9 dB/m", "Antenna factor not included\nMHz\tLoss (dB)"])(
    "is not seen in %j",
    (title) => expect(losses(`${title}\n${rows}`)).toEqual([27.5, 37]),
  );

  test("is never a column of zeros", () => {
    expect(losses("2000,0,27.5\n8000,0,37\n", { antennaFactor: true })).toEqual([27.5, 37]);
    expect(() => losses("2000,0\n8000,0\n", { antennaFactor: true })).toThrow(/zeros/);
    expect(() => losses("MHz,AF,Loss\n2000,27.5,0\n8000,37,0\n")).toThrow(/antenna factor/);
  });
});

describe("a loss's sign", () => {
  const rows = "3e9,-9.75\n7e9,-10.5\n";
  test.each([
    "Frequency,Formatted Data,Formatted Data\n3e9,-9.75,0\n7e9,-10.5,0\n",
    `Hz,Log Mag\n${rows}`,
    `Transmission of pad 2\n${rows}`,
  ])("is turned for a network analyzer's trace (%#)", (text) => expect(losses(text)).toEqual([9.75, 10.5]));

  test("is asked for where nothing says, but a run keeps it as written", () => {
    expect(() => losses(rows)).toThrow(/--sign \(gain, loss\)/);
    expect(losses(rows, { sign: "gain" })).toEqual([9.75, 10.5]);
    expect(losses(rows, { sign: "loss" })).toEqual([-9.75, -10.5]);
    expect([...inRun(rows).lossesDb]).toEqual([-9.75, -10.5]);
    expect(() => losses("Hz,Formatted Data\n3e9,21\n7e9,19\n")).toThrow(/--sign/);
  });

  test.each([`Hz,Insertion loss (dB)\n${rows}`, CORRECTION.replace("0.50", "-9.75").replace("20.00", "-10.5")])(
    "is asked for in the application where a loss is negative (%#)",
    (text) => {
      expect(question(text)?.choices[0]).toEqual({ value: "gain", label: "The path loses 10.5 dB (S21)" });
      expect(losses(text, { sign: "gain" })).toEqual([9.75, 10.5]);
    },
  );

  test("cannot be turned in a Touchstone file", () =>
    expect(() => losses(TOUCHSTONE, { sign: "loss" })).toThrow(/holds a transmission/));
});

describe("a block header", () => {
  const block = (text) => `#${String(text.length).length}${text.length}${text}\n`;
  const bare = `${ROWS.join("\n")}\n`;
  test.each([bare, plain(), xSeries(), rsAscii()])("changes nothing that is read (%#)", (text) => {
    const whole = readTraceFile(utf8(text), "t");
    for (const wrapped of [block(text), block(text).replace(/\r?\n/g, "\r\n"), `#0${text}`])
      expect(readTraceFile(utf8(wrapped), "t")).toEqual(whole);
  });

  test("leaves a Touchstone file its option line", () =>
    expect(losses(block("# GHz S DB R 50\n3 -25 0 -6 0 -6 0 -25 0\n7 -25 0 -7 0 -7 0 -25 0\n"))).toEqual([6, 7]));

  test("shows that a table was cut, or that another follows", () => {
    for (const text of [bare, plain()])
      expect(() => pointsOf(block(text).replace(`${ROWS[2]}\n`, ""))).toThrow(/block header declares/);
    expect(() => pointsOf(bare + block("5006000000,-61\n5007000000,-62\n"))).toThrow(/line 4: .* is a row behind/);
  });

  test.each(["#1 of 3", "#12 sweep", "#3500MHz filter", "#2026-02-05"])("is not seen in %j", (comment) =>
    expect(pointsOf(`${comment}\n${bare}`)).toEqual(POINTS),
  );
});

test("sweeps that agree where they meet are one table", () => {
  expect(losses("MHz,Loss\n30,0.5\n3000,2\n3000,2.125\n6000,3\n")).toEqual([0.5, 2.0625, 3]);
  expect(pointsOf(plain([ROWS[0], "4965100000,3.4", ROWS[1], ROWS[2]]))).toEqual(POINTS);
  expect(() => losses("MHz,Loss\n30,0.5\n3000,2\n3000,2.5\n6000,3\n")).toThrow(/line 4: .* over 0.25 dB apart/);
  const s21 = ([gHz, db]) => `${gHz} -25 0 ${db} 0 ${db} 0 -25 0\n`;
  expect(
    losses(
      `# GHz S DB R 50\n${[
        [3, -6],
        [5, -7],
        [5, -7.125],
        [7, -8],
      ]
        .map(s21)
        .join("")}`,
    ),
  ).toEqual([6, 7.0625, 8]);
  expect(() => losses("MHz,Loss\n30,2\n30,2\n30,2\n6000,3\n")).toThrow(/is repeated/);
  expect(() => pointsOf("MHz,Level (W)\n4950,0.001\n4960,0.001\n4960,0.1\n")).toThrow(/is repeated/);
});

test("zeros do not stand in for a loss that cannot be read", () =>
  expect(() => inRun("3e9,9.75-,0\n7e9,10.5-,0\n")).toThrow(/"9.75-" is not a finite number/));

test("an index is not a level", () => {
  const numbered = ROWS.map((row, index) => `${index + 101},${row}`);
  expect(pointsOf(plain(numbered, "Trace point,Frequency (Hz),Value"))).toEqual(POINTS);
  expect(() => pointsOf("4950e6,1\n4960e6,2\n4970e6,3\n4980e6,4\n")).toThrow(/no column .* holds the level/);
});

test("an N9320B's export keeps its settings, and is held to its count", () => {
  const text = [
    "Title:,Trace 2\nModel:,N9320B\nSerial Number:,CN0002\nSpan:,80000000,Hz\nResolution Bandwidth:,300000,Hz",
    "Video Bandwidth:,10000,Hz\nNum Points:,3\n\nNo.,Frequency,Amplitude",
    ...ROWS.map((row, index) => `${index + 1},${row.replace(",", "Hz,")}dBm`),
  ].join("\n");
  const settings = { name: "Trace 2", model: "N9320B", serial: "CN0002", rbwHz: 300e3, vbwHz: 10e3 };
  expect(pointsOf(text)).toEqual(POINTS);
  expect(readTraceFile(utf8(text), "t").traces[0].settings).toEqual(settings);
  expect(() => pointsOf(text.replace(/3,5005.*/, ""))).toThrow(/declares 3 points but has 2 rows/);
  const cut = utf8(text.replace(/3,5005.*/, ""));
  expect(readSource({ kind: "trace", file: "t" }, cut, "", { onRecord: true }).traces[0].levelsDbm).toHaveLength(2);
  expect(() => pointsOf(text.replace("80000000", "0"))).toThrow(/zero-span/);
});
