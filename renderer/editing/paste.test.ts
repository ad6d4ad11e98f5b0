import { expect, test } from "vitest";
import { z } from "zod";
import { amount } from "./binding.ts";
import { Editor } from "./editor.ts";
import { applyPaste, blockIn, planPaste } from "./paste.ts";

const schema = z.object({
  rows: z.array(z.object({ powerDbm: z.number().optional(), paprDb: z.number().min(0).optional() })),
});
const column = (heading, key, quantity) => ({
  heading,
  field: (row) => ({ path: ["rows", row, key], label: heading, codec: amount(quantity) }),
});
const columns = [
  { heading: "Name", key: (row) => "abc"[row] },
  column("Power", "powerDbm", "power"),
  column("PAPR", "paprDb", "decibels"),
];

function pasted(text, row = 0) {
  const editor = new Editor(schema, { rows: [{}, {}, {}] });
  applyPaste(editor, planPaste(blockIn(text), { columns, rowCount: 3, canGrow: false, row, column: 1 }));
  return editor;
}

test("a block fills down and across from the focused cell, as one step of undo", () => {
  const editor = pasted("17,5\t8\r\n−3\t\r\n", 1);
  expect(editor.state.document.rows).toEqual([{}, { powerDbm: 17.5, paprDb: 8 }, { powerDbm: -3 }]);
  editor.undo();
  expect(editor.state.document.rows).toEqual([{}, {}, {}]);
});

test.each(["Power (mW)", "Power [mW]", "power mW"])(
  "the heading %s gives its column and unit, and a name gives the row",
  (heading) => {
    expect(pasted(`PAPR (dB)\tName\t${heading}\n9\tc\t100\n`).state.document.rows).toEqual([
      {},
      {},
      { powerDbm: 20, paprDb: 9 },
    ]);
  },
);

test("a bad cell stays in its field, and the rest are taken", () => {
  const { document, rejected, past } = pasted("10\t-1\n#N/A\t7").state;
  expect(document.rows).toEqual([{ powerDbm: 10 }, { paprDb: 7 }, {}]);
  expect([...rejected.values()].map(({ text }) => text)).toEqual(["-1", "#N/A"]);
  expect(past).toHaveLength(1);
});

test.each([
  ["1\n2\n3\n4", /more rows than the 3/],
  ["1\t2\t3", /more columns/],
  ["Power\tEVM\n1\t2", /no column "EVM"/],
  ["Pout (W)\n2.5", /no column "Pout \(W\)"/],
  ["Name\tPower\na\t1\na\t2", /more than once/],
  ["Name\tPower\nd\t2", /"d" names no row/],
])("%j is refused whole", (text, message) => {
  expect(() => pasted(text)).toThrow(message);
});

test.each(["Power (dBm/100 kHz)", "Power (W, 50 ohm)"])("values under %s are not taken for dBm", (heading) => {
  const { document, rejected } = pasted(`${heading}\n2.5`).state;
  expect([document.rows[0], rejected.size]).toEqual([{}, 1]);
});

test("refused text outlasts an undo elsewhere", () => {
  const editor = pasted("10\t-1");
  editor.undo();
  expect([...editor.state.rejected.values()]).toMatchObject([{ text: "-1" }]);
});
