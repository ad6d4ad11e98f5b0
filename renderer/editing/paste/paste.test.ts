import { evaluate, runSchema, stabilityReadings } from "@maskbench/rules";
import { expect, test } from "vitest";
import { CHAINS, configurationKeys, includedDb } from "../../run/inputs/readings-paste.ts";
import { stabilityPasting } from "../../run/stability/pasting.ts";
import { amount } from "../binding.ts";
import { Editor } from "../editor.ts";
import { applyWrites, fillDownWrites } from "./apply.ts";
import { cellsIn, readBlock } from "./block.ts";
import { isPlainColumn, proposeLayout, recalledLayout, withOpenColumnsAs } from "./layout.ts";
import { planPaste } from "./plan.ts";
import { sheetTarget } from "./sheet-target.ts";

const CHANNELS = [
  [10, 4945, "QPSK"],
  [10, 4945, "16-QAM"],
  [20, 4965, "QPSK"],
];

function sheet(transmitter = {}) {
  const run = {
    format: 1,
    device: { model: "AP", modulation: "digital", operation: "other", antennaGainDbi: 6 },
    configurations: CHANNELS.map(([bandwidthMHz, centreMHz, mode], index) => ({
      id: "abc"[index],
      bandwidthMHz,
      centreMHz,
      mode,
      powerSetting: String(17 + index),
      transmitters: [{ ...transmitter }, { ...transmitter }],
    })),
  };
  const editor = new Editor(runSchema, run);
  const column = (heading, key, quantity, traits) => ({
    heading,
    ...traits,
    field: (_, row) => ({
      path: ["configurations", row >> 1, "transmitters", row % 2, key],
      label: heading,
      codec: amount(quantity),
    }),
  });
  const readings = () => evaluate(editor.state.document, {}).readings;
  const target = (row = 0) =>
    sheetTarget({
      label: "Readings",
      rows: readings(),
      shown: [
        { heading: "Tx", aliases: ["Chain"], matches: ({ number }, text) => String(number) === text },
        column("Power", "powerDbm", "power", { includedDb }),
        column("PSD", "psdDbm", "density", { includedDb }),
        column("Loss", "lossDb", "decibels", { corrects: true }),
      ],
      columns: configurationKeys(run),
      chains: CHAINS,
      document: editor.state.document,
      schema: runSchema,
      canGrow: false,
      row,
      column: 1,
    });
  const read = (text) => readBlock(cellsIn(text, true), target());
  const propose = (text) => proposeLayout(read(text), target());
  const plan = (text, correct = (layout) => layout, choices = undefined) =>
    planPaste(read(text), correct(propose(text)), target(), choices);
  const paste = (...given) => {
    expect(plan(...given).question).toBeUndefined();
    applyWrites(editor, plan(...given));
  };
  const typed = (key = "powerDbm") => readings().map((each) => each.transmitter[key] ?? null);
  return { editor, target, read, propose, plan, paste, typed, readings };
}

const asPower = (layout) => withOpenColumnsAs(layout, "Power");

test.each([
  "BW, Freq, Mod, Chain 0, Chain 1\n20, 4965, QPSK, 10, 20\n10, 4945, 16QAM, 0, 30",
  "AP-49 at 20 C\n\nBW\tFreq (GHz)\tMod\tPort 1\tPort 2\tTotal\tLimit\n20\t4,965\tqpsk\t10,0\t20\t20,4\t27\n10\t4,945\t16 QAM\t0\t30\t30\t24",
  "Levels in mW\nSetting;ch0;ch1\n19;10;100\n18;1;1000",
  "HT20\t4.965\tQPSK\t10\t20\r\n10 MHz\t4945\t16-QAM\t0\t30\r\n",
])("chains side by side find their rows once their quantity is given: %j", (text) => {
  const { plan, paste, typed, editor } = sheet();
  expect(plan(text).question).toMatch(/marked column/);
  paste(text, asPower);
  expect(typed()).toEqual([null, null, 0, 30, 10, 20]);
  expect(editor.state.past).toHaveLength(1);
});

test("two lines of headings and merged cells", () => {
  const { paste, typed } = sheet();
  paste(
    [
      "BW\tMod\tPower (mW)\t\t\tPSD\t\tEIRP\t",
      "MHz\t\tChain 0\tChain 1\tLimit\tChain 0\tChain 1\tChain 0\tChain 1",
      "10\tQPSK\t1\t10\t500\t1\t2\t40\t40",
      "\t16QAM\t100\t1000\t500\t3\t4\t40\t40",
    ].join("\n"),
  );
  expect(typed()).toEqual([0, 10, 20, 30, null, null]);
  expect(typed("psdDbm")).toEqual([1, 2, 3, 4, null, null]);
});

test("a column of chains may count from 0", () => {
  const { paste, typed } = sheet();
  paste("BW\tChain\tPower\n20\t1\t5\n\t0\t4");
  expect(typed()).toEqual([null, null, null, null, 4, 5]);
});

test("two bare columns are asked about, and one is not", () => {
  const { plan, paste, typed, read, target } = sheet();
  expect(plan("10\t11\n12\t13").writes).toEqual([]);
  paste("10\t11\n12\t13", asPower);
  expect(typed()).toEqual([10, 11, 12, 13, null, null]);
  expect(read("17,5\n−3,25").rows).toEqual([["17,5"], ["−3,25"]]);
  expect(["17,5\n3", "Pout (W)\n2", "1\n".repeat(7)].map((text) => isPlainColumn(read(text), target()))).toEqual([
    true,
    false,
    false,
  ]);
  expect(cellsIn("17,5\n", true)).toBeUndefined();
});

test.each([
  ["nothing", 20 + 30 + 10],
  ["loss", 20 + 10],
  ["loss-and-duty", 20],
])("20 dBm that includes %s is judged as %d dBm", (includes, judgedDbm) => {
  const { plan, paste, readings } = sheet({ lossDb: 30, dutyCycle: 0.1 });
  const text = "BW\tPower ch0\n20\t20";
  expect(plan(text).question).toMatch(/already include/);
  paste(text, (layout) => ({ ...layout, includes }));
  expect(readings()[4].power.value).toBeCloseTo(judgedDbm, 9);
});

test("corrected levels cannot come with the loss that they include", () => {
  const { question } = sheet().plan("Power\tLoss\n20\t30", (layout) => ({ ...layout, includes: "loss" }));
  expect(question).toMatch(/Paste Loss by itself/);
});

test.each([
  ["BW\tPower ch0\n10\t1", /fits 2 configurations/],
  ["BW\tPower ch0\n40\t1", /Bandwidth is “40”/],
  ["BW\tPower\n20\t1", /transmitter/],
  ["BW\tPower Tx3\n20\t1", /no Tx 3/],
  ["BW\tPower ch0\n20\t#N/A", /not a number/],
  ["BW\tPower ch0\n20\t1\n20\t2", /same field/],
  ["BW,Power ch0\n20,17,5", /more cells/],
  ["Power (dBm/100 kHz)\n2.5", /not a number/],
])("%j is left out with its reason", (text, reason) => {
  const { rows, writes } = sheet().plan(text);
  expect(writes).toEqual([]);
  expect(rows[0].why ?? rows[0].cells.at(-1).why).toMatch(reason);
});

test("a line can be sent elsewhere, and shows what it overwrites", () => {
  const { rows, writes } = sheet({ powerDbm: 7 }).plan("BW\tPower Tx2\n10\t1", undefined, new Map([[0, 2]]));
  expect(rows[0].cells[1].replaces).toBe("7");
  expect(writes.map(({ binding }) => binding.path)).toEqual([["configurations", 1, "transmitters", 1, "powerDbm"]]);
});

test("a layout is recalled for other values, but not under a title that names another quantity", () => {
  const { propose, target } = sheet();
  const kept = asPower(propose("Power, unit 1\nBW\tch0\n20\t1"));
  expect(recalledLayout(propose("Power, unit 2\nBW\tch0\n10\t5"), [kept], target())).toEqual(kept);
  expect(recalledLayout(propose("PSD, unit 2\nBW\tch0\n10\t5"), [kept], target())).toBeUndefined();
});

test("fill-down stops at the next value, and an empty cell takes the one above", () => {
  const { paste, typed, target, editor } = sheet();
  paste("Power\n1\n\n\n4");
  applyWrites(editor, { writes: [...fillDownWrites(target(0)), ...fillDownWrites(target(4))], newRows: 0 });
  expect(typed()).toEqual([1, 1, 1, 4, 4, null]);
});

function chamberPlan(text, ratedVoltageV) {
  const stability = [100, 85].map((voltagePercent) => ({ temperatureC: 20, voltagePercent, planned: true }));
  const document = {
    format: 1,
    device: { model: "AP", modulation: "digital", operation: "other", antennaGainDbi: 6, ratedVoltageV },
    configurations: [{ id: "a", bandwidthMHz: 20, centreMHz: 4965, transmitters: [{}] }],
    stability,
  };
  const target = sheetTarget({
    ...stabilityPasting(document),
    label: "Stability",
    rows: stabilityReadings(document),
    shown: [],
    document,
    schema: runSchema,
    canGrow: true,
    row: 0,
    column: 0,
  });
  const block = readBlock(cellsIn(text, true), target);
  return planPaste(block, proposeLayout(block, target), target);
}

test.each([
  "Temp (C), Volts, Freq (MHz)\n20, 40.8, 4965.001\n, 48, 4965.002\n60, 48, 4965.003",
  "Temperature\tVoltage (%)\tppm\n20\t85\t1\n20\t100\t2\n20\t100\t3",
])("conditions find their planned rows, and others are added: %j", (text) => {
  const { rows, newRows, writes } = chamberPlan(text, 48);
  expect([rows.map((row) => row.rows), newRows, writes.length]).toEqual([[[1], [0], [2]], 1, 9]);
});

test("no reading is added under a condition that is missing or in doubt", () => {
  expect(chamberPlan("Temp\tppm\n60\t1", 48).rows[0].why).toMatch(/needs its supply/);
  expect(chamberPlan("Temp\tVoltage\tppm\n60\t100\t1", 48).rows[0].why).toMatch(/208 % of the rated/);
  expect(chamberPlan("Temp\tVolts\tppm\n60\t48\t1", undefined).question).toMatch(/rated voltage/);
});

test.each([
  "Ch\tFreq\tMod\tAnt0 power\nLow\t4945\tQAM16\t3\nM\t4965\tQPSK\t4",
  "BW\tChannel\tMod\tPower ch0\n10\tbottom (4945)\t16QAM\t3\n20\tMid channel\tQPSK\t4",
  "Channel\tFreq\tMod\tPower ch0\n5\t4945\t16QAM\t3\n21\t4965\tQPSK\t4",
  "Freq\tMod\tPower ch0 (mW)\tPower ch0 (dBm)\n4945\t16QAM\t2.0\t3.00\n4965\tQPSK\t2,51\t4.000",
])("a channel or a level may be said twice: %j", (text) => {
  const { paste, typed } = sheet();
  paste(text);
  expect(typed()).toEqual([null, null, 3, null, 4, null]);
});

const marked = ({ rows }) => rows.map(({ cells }) => cells.flatMap(({ why }, position) => (why ? position : [])));

test.each([
  ["Channel\tFreq\tPower ch0\nlow\t4965\t1", [1]],
  ["BW\tPower ch0 (mW)\tPower ch0 (dBm)\n20\t2.0\t4.00", [1, 2]],
  ["BW\tLoss ch0\n20\t9000", [1]],
])("a refusal marks its cells: %j", (text, cells) => {
  const plan = sheet().plan(text);
  expect([marked(plan), plan.writes]).toEqual([[cells], []]);
});

// 9930 Hz is 2 ppm of 4965 MHz, and 40.8 V is 85 % of 48 V.
test.each([
  ["Error (ppm)", "2.0", "-2.0"],
  ["Offset (kHz)", "9.9", "9.7"],
  ["Supply (%)", "85", "115"],
])("%s is checked against the column that it follows from", (heading, right, wrong) => {
  const plan = chamberPlan(
    `T\tVolts\tFreq\t${heading}\n20\t40.8\t4965.00993\t${right}\n60\t40.8\t4965.00993\t${wrong}`,
    48,
  );
  expect(plan.writes.map(({ binding }) => binding.path.join())).toEqual([
    "stability,1,temperatureC",
    "stability,1,voltageV",
    "stability,1,frequencyMHz",
  ]);
  expect([marked(plan), plan.newRows]).toEqual([[[], [heading.includes("%") ? 1 : 2, 3]], 0]);
});

test("a row whose reading would be refused is not promised", () => {
  const plan = chamberPlan("T\tVolts\tFreq\n60\t48\t4950.001\n70\t48\t4950.002", 48);
  expect([marked(plan), plan.newRows, plan.writes]).toEqual([[[2], [2]], 0, []]);
});
