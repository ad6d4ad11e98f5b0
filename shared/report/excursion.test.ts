import { extractText } from "unpdf";
import { expect, test } from "vitest";
import { buildRun, lone } from "../testing/runs.ts";
import { block } from "../testing/traces.ts";
import { writeBenchSheet, writeReport } from "./index.ts";

const peaks = block({ levelDbm: 5, rbwHz: 1e6, vbwHz: 3e6, detector: "peak", traceMode: "max-hold" });
const traces = [
  { role: "mask", data: block(), gated: true },
  { role: "peak-excursion", data: peaks },
];
const input = { ...buildRun(lone({ dutyCycle: 0.5, traces })), softwareVersion: "1.2.3", date: "2026-03-04" };
const textOf = async ({ bytes }) => (await extractText(bytes)).text.join(" ").replace(/\s+/g, " ");

test("the report gives a peak excursion's settings and plot, and says what was gated", async () => {
  const written = await writeReport(input, "pdf");
  const text = await textOf(written);
  for (const part of ["1 MHz 3 MHz Peak Max-hold", "Peak excursion: c1, Tx 1", "Write, gated *"])
    expect(text).toContain(part);
});

test("the bench sheet asks for max hold", async () => {
  expect(await textOf(await writeBenchSheet(input))).toContain("40 MHz 1 MHz 3 MHz Peak Max hold");
});
