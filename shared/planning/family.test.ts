import { expect, test } from "vitest";
import { FINDING_CODES } from "../model/finding.ts";
import { labSources } from "../model/lab.ts";
import { runSchema } from "../model/run.ts";
import { familyFacts, firstRun, nextRunName } from "./family.ts";
import { laterCalibration, pathForRun } from "./saved-paths.ts";

const FACTS = {
  applicant: "Acme",
  manufacturer: "Works",
  modulation: "digital",
  operation: "other",
  antennaGainDbi: 6,
  modes: ["QPSK"],
};
const IDENTITY = {
  model: "A",
  icNumber: "1-A",
  fccId: "XYZ-A",
  pmn: "P",
  hvin: "H",
  fvin: "1.0",
  serialNumbers: ["7"],
};
const PATH = { name: "Main", transmitters: [1, 2], parts: [{ name: "Pad", lossDb: 20 }] };
const CHANNEL = { id: "mid", bandwidthMHz: 20, centreMHz: 4965 };
const run = runSchema.parse({
  format: 1,
  name: "First",
  lab: { name: "Old name" },
  review: { steps: [{ id: "1", action: "ready", by: "Tester", at: "2026-03-06T12:00:00Z" }] },
  deviations: [{ code: FINDING_CODES[0], reason: "Agreed." }],
  report: { number: "R-1" },
  device: { ...FACTS, ...IDENTITY, description: "The A" },
  paths: [PATH],
  configurations: [{ ...CHANNEL, transmitters: [{ powerDbm: 3, taken: { powerDbm: { by: "Tester" } } }] }],
  stability: [{ temperatureC: 20, voltagePercent: 100, planned: true }],
});

test("the next model has the family's facts, plan and paths, and nothing of the first radio's own", () => {
  const device = { ...familyFacts(run.device), model: "B" };
  const { practice, rssGenEdition, ...next } = firstRun(device, { lab: { name: "New name" } }, run);
  expect(next).toEqual({
    format: 1,
    lab: { name: "New name" },
    device: { ...FACTS, model: "B" },
    paths: [PATH],
    configurations: [{ ...CHANNEL, transmitters: [{}] }],
    stability: [{ temperatureC: 20, voltagePercent: 100, planned: true }],
  });
});

test("a default name repeats no other, even after a run was deleted", () => {
  expect(nextRunName("Test run", [], "2026-03-02")).toBe("Test run 1, 2026-03-02");
  expect(nextRunName("Retest", ["Test run 2026-03-01"], "2026-03-02")).toBe("Retest 2, 2026-03-02");
  expect(nextRunName("Retest", ["Retest 2, 2026-03-02"], "2026-03-02")).toBe("Retest 3, 2026-03-02");
});

test("a saved path takes only the ports that the run has free", () => {
  expect(pathForRun(PATH, { ...run, paths: [] })).toEqual({ ...PATH, transmitters: [1] });
  expect(pathForRun(PATH, run)).toEqual({ ...PATH, name: "Main-2", transmitters: [] });
  expect(pathForRun({ ...PATH, fromMHz: 7000 }, run).transmitters).toEqual([1]);
});

test("the lab names every file of a saved path", () => {
  const radiated = { distanceM: 3, antennaFactorFile: "horn.csv" };
  const paths = [{ name: "Room", parts: [{ name: "Cable", lossFile: "cable.s2p" }], radiated }];
  expect(labSources({ paths })).toEqual([
    { kind: "loss", file: "cable.s2p" },
    { kind: "loss", file: "horn.csv", read: { antennaFactor: true } },
  ]);
});

test("a later calibration is of the same part, and not from after the tests", () => {
  const pad = (calibratedOn, rest = {}) => ({ name: "Pad", serial: "1", lossDb: 20, calibratedOn, ...rest });
  const library = [pad("2027-01-05", { name: "pad-2027" }), pad("2026-01-05"), pad("2028-01-05", { serial: "2" })];
  expect(laterCalibration(pad("2025-01-05"), library)).toBe(library[0]);
  expect(laterCalibration(pad("2025-01-05"), library, "2026-06-01")).toBe(library[1]);
  expect(laterCalibration(pad("2027-01-05"), library)).toBeUndefined();
});
