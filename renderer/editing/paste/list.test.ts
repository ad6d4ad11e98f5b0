import { runSchema } from "@maskbench/rules";
import { expect, test } from "vitest";
import { instrumentList, partList, peopleList } from "../../lab/pasted-lists.ts";
import { planOf } from "../../run/plan/pasted-plan.ts";
import { Editor } from "../editor.ts";
import { listCells, readBlock } from "./block.ts";
import { parseDate } from "./dates.ts";
import { proposeLayout } from "./layout.ts";
import { listTarget, planList } from "./list.ts";

const RUN = {
  format: 1,
  device: {
    model: "AP",
    modulation: "digital",
    operation: "other",
    antennaGainDbi: 6,
    transmitterCount: 2,
    channels: [{ bandwidthMHz: 10, lowestMHz: 4945, highestMHz: 4985 }],
  },
  configurations: [{ id: "a", bandwidthMHz: 10, centreMHz: 4945, mode: "QPSK", transmitters: [{ powerDbm: 3 }] }],
};

function pasted(text, list, answer = undefined) {
  const block = readBlock(listCells(text), listTarget(list));
  const layout = proposeLayout(block, listTarget(list));
  const plan = planList(block, layout, list, new Editor(runSchema, RUN), undefined, answer);
  const stored = {};
  plan.change(stored);
  return { ...plan, items: Object.values(stored)[0] };
}

test.each(["2026/4/13", "13.04.2026", "4/13/26", "13-Apr-26", "April 13th, 2026", "2026-04-13 00:00:00"])(
  "%s is one day only",
  (text) => expect(parseDate(text)).toBe("2026-04-13"),
);

test.each(["03/04/2026", "3.4.26", "26-04-13", "31/02/2026", "46125", "Apr 2026"])("%s is not guessed", (text) =>
  expect(() => parseDate(text)).toThrow(/could be|written as/),
);

test("the order of dates is asked for, and then holds for every line", () => {
  const text = "Model\tSerial No.\tNext cal\nA\t1\t03/04/2026\nB\t2\t12/25/2026";
  const { question, variants } = pasted(text, instrumentList([]));
  expect(question).toMatch(/dates/);
  const [dayFirst, monthFirst] = variants.map((answer) => pasted(text, instrumentList([]), answer));
  expect(dayFirst.items.map(({ dueOn }) => dueOn)).toEqual(["2026-04-03"]);
  expect(dayFirst.rows[1].cells[2].why).toMatch(/not written day first/);
  expect(monthFirst.items.map(({ dueOn }) => dueOn)).toEqual(["2026-03-04", "2026-12-25"]);
});

test("a line updates its instrument, and an incomplete or repeated one is marked", () => {
  const known = { make: "Acme", model: "SA-40", serial: "7", dueOn: "2026-01-01" };
  const { items, rows } = pasted(
    "Mfr;Model;SN;Due\n;SA-40;7;2027-01-01\nAcme;PM-1;;\n;SA-40;7;2028-01-01",
    instrumentList([known]),
  );
  expect(items).toEqual([{ ...known, dueOn: "2027-01-01" }]);
  expect([rows[0].cells[3].replaces, rows[1].cells[2].why, rows[2].cells[3].why]).toEqual([
    "2026-01-01",
    "Needed.",
    "A line above gives 2027-01-01.",
  ]);
});

test("a value that is also a heading stays a value, and a signature stays with its person", () => {
  const { items } = pasted(
    "A. Tester\tEngineer\nB. Signer\tManager",
    peopleList([{ name: "B. Signer", signature: "b.png" }]),
  );
  expect(items).toEqual([
    { name: "B. Signer", signature: "b.png", title: "Manager" },
    { name: "A. Tester", title: "Engineer" },
  ]);
});

test("parts come with one figure", () => {
  expect(pasted("Item,Attenuation (dB)\nPad,20.1", partList("Parts", ["parts"], [])).items).toEqual([
    { name: "Pad", lossDb: 20.1 },
  ]);
});

test("a plan adds what the run lacks, and keeps its readings", () => {
  const { items, rows } = pasted("BW\tChannel\tMod\n10\tlow\tQPSK\n\thigh\t\n20\tmid\tQPSK", planOf(RUN));
  expect(items).toEqual([
    RUN.configurations[0],
    { id: "10-4985-QPSK", bandwidthMHz: 10, centreMHz: 4985, mode: "QPSK", transmitters: [{}, {}] },
  ]);
  expect(rows[2].why).toMatch(/Give its frequency/);
});
