import { expect, test } from "vitest";
import { changesBetween, mergeEdits } from "./changes.ts";

const run = (...configurations) => ({ configurations });
const at = (id, ...transmitters) => ({ id, transmitters });

test("a change names its place, its old value and its new one", () => {
  expect(
    changesBetween(
      run(at("mid", {}, { powerDbm: 10, paprDb: 8 })),
      run(at("mid", { traces: [{ role: "mask" }] }, { powerDbm: 11 })),
    ),
  ).toEqual([
    { place: ["configurations", "mid", "transmitters", "Tx 1", "traces", "mask"], to: { role: "mask" } },
    { place: ["configurations", "mid", "transmitters", "Tx 2", "powerDbm"], from: 10, to: 11 },
    { place: ["configurations", "mid", "transmitters", "Tx 2", "paprDb"], from: 8 },
  ]);
});

test("removing an item logs that item whole, and not a change to those after it", () => {
  const low = at("low", { powerDbm: 9 });
  expect(changesBetween(run(low, at("mid", {})), run(at("mid", {})))).toEqual([
    { place: ["configurations", "low"], from: low },
  ]);
});

test("edits of different values merge, and edits of one value collide", () => {
  const base = run(at("mid", { powerDbm: 10 }));
  const merged = mergeEdits(
    base,
    run(at("mid", { powerDbm: 11, paprDb: 8 })),
    run(at("mid", { powerDbm: 12, obwMHz: 16 })),
    "theirs",
  );
  expect(merged.document).toEqual(run(at("mid", { powerDbm: 12, paprDb: 8, obwMHz: 16 })));
  expect(merged.conflicts).toEqual([
    { place: ["configurations", "mid", "transmitters", "Tx 1", "powerDbm"], from: 12, to: 11 },
  ]);
});

test("a reading is never merged into a configuration that took another's position", () => {
  const mine = run(at("low", { powerDbm: 10 }), at("mid", {}));
  const merged = mergeEdits(run(at("low", {}), at("mid", {})), mine, run(at("mid", {}), at("high", {})), "mine");
  expect(merged.conflicts).toMatchObject([{ place: ["configurations"] }]);
  expect(merged.document).toEqual(mine);
});
