import { expect, test } from "vitest";
import { DEFAULT_PRACTICE } from "../model/practice.ts";
import { runSchema } from "../model/run.ts";
import { firstRun } from "../planning/family.ts";
import { copyPlan } from "../planning/plan.ts";
import { composeReport } from "./compose.ts";
import { DEVICE, inputOf, maskRun, typed } from "./testing/runs.ts";

function wordsOf(input) {
  const { cover, blocks } = composeReport({ ...input, run: runSchema.parse(input.run) });
  return [...cover.blocks, ...blocks]
    .flatMap(
      (block) =>
        block.text ??
        block.items ??
        block.facts?.map(({ label, value }) => `${label}: ${value}`) ??
        block.rows?.map(({ cells }) => cells.map(({ text }) => text).join("|")) ??
        [],
    )
    .join("\n");
}
const said = (run) => wordsOf(inputOf(run));

test("an optional fact has a row only if it is given, and silence on modifications is shown", () => {
  const device = { ...DEVICE, manufacturer: "Works", fccId: "XYZ-49" };
  const report = { measurementStandard: "C63.26", testSoftware: "ART 2", modifications: "A ferrite" };
  const full = said({ device, report });
  for (const row of [
    "Manufacturer: Works",
    "FCC ID †: XYZ-49",
    "standard: C63.26",
    "settings: ART 2",
    "test: A ferrite",
  ])
    expect(full).toContain(row);
  expect(said({})).not.toMatch(/Manufacturer|FCC ID|Measurement standard|Test software/);
  expect(said({})).toContain("Modifications during the test: Not stated");
  expect(said({})).toMatch(/cabinet.*AC power line.*RSS-102/);
});

test("the engineer's statements are printed, or said to be absent", () => {
  const configurations = [{ id: "a", bandwidthMHz: 10, centreMHz: 4965, transmitters: [{ paprDb: 9 }] }];
  expect(said({})).toContain("gave no statement on the connection or continuous transmission.");
  const statements = { connection: "By cable.", transmission: "Test mode.", paprSignal: " " };
  const some = said({ configurations, report: { statements } });
  expect(some).toContain("Connection (section 4): By cable.");
  expect(some).toContain("gave no statement on the signal used for the PAPR.");
  const all = said({ configurations, report: { statements: { ...statements, paprSignal: "64-QAM." } } });
  expect(all).toContain("Signal for the PAPR (5.4): 64-QAM.");
  expect(all).not.toContain("gave no statement");
});

test("a confirmation stands only for the figures and the edition that were confirmed", () => {
  const practice = { coldC: -40 };
  const figures = { ...DEFAULT_PRACTICE, ...practice };
  const practiceConfirmed = { by: "Tester", on: "2026-08-03", edition: "Issue 6", figures };
  const run = copyPlan(firstRun(DEVICE, { rssGenEdition: "Issue 6", practice, practiceConfirmed }));
  const confirmed = "Tester confirmed these figures against the laboratory's copy of RSS-Gen Issue 6 on 2026-08-03.";
  expect(said(run)).toContain(confirmed);
  expect(said(run)).not.toContain("have not been checked");
  expect(said(run)).toContain("Cold test (changed from −30)|−40|°C");
  for (const change of [
    { rssGenEdition: undefined },
    { practice: undefined },
    { practice: { ...practice, hotC: 45 } },
    { practiceConfirmed: { ...practiceConfirmed, figures: practice } },
  ]) {
    expect(said({ ...run, ...change })).toContain("have not been checked");
    expect(said({ ...run, ...change })).not.toContain("Tester confirmed");
  }
});

test("only a reading's own date is called a day of use", () => {
  const instruments = [{ model: "SA", serial: "X1", dueOn: "2026-02-03" }];
  const run = { instruments, report: { testedFrom: "2026-02-01", testedTo: "2026-02-09" } };
  const dated = (date) => wordsOf(maskRun([-65], run, { serial: "X1", date }));
  expect(dated("2026-02-02")).toContain("due 2026-02-03, testing ended 2026-02-09");
  expect(dated("2026-02-05")).toContain("due 2026-02-03, used 2026-02-05");
});

test("the equipment's description claims no mode or gain that nobody gave", () => {
  const device = { ...DEVICE, modes: ["QPSK"], modeDutyCycles: [{ mode: "QPSK", dutyCycle: 1 }] };
  expect(said({ device })).toContain("Transmission under test: QPSK: Continuous\n");
  expect(said({ device: { ...device, modes: ["QPSK", "BPSK"] } })).toContain("other modes: Not stated");
  const configurations = [{ ...typed("a", 10), mode: "QPSK", dutyCycle: 0.5 }];
  expect(said({ device, configurations })).toContain("Continuous, except where a configuration has its own");
  expect(said({ device })).toContain("Antenna gain: 6 dBi, directional");
  const listing = (gainDbi) => said({ device: { ...DEVICE, antennas: [{ name: "Whip", gainDbi }] } });
  expect(listing(6)).not.toMatch(/Antenna gain:|Gain declared/);
  expect(listing(3)).toContain("Gain declared besides the antennas below: 6 dBi");
});
