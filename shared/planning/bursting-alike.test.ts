import { expect, test } from "vitest";
import { buildRun } from "../testing/runs.ts";
import { burstingAlike } from "./bursting-alike.ts";
import { copyPlan } from "./plan.ts";

const runOf = (device, ...configurations) =>
  buildRun({ device, configurations: configurations.map((each) => ({ transmitters: [{}], ...each })) }).run;
const alike = (run) => burstingAlike(run, "c1").map(({ id }) => id);

test("a period is shared across a duty cycle, but not with another duty cycle or over another period", () => {
  const device = { dutyCycle: 0.5, modeDutyCycles: [{ mode: "Beacon", dutyCycle: 0.1 }] };
  const run = runOf(device, {}, { mode: "QPSK" }, { mode: "Beacon" }, { dutyCycle: 0.2 }, { burstPeriodMs: 9 });
  expect(alike(run)).toEqual(["c1", "c2"]);
});

test("where only ports state a duty cycle, a period stays within its mode", () => {
  const of = (mode) => ({ mode, transmitters: [{ dutyCycle: 0.5 }] });
  expect(alike(runOf({}, of("A"), of("B"), of("A")))).toEqual(["c1", "c3"]);
});

test("a retest keeps the period", () => {
  expect(copyPlan(runOf({}, { burstPeriodMs: 5 })).configurations[0].burstPeriodMs).toBe(5);
});
