import { expect, test } from "vitest";
import { z } from "zod";
import { amount, answersAt, commitText } from "./binding.ts";
import { Editor, FormEditor } from "./editor.ts";

const range = z
  .object({ from: z.number().optional(), to: z.number().max(50_000).optional(), powerDbm: z.number().optional() })
  .refine(({ from = 0, to = Infinity }) => from <= to, { path: ["to"], error: "must not be below the start" });
const schema = z.object({ rows: z.array(range) });
const at = (key, row = 0) => ({
  path: ["rows", row, key],
  label: key,
  codec: amount(key === "powerDbm" ? "power" : "frequency"),
});
const twoRanges = () =>
  new Editor(schema, {
    rows: [
      { from: 100, to: 200 },
      { from: 10, to: 900 },
    ],
  });

test("a value refused for its neighbour is taken when the neighbour changes, in one step of undo", () => {
  const editor = twoRanges();
  commitText(editor, at("from"), "300");
  commitText(editor, at("to"), "250");
  expect(editor.state.document.rows[0]).toEqual({ from: 100, to: 250 });
  commitText(editor, at("to"), "400");
  expect(editor.state.document.rows[0]).toEqual({ from: 300, to: 400 });
  expect(editor.state.rejected.size).toBe(0);
  editor.undo();
  expect(editor.state.document.rows[0]).toEqual({ from: 100, to: 250 });
});

test("refused text neither overwrites its correction nor lands in the row that takes its place", () => {
  const editor = twoRanges();
  commitText(editor, at("from"), "300");
  editor.apply((draft) => Object.assign(draft.rows[0], { from: 350, to: 400 }));
  expect(editor.state.document.rows[0].from).toBe(350);
  commitText(editor, at("from"), "500");
  editor.remove(["rows"], 0);
  expect(editor.state.document.rows).toEqual([{ from: 10, to: 900 }]);
});

test("a form's mark goes when another field mends the problem", () => {
  const editor = new FormEditor(schema, { rows: [{ from: 300, to: 200 }] });
  expect(editor.validate()).toBe(false);
  commitText(editor, at("from"), "100");
  expect(editor.validate()).toBe(true);
});

test.each([
  ["Use 100 mW", 20],
  ["Keep 100 dBm", 100],
])("an unusual value waits for the answer %s", (label, powerDbm) => {
  const editor = twoRanges();
  commitText(editor, at("powerDbm"), "100");
  commitText(editor, at("to"), "400");
  expect(editor.state.document.rows[0].powerDbm).toBeUndefined();
  answersAt(editor, at("powerDbm"))
    .find((answer) => answer.label === label)
    .take();
  expect(editor.state.document.rows[0].powerDbm).toBe(powerDbm);
  expect(editor.state.rejected.size).toBe(0);
});

test("a typed unit is believed, and an impossible value cannot be kept", () => {
  const editor = twoRanges();
  commitText(editor, at("powerDbm"), "60 dBm");
  expect(editor.state.document.rows[0].powerDbm).toBe(60);
  commitText(editor, at("to"), "4965000000");
  expect(answersAt(editor, at("to")).map(({ label }) => label)).toEqual(["Use 4965000000 Hz"]);
});
