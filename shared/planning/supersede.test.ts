import { expect, test } from "vitest";
import { sourceKey, traceRef } from "../model/evidence.ts";
import { runSchema } from "../model/run.ts";
import { sweepOverlayFigure } from "../plots/overlay-figure.ts";
import { composeReport } from "../report/compose.ts";
import { evaluate } from "../rules/evaluate.ts";
import { buildRun, lone, stabilityRows, wholeRun, wholeTransmitter, withMask } from "../testing/runs.ts";
import { block, sweep } from "../testing/traces.ts";
import { openCaptureSteps } from "./capture-steps.ts";
import { leftBehind } from "./left-behind.ts";
import { deviationsOn, readingNoun, readingsBehind, replanning, superseding } from "./supersede.ts";

function retested(draft, check, keepSweeps = false) {
  const { run, evidence } = buildRun(draft);
  const cell = { check, configuration: run.configurations[0].id, transmitter: 1 };
  const before = evaluate(run, evidence);
  const readings = readingsBehind(run, [cell], keepSweeps);
  const after = runSchema.parse(superseding(run, before, readings));
  const resultIn = (each) =>
    evaluate(each, evidence).checks.find((one) => one.check === check && one.configuration === cell.configuration);
  return { run, evidence, before, readings, after, resultIn };
}

const twice = (first, second, rest = {}) => ({
  configurations: [first, second].map((one) => ({ transmitters: [one] })),
  ...rest,
});

test.each(["papr", "spurious"])("a retested %s stays open although another configuration has one", (check) => {
  const { run, evidence, after, resultIn } = retested(twice(wholeTransmitter(), wholeTransmitter()), check);
  expect(resultIn(after)).toMatchObject({ status: "incomplete", findings: [{ code: "missing" }] });
  expect(openCaptureSteps(evaluate(after, evidence))).toMatchObject([
    { check, configuration: run.configurations[0].id },
  ]);
  const { transmitters } = after.configurations[0];
  transmitters[0] = { ...run.configurations[0].transmitters[0], retest: transmitters[0].retest };
  expect(resultIn(after)).toEqual(resultIn(run));
});

test("a failing typed power does not fall back on the old trace", () => {
  const { run, readings, after, resultIn } = retested(lone(withMask(block(), { powerDbm: 40 })), "power");
  expect(readings.map(readingNoun)).toEqual(["typed power", "mask trace"]);
  expect([resultIn(run).status, resultIn(after).status]).toEqual(["fail", "incomplete"]);
});

test("no worst case stands in for a retested mask", () => {
  const deviations = [{ code: "covered-elsewhere", reason: "Worst case." }];
  const { after, resultIn } = retested(twice(withMask(), withMask(), { deviations }), "mask");
  after.configurations[0].transmitters[0].powerDbm = -20;
  expect(resultIn(after)).toMatchObject({ status: "incomplete", lifted: [{ code: "covered-elsewhere" }] });
});

test("sweeps go with their mask trace, unless they are kept", () => {
  const nouns = (keep) => retested(wholeRun(), "mask", keep).readings.map(readingNoun);
  expect(nouns(false)).toContain("spurious trace");
  expect(nouns(true)).not.toContain("spurious trace");
});

test("a deviation goes only if it covers nothing else", () => {
  const deviations = [{ code: "vbw-not-30khz", reason: "Agreed." }];
  const wide = () => withMask(block({ vbwHz: 1e6 }));
  const goes = (other) => {
    const { run, before, readings } = retested(twice(wide(), other, { deviations }), "mask");
    return deviationsOn(run, before, readings).map(({ goes }) => goes);
  };
  expect([goes(withMask()), goes(wide())]).toEqual([[true], [false]]);
});

test.each([
  ["peak", 1],
  ["rms", 0],
])("a %s sweep over a prescan of the same span leaves %i stale", (detector, count) => {
  const traces = ["peak", detector].map((each) => ({ role: "spurious", data: sweep({ detector: each }) }));
  const { run, evidence } = buildRun(lone({ traces }));
  const before = structuredClone(run);
  before.configurations[0].transmitters[0].traces.pop();
  expect(leftBehind(before, run, evaluate(run, evidence)).stale).toHaveLength(count);
});

test.each(["papr", "spurious", "mask"])("the next revision says that the %s was superseded", (check) => {
  const { run, evidence, before, after } = retested(twice(wholeTransmitter(), wholeTransmitter()), check);
  const revised = { ...after, report: { revisions: [{ issuedOn: "2026-01-05" }, {}] } };
  const text = (previous) =>
    JSON.stringify(composeReport({ run: revised, evidence, softwareVersion: "0", date: "2026-01-06", previous }));
  expect(text({ revision: 1, run, results: before.checks })).toMatch(/Readings changed.*Results changed/);
  expect(text(undefined)).toContain("the changes are not listed");
});

test("a sweep that was over the limit is owed at that frequency, whatever gap is excused", () => {
  const failing = wholeTransmitter();
  const { data } = failing.traces.find(({ role }) => role === "spurious");
  const spike = data.frequenciesHz.findIndex((hz) => hz >= 9930e6);
  data.levelsDbm[spike] = 0;
  const deviations = [{ code: "range-not-covered", reason: "The analyzer stops short." }];
  const { run, evidence, before, after, resultIn } = retested({ ...wholeRun([failing]), deviations }, "spurious");
  expect(resultIn(run).status).toBe("fail");

  const [overlaid] = sweepOverlayFigure("", [{ name: "", result: resultIn(run), readings: before.readings[0] }]).series;
  expect(overlaid.y[overlaid.x.indexOf(data.frequenciesHz[spike] / 1e6)]).toBeCloseTo(-resultIn(run).margin);

  const short = {
    ...data,
    frequenciesHz: data.frequenciesHz.slice(0, spike - 5),
    levelsDbm: data.levelsDbm.slice(0, spike - 5),
  };
  const use = run.configurations[0].transmitters[0].traces.find(({ role }) => role === "spurious");
  const source = evidence.get(sourceKey(traceRef(use)));
  evidence.set(sourceKey(traceRef(use)), { ...source, traces: [short] });
  after.configurations[0].transmitters[0].traces.push(use);
  expect(resultIn(after).findings.map(({ fact }) => fact)).toEqual([expect.stringMatching(/at 99.* was superseded/)]);
});

test("a retested stability row is owed, although RSS-Gen does not ask for its condition", () => {
  // 5000 ppm of 4973 MHz is 25 MHz, which is beyond 4990 MHz.
  const extra = { temperatureC: 70, voltagePercent: 100 };
  const { run, evidence } = buildRun({ ...wholeRun(), stability: [...stabilityRows(), { ...extra, driftPpm: 5000 }] });
  const statusIn = (each) => evaluate(each, evidence).checks.find(({ check }) => check === "stability").status;
  const after = runSchema.parse(replanning(run, run.stability.slice(-1)));
  expect(after.stability).toEqual([...stabilityRows(), { ...extra, planned: true, retest: true }]);
  const measured = { ...after, stability: [...stabilityRows(), { ...extra, retest: true, driftPpm: 1 }] };
  expect([run, after, measured].map(statusIn)).toEqual(["fail", "incomplete", "pass"]);
});
