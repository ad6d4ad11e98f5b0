import { expect, test } from "vitest";
import { judged, lone, wholeRun, wholeTransmitter, withMask } from "../testing/runs.ts";
import { block } from "../testing/traces.ts";
import { checksFedBy } from "./fed-checks.ts";

function fed(draft, source, port = 0) {
  const evaluation = judged(draft);
  return checksFedBy(evaluation, evaluation.readings[port], source).map(({ check, transmitter }) =>
    [check, transmitter].join(" ").trim(),
  );
}

test("a mask trace feeds its port's checks and the totals, and no other port's", () => {
  const draft = wholeRun([wholeTransmitter(), wholeTransmitter()]);
  expect(fed(draft, "mask", 1)).toEqual([
    "class",
    "power",
    "psd",
    "obw 2",
    "band 2",
    "mask 2",
    "spurious 2",
    "stability",
  ]);
  expect([fed(draft, "spurious"), fed(draft, "papr")]).toEqual([["spurious 1"], ["papr 1"]]);
});

test("a check that is judged on a typed reading is not the trace's", () => {
  expect(fed(lone(withMask(block(), { powerDbm: 10 })), "mask")).toEqual(["psd", "obw 1", "band 1", "mask 1"]);
});
