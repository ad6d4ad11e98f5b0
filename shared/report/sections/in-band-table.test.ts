import { expect, test } from "vitest";
import type { Run, Transmitter } from "../../model/run.ts";
import { evaluate } from "../../rules/evaluate.ts";
import { buildRun, withMask } from "../../testing/runs.ts";
import { composeReport } from "../compose.ts";
import { dutyCorrectionText } from "../duty-text.ts";
import { DEVICE, inputOf, typed } from "../testing/runs.ts";
import { IN_BAND_TITLE } from "./in-band-table.ts";

function reported(transmitters: Transmitter[], run: Partial<Run> = {}) {
  const { blocks } = composeReport(inputOf({ configurations: [{ ...typed("a"), transmitters }], ...run }));
  const cells = (name: string) =>
    blocks
      .flatMap((block) => (block.kind === "table" && block.name === name ? block.rows : []))
      .map((row) => row.cells);
  const texts = (name: string) => cells(name).map((row) => row.map(({ text }) => text));
  return { status: cells(IN_BAND_TITLE)[0]?.at(-1), texts, said: JSON.stringify(blocks) };
}

const PORT = { powerDbm: 10, psdDbm: 1, obwMHz: 9 };

test("a configuration's ports, totals, limits and least margins share a row", () => {
  // Low power in 10 MHz: 17 dBm and 8 dBm/MHz. Two equal ports add 3.01 dB.
  const [row] = reported([PORT, { ...PORT, obwMHz: 9.5 }]).texts(IN_BAND_TITLE);
  expect(row).toEqual([
    ...["a\n10 MHz", "1\n2"],
    ...["10.00\n10.00", "13.01", "17.00", "3.99"],
    ...["1.00\n1.00", "4.01", "8.00", "3.99"],
    ...["9.000\n9.500", "0.500", "4960.500\n4960.250", "20.250", "Pass"],
  ]);
});

test("one port of eight fails the row, and is named", () => {
  const ports = Array.from({ length: 8 }, (_, index) => ({ powerDbm: 0, psdDbm: -9, obwMHz: index === 4 ? 10.2 : 9 }));
  expect(reported(ports).status).toEqual({ text: "OBW Tx 5: Fail\nRest: Pass", status: "fail" });
});

test("a partial sum is not the total, and what a deviation excuses is no pass", () => {
  expect(reported([PORT, {}]).texts(IN_BAND_TITLE)[0]?.slice(2, 4)).toEqual(["10.00\n–", "10.00\nso far"]);
  const covered = buildRun({
    deviations: [{ code: "covered-elsewhere", reason: "Worst case." }],
    configurations: [{ transmitters: [withMask()] }, { transmitters: [{ powerDbm: 5 }] }],
  });
  const { blocks } = composeReport({ ...inputOf(), ...covered });
  const [, row] = blocks.flatMap((block) => (block.kind === "table" && block.name === IN_BAND_TITLE ? block.rows : []));
  expect(row?.cells.at(-1)).toEqual({
    text: expect.stringMatching(/OBW, Edge: Not tested, deviation 1\nCovered by c1\nRest: Pass$/),
    status: "incomplete",
  });
});

test("a typed level shows its reading, its corrections and the listed meter", () => {
  const instruments = [{ kind: "Power meter", model: "PM-1", serial: "77" }];
  const port = { powerDbm: -13, psdDbm: -19, psdGated: true, lossDb: 20, dutyCycle: 0.5 };
  const { texts, said } = reported([port], { instruments });
  expect(texts("Typed levels")).toEqual([["a, Tx 1", "20.00", "−13.00", "3.01", "10.01", "−19.00", "Gated", "1.00"]]);
  expect(said).toContain("PM-1, serial 77");
  expect(said).toContain("0.5 (+3.01 dB), declared for the transmitter, with no measurement on record");
});

test.each([
  [0.5004, "as measured on the transmitter's recording"],
  [0.4, "declared for the device; a recording shows 0.4"],
])("a stated duty cycle of 0.5 beside a recording's %d is %s", (dutyCycle, origin) => {
  const { run } = inputOf({ device: { ...DEVICE, dutyCycle: 0.5 }, configurations: [typed("a", 10)] });
  const [readings] = evaluate(run).readings;
  const transmitter = { ...readings.transmitter, iq: { analysis: { dutyCycle } } };
  expect(dutyCorrectionText(run.device, { ...readings, transmitter })).toBe(`0.5 (+3.01 dB), ${origin}`);
});
