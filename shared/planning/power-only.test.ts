import { expect, it } from "vitest";
import { copyPlan, evaluate } from "../index.ts";
import { buildRun, withMask } from "../testing/runs.ts";
import { awaitsStandIn, likelyStrongest, planAsksFor, settlePowerOnly } from "./power-only.ts";

// The default mask trace holds 9.06 dBm.
const metered = { transmitters: [{ powerDbm: 9 }] };
const marked = { ...metered, powerOnly: true };

it("keeps one deviation for as long as there is a mark, and leaves others alone", () => {
  const own = { code: "covered-elsewhere", configuration: "c1", reason: "Mine." };
  const { run } = buildRun({ configurations: [marked, marked], deviations: [own] });
  settlePowerOnly(run, "First.");
  settlePowerOnly(run, "Second.");
  expect(run.deviations).toEqual([own, { code: "covered-elsewhere", powerOnly: true, reason: "Second." }]);
  expect(copyPlan(run).configurations.map(({ powerOnly }) => powerOnly)).toEqual([true, true]);
  for (const configuration of run.configurations) delete configuration.powerOnly;
  settlePowerOnly(run);
  expect(run.deviations).toEqual([own]);
});

it("excuses no configuration that is not marked", () => {
  const { run, evidence } = buildRun({ configurations: [{ transmitters: [withMask()] }, marked, metered] });
  settlePowerOnly(run, "Worst case.");
  const masks = evaluate(run, evidence).checks.filter(({ check }) => check === "mask");
  expect(masks.map(({ status }) => status)).toEqual(["pass", "pass", "incomplete"]);
});

it.each([
  ["its own power", withMask(), {}, true],
  ["a planned mask trace", {}, { powerDbm: 9 }, true],
  ["nothing, when the only plot is weaker", withMask(), { powerDbm: 12 }, false],
])("waits for %s", (_, plotted, own, waits) => {
  const configurations = [{ transmitters: [plotted] }, { powerOnly: true, transmitters: [own] }];
  const { run, evidence } = buildRun({ configurations });
  const evaluation = evaluate(run, evidence);
  expect(awaitsStandIn(evaluation, evaluation.readings[1])).toBe(waits);
});

it("asks for the PSD only outside Table 1", () => {
  const asked = (bandwidthMHz) =>
    ["power", "psd", "obw", "mask"].filter((check) => planAsksFor({ powerOnly: true, bandwidthMHz }, check));
  expect([asked(20), asked(7)]).toEqual([["power"], ["power", "psd"]]);
});

it("takes the setting of the antenna with the least gain for the highest", () => {
  const { run } = buildRun({ configurations: [23, 6, 12].map((antennaGainDbi) => ({ ...metered, antennaGainDbi })) });
  expect(likelyStrongest(run.device, run.configurations)?.id).toBe("c2");
});
