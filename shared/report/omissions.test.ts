import { expect, test } from "vitest";
import type { Run } from "../model/run.ts";
import { composeReport } from "./compose.ts";
import { DEVICE, inputOf, typed } from "./testing/runs.ts";

const said = (run: Partial<Run>): string => JSON.stringify(composeReport(inputOf(run)).blocks);

test("a corrected typed level is also given as it was read", () => {
  const configurations = [{ ...typed("a"), transmitters: [{ powerDbm: -8, lossDb: 20 }] }];
  expect(JSON.stringify(composeReport(inputOf({ configurations })).workbookTables)).toContain(
    "Typed, read as −8.00 dBm",
  );
});

test("what was not tested is named, and gets no allowance or design advice", () => {
  const channels = [5, 10].map((bandwidthMHz) => ({ bandwidthMHz, lowestMHz: 4965, highestMHz: 4965 }));
  const device = { ...DEVICE, channels, antennas: [{ name: "Panel", gainDbi: 12 }] };
  const text = said({ device, configurations: [{ ...typed("a", 10), antenna: "Panel" }] });
  expect(text).toContain("Declared but not tested, and so not listed: 5 MHz.");
  expect(text).toContain(
    "Not swept for spurious emissions: 1 of 1 case (a case is one port of a configuration). Those cases: a (Tx 1).",
  );
  expect(text).not.toContain("Power allowed with each antenna");
  expect(text).not.toMatch(/Judged gain|Needs a reading|class would allow/);
});
