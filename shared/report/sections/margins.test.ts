import { expect, test } from "vitest";
import { buildRun, type Draft, lone, withMask } from "../../testing/runs.ts";
import { block, sweep } from "../../testing/traces.ts";
import { composeReport } from "../compose.ts";
import { inputOf } from "../testing/runs.ts";
import { tableSheets } from "../testing/tables.ts";

function reported(draft: Draft) {
  const report = composeReport({ ...inputOf(), ...buildRun(draft) });
  const cells = (name: string) =>
    tableSheets(report)
      .filter((sheet) => sheet.name === name)
      .flatMap(({ rows }) => rows.map((row) => row.cells));
  const prose = report.blocks.flatMap((block) =>
    block.kind === "paragraph" ? block.text : block.kind === "list" ? block.items : [],
  );
  const rows = (name: string) => cells(name).map((row) => row.map(({ text }) => text).join(" | "));
  return { cells, rows, prose: prose.join("\n") };
}

// The default block's limit beyond 150 % is −50 dBm.
const swept = (levelDbm: number, mask = block()) =>
  withMask(mask, { traces: [{ role: "spurious", data: sweep({ spikes: { 9930: levelDbm } }) }] });

test("the least margin stands beside the margin as read, with its allowances", () => {
  const { rows } = reported(lone(swept(-65, block({ detector: "peak" }))));
  expect(rows("Allowances")).toEqual([
    "Spurious emissions | c1, Tx 1 | 15.00 | 2.00 | 13.00 dB for a reference that does not average",
  ]);
  expect(rows("Summary").join()).toContain("15.00 dB\nleast 2.00");
  expect(reported(lone(swept(-65))).rows("Allowances")).toEqual([]);
});

test.each([
  [-47, "incomplete"],
  [-30, "fail"],
])("a peak prescan at %d dBm is marked %s in every table", (levelDbm, expected) => {
  const { cells } = reported(lone(swept(levelDbm)));
  for (const name of ["Summary", "Spurious emissions", "Emissions"]) {
    const margins = cells(name)
      .flat()
      .filter(({ number }) => number?.value === -50 - levelDbm);
    expect(margins.map(({ status }) => status)).toEqual([expected]);
  }
});

test("the antenna that governs is named, though the configuration names another", () => {
  const antennas = [
    { name: "Whip", gainDbi: 3, powerSetting: "Full" },
    { name: "Panel", gainDbi: 12, powerSetting: "Full" },
  ];
  const { prose } = reported({
    device: { antennas },
    configurations: [{ antenna: "Whip", transmitters: [withMask()] }],
  });
  expect(prose).toContain("Panel, 12 dBi, which takes 3 dB off the limit: every case.");
});

test("a case with a power alone is not tested, and names the one that stands for it", () => {
  const { rows } = reported({
    deviations: [{ code: "covered-elsewhere", reason: "Worst case." }],
    configurations: [{ transmitters: [withMask()] }, { transmitters: [{ powerDbm: 5 }] }],
  });
  expect(rows("Emission mask").at(-1)).toMatch(/^c2, Tx 1.*Not tested, deviation 1\nCovered by c1$/s);
});

test("the readings of the standard are stated where they apply", () => {
  const alone = reported(lone(withMask())).prose;
  expect(alone).toContain("not as an absolute −25 dBm");
  expect(alone).not.toMatch(/classed by their total|array gain/);
  const two = (device: Draft["device"]) =>
    reported({ device, configurations: [{ transmitters: [withMask(), withMask()] }] }).prose;
  expect(two({})).toMatch(/classed by their total.*not stated whether/s);
  expect(two({ transmitterSignals: "correlated" })).toContain("signals are correlated, and that each gain includes it");
});

test("a radiated spurious result is a relative e.i.r.p.", () => {
  const paths = [{ name: "Range", transmitters: [1], parts: [], radiated: { distanceM: 3, antennaFactorDb: 33 } }];
  expect(reported({ ...lone(swept(-65)), paths }).prose).toContain("an e.i.r.p. relative to the carrier's");
  expect(reported(lone(swept(-65))).prose).not.toContain("relative to the carrier's");
});
