import { runSchema, sourceKey, traceRef } from "@maskbench/rules";
import { expect, test } from "vitest";
import { Editor } from "../../editing/editor.ts";
import { backdatedIn, withStamps } from "./stamping.ts";

const TX = ["configurations", 0, "transmitters", 0];
const FIRST = { at: "2026-03-01T09:00:00", by: "Bench 1", sample: "S1", firmware: "1.0.3" };
const SECOND = { ...FIRST, at: "2026-03-08T10:00:00", firmware: "1.0.4" };

function bench({ serialNumbers = ["S1"], first = {} } = {}) {
  const editor = new Editor(runSchema, {
    format: 1,
    device: { model: "AP", modulation: "digital", operation: "other", antennaGainDbi: 0, fvin: "1.0.3", serialNumbers },
    configurations: [first, {}].map((tx, index) => ({
      id: `c${index}`,
      bandwidthMHz: 20,
      centreMHz: 4965,
      transmitters: [tx],
    })),
  });
  const circumstances = { operator: "Bench 1", now: new Date(FIRST.at), evidence: new Map() };
  editor.complete = (run, before) => withStamps(run, before, circumstances);
  return {
    editor,
    tx: (index = 0) => editor.state.document.configurations[index].transmitters[0],
    upgrade() {
      circumstances.now = new Date(SECOND.at);
      editor.set(["device", "fvin"], "1.0.4");
    },
    trace(hash, date = undefined) {
      const use = { role: "spurious", file: `${hash}/sweep.csv` };
      circumstances.evidence.set(sourceKey(traceRef(use)), { kind: "trace", traces: [{ settings: { date } }] });
      return use;
    },
  };
}

test("a typed value is stamped, stamped anew when it changes, and loses its stamp with it", () => {
  const { editor, tx, upgrade } = bench();
  editor.set([...TX, "powerDbm"], 10);
  editor.set([...TX, "psdDbm"], 1);
  upgrade();
  editor.set([...TX, "powerDbm"], 11);
  expect(tx().taken).toEqual({ powerDbm: SECOND, psdDbm: FIRST });
  editor.undo();
  expect(tx().taken).toEqual({ powerDbm: FIRST, psdDbm: FIRST });
  editor.set([...TX, "powerDbm"], undefined);
  expect(tx().taken).toEqual({ psdDbm: FIRST });
  editor.set([...TX, "psdDbm"], undefined);
  expect(tx()).toEqual({});
});

test("moving, renaming and correcting restamp nothing, and an older reading stays unstamped", () => {
  const { editor, tx, upgrade, trace } = bench({ first: { powerDbm: 10 } });
  editor.append([...TX, "traces"], trace("a"));
  upgrade();
  editor.set([...TX, "traces", 0, "lossDb"], 3);
  editor.set(["configurations", 0, "id"], "renamed");
  editor.apply(({ configurations: [from, to] }) => {
    delete from.transmitters[0].traces;
    to.transmitters[0].traces = [trace("a")];
  });
  expect(tx()).toEqual({ powerDbm: 10 });
  editor.remove(["configurations"], 0);
  expect(tx().traces[0].taken).toEqual(FIRST);
  editor.set([...TX, "traces", 0, "taken", "by"], "Bench 2");
  expect(tx().traces[0].taken).toEqual({ ...FIRST, by: "Bench 2" });
  editor.set([...TX, "traces", 0, "file"], trace("b").file);
  expect(tx().traces[0].taken).toEqual(SECOND);
});

test.each([
  ["2026-03-07", "2026-03-07", "1.0.3"],
  ["2026-03-08 09:59:00", "2026-03-08T09:59:00", "1.0.3"],
  ["2026-03-08", "2026-03-08", "1.0.4"],
  [new Date("2026-03-08T10:00:01").toISOString(), "2026-03-08T10:00:01", "1.0.4"],
  ["03/04/2026", SECOND.at, "1.0.4"],
  ["2026-13-45", SECOND.at, "1.0.4"],
])("a file dated %s is stamped %s, on %s", (date, at, firmware) => {
  const { editor, tx, upgrade, trace } = bench({ first: { powerDbm: 10 } });
  upgrade();
  editor.append([...TX, "traces"], trace("a", date));
  expect(tx().traces[0].taken).toEqual({ ...FIRST, at, firmware });
  expect(backdatedIn(editor.state.document, editor.state.past.at(-1))).toHaveLength(firmware === "1.0.3" ? 1 : 0);
});

test("of several samples, none is stamped until one is chosen", () => {
  const { editor, tx } = bench({ serialNumbers: ["S1", "S2"] });
  editor.set([...TX, "powerDbm"], 10);
  editor.set(["bench", "sample"], "S2");
  editor.set([...TX, "psdDbm"], 1);
  expect([tx().taken.powerDbm.sample, tx().taken.psdDbm.sample]).toEqual([undefined, "S2"]);
});

test("a stability row is stamped by its reading, not by its condition or its place", () => {
  const { editor, upgrade } = bench();
  const stamps = () => editor.state.document.stability.map(({ taken }) => taken);
  editor.set(
    ["stability"],
    [-30, 20, 50].map((temperatureC) => ({ temperatureC, voltagePercent: 100, planned: true })),
  );
  editor.set(["stability", 1, "driftPpm"], 0);
  upgrade();
  editor.set(["stability", 2, "driftPpm"], 0);
  editor.set(["stability", 1, "temperatureC"], 21);
  expect(stamps()).toEqual([undefined, FIRST, SECOND]);
  editor.remove(["stability"], 0);
  editor.set(["stability", 1, "driftPpm"], undefined);
  expect(stamps()).toEqual([FIRST, undefined]);
});
