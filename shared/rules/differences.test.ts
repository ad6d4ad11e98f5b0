import { expect, test } from "vitest";
import { differencesSinceIssue } from "./differences.ts";

const POWER = {
  check: "power",
  configuration: "a",
  status: "pass",
  measured: 19,
  limit: 20,
  margin: 1,
  unit: "dBm",
  findings: [{ code: "loss-twice", message: "Old words." }],
  lifted: [],
  notes: [],
};
const MASK = { ...POWER, check: "mask", findings: [], segments: [{ side: "lower", fromPercent: 50, marginDb: 4 }] };
const changes = (issued, edit) => differencesSinceIssue([issued], [{ ...issued, ...edit }]).flatMap((d) => d.changes);

test("wording, notes and order are not differences", () => {
  const reworded = { ...POWER, findings: [{ code: "loss-twice", message: "New words." }], notes: ["A note."] };
  expect(differencesSinceIssue([POWER, MASK], [MASK, reworded])).toEqual([]);
});

test.each([
  [{ status: "incomplete" }, ["Status: Pass as issued, Incomplete today"]],
  [
    { measured: 20, limit: 21 },
    ["Measured: 19.00 dBm as issued, 20.00 dBm today", "Limit: 20.00 dBm as issued, 21.00 dBm today"],
  ],
  [{ margin: 1.0002 }, ["Margin: 1.0000 dB as issued, 1.0002 dB today"]],
  [{ margin: null }, ["Margin: 1.00 dB as issued, none today"]],
  [
    { findings: [{ code: "implausible" }] },
    ["New finding: Implausible value", "No longer a finding: Loss may be counted twice"],
  ],
  [{ lifted: [{ code: "implausible" }] }, ["New finding under a deviation: Implausible value"]],
])("%j is a difference", (edit, expected) => expect(changes(POWER, edit)).toEqual(expected));

test("so is a segment other than the worst", () => {
  expect(changes(MASK, { segments: [{ ...MASK.segments[0], marginDb: 3 }] })).toEqual([
    "Margin in lower segment from 50 %: 4.00 dB as issued, 3.00 dB today",
  ]);
});

test("a check that is added or gone is named", () => {
  expect(differencesSinceIssue([POWER], [MASK])).toEqual([
    { subject: "Emission mask, a", changes: ["Status: no such check as issued, Pass today"] },
    { subject: "Transmit power, a", changes: ["Status: Pass as issued, no such check today"] },
  ]);
});
