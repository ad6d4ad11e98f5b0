import { evaluate, sourceKey } from "@maskbench/rules";
import { expect, test } from "vitest";
import { buildRun } from "../../../shared/testing/runs.ts";
import { block, sweep } from "../../../shared/testing/traces.ts";
import { glanceAt } from "./glance.ts";
import { addRows, pathOf, proposeRows } from "./import-plan.ts";
import { remarkOn, trialOf } from "./import-remarks.ts";
import { placeFinals } from "./needed-finals.ts";

function planned(files, draft = {}) {
  const { run } = buildRun({ configurations: [{ transmitters: [{}, {}] }], ...draft });
  const evidence = new Map();
  const read = files.map(([path, trace, sha256 = path]) => {
    const ref = { kind: "trace", file: `${sha256}/${path}` };
    evidence.set(sourceKey(ref), { kind: "trace", sha256, format: "Test", traces: [trace] });
    return { path, file: { name: path }, ref, sha256, traces: [trace] };
  });
  const remarks = (rows) => remarkOn(trialOf(rows, run, evidence, {})).map((row) => row.remarks);
  return { run, evidence, rows: proposeRows(run, read), remarks };
}

test.each(["tx1 - Copy.csv", "tx1 (1).csv", "Copy of tx1.csv", "tx1 - Copie (2).csv"])("%s is not kept", (copy) => {
  const { rows } = planned([
    [copy, block(), "same"],
    ["tx1.csv", block(), "same"],
  ]);
  expect(rows.map(({ included }) => included)).toEqual([false, true]);
});

test.each([
  [{ vbwHz: 1e5 }, "VBW of 100 kHz"],
  [{ rbwHz: 1e5 }, "RBW of 100 kHz"],
  [{ detector: "peak" }, "peak detector"],
  [{ fromMHz: 4945, toMHz: 4985 }, "It spans"],
])("a mask trace with %j does not fit, and its neighbour does", (settings, remark) => {
  const { rows, remarks } = planned([
    ["mask tx1.csv", block(settings)],
    ["mask tx2.csv", block()],
  ]);
  const [wrong, right] = remarks(rows);
  expect([wrong.join(), right]).toEqual([expect.stringContaining(remark), []]);
});

const path = (name, rest) => ({ name, transmitters: [1], parts: [{ name: "Cable", lossDb: 1 }], ...rest });

test("a sweep that no path holds is marked, and takes the path that is chosen", () => {
  const paths = [path("Main", { toMHz: 7000 }), path("High-pass", { fromMHz: 7000 })];
  const { run, rows, remarks } = planned(
    [
      ["mask tx1.csv", block()],
      ["spur tx1.csv", sweep()],
    ],
    { paths },
  );
  expect(rows.map((row) => pathOf(row, run)?.name)).toEqual(["Main", undefined]);
  expect(remarks(rows)[1].join()).toContain("None of the port's paths holds");
  expect([...addRows(run, [{ ...rows[1], lossPath: "High-pass" }], {}).values()]).toMatchObject([
    { lossPath: "High-pass" },
  ]);
});

test("a field strength is taken only on a radiated path", () => {
  const files = [["mask tx1.csv", block({ fieldStrength: true })]];
  const conducted = planned(files, { paths: [path("Main")] });
  expect(conducted.rows[0].included).toBe(false);
  expect(conducted.remarks(conducted.rows)[0].join()).toContain("Main is conducted");
  expect(planned(files, { paths: [path("Chamber", { radiated: { distanceM: 3 } })] }).rows[0].included).toBe(true);
});

test.each([
  [0.5, "all", [true, true]],
  [0.5, "channel", [true, undefined]],
  [0.5, "none", [undefined, undefined]],
  [1, "all", [undefined, undefined]],
])("at a duty cycle of %d, the answer %s gates %j", (dutyCycle, gating, gated) => {
  const { run, rows } = planned(
    [
      ["mask tx1.csv", block()],
      ["spur tx1.csv", sweep()],
    ],
    { device: { dutyCycle } },
  );
  expect([...addRows(run, rows, { gating }).values()].map((use) => use.gated)).toEqual(gated);
});

test("a guessed port starts unticked", () => {
  const { rows } = planned([
    ["mask.csv", block()],
    ["mask tx1.csv", block()],
  ]);
  expect(rows.map(({ included }) => included)).toEqual([false, true]);
});

test("an unnamed final is proposed, unticked, for the port that needs one at its frequencies", () => {
  const final = (fromMHz) => sweep({ fromMHz, toMHz: fromMHz + 100, stepHz: 1e5, detector: "rms" });
  const { run, evidence, rows } = planned([
    ["mask tx1.csv", block()],
    ["mask tx2.csv", block()],
    ["spur tx2.csv", sweep({ rbwHz: 1e6, vbwHz: 3e6, spikes: { 9930: -45 } })],
    ["Trace 7.csv", final(9880)],
    ["Trace 8.csv", final(14_850)],
  ]);
  addRows(run, rows, {});
  expect(placeFinals(rows, evaluate(run, evidence)).slice(3)).toMatchObject([
    { transmitter: 2, included: false, doubts: expect.arrayContaining([expect.stringContaining("needs a final")]) },
    { transmitter: 1, included: false, doubts: [expect.stringContaining("port is a guess")] },
  ]);
});

test("a thumbnail keeps a spike that is one point among many", () => {
  const { outline, peakDbm } = glanceAt(sweep({ fromMHz: 6000, toMHz: 15_600, stepHz: 1e6, spikes: { 10800: -30 } }));
  expect([peakDbm, outline.split(" ").filter((point) => !point.endsWith(",28.0"))]).toEqual([-30, ["48,2.0"]]);
});
