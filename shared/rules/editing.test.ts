import { produce } from "immer";
import { expect, test } from "vitest";
import { readSource } from "../formats/index.ts";
import { sourceKey, sourcesOf } from "../index.ts";
import { copyOfExample } from "../testing/example.ts";
import { editEvaluator } from "./editing.ts";
import { evaluate } from "./evaluate.ts";

const { run: example, files } = copyOfExample();
const evidence = new Map(sourcesOf(example).map((ref) => [sourceKey(ref), readSource(ref, files.get(ref.file), "")]));
const onPath = produce(example, (run) => {
  run.paths = [{ name: "Bench", parts: [{ name: "Pad", lossDb: 20 }] }];
  for (const configuration of run.configurations) configuration.dutyCycle = undefined;
  run.configurations[0].transmitters[0] = { powerDbm: -5, lossPath: "Bench" };
});

/** So that a check which changed the kept readings would throw. */
function frozen(value) {
  if (typeof value !== "object" || !value || ArrayBuffer.isView(value) || Object.isFrozen(value)) return value;
  Object.values(Object.freeze(value)).forEach(frozen);
  return value;
}

test.each([
  ["a reading", (run) => Object.assign(run.configurations[0].transmitters[0], { powerDbm: 20 })],
  ["a channel", (run) => Object.assign(run.configurations[1], { centreMHz: run.configurations[1].centreMHz + 2 })],
  ["a path's loss", (run) => Object.assign(run.paths[0].parts[0], { lossDb: 40 })],
  ["the device's duty cycle", (run) => Object.assign(run.device, { dutyCycle: 0.25 })],
  ["the lab's practice", (run) => Object.assign(run, { practice: { obwLeastRbwPercent: 4 } })],
  ["the list of configurations", (run) => run.configurations.shift()],
])("an edit of %s, and its undoing, are judged as if the run were new", (_, edit) => {
  const judge = editEvaluator(evidence);
  const edited = produce(onPath, (run) => void edit(run));
  const checks = [onPath, edited, onPath].map((run) => {
    const evaluation = judge(run);
    frozen(evaluation.readings);
    expect(evaluation.checks).toEqual(evaluate(structuredClone(run), evidence).checks);
    return evaluation.checks;
  });
  expect(checks[1]).not.toEqual(checks[0]);
});

test("only the edited configuration is read again", () => {
  const judge = editEvaluator(evidence);
  const before = judge(onPath).readings;
  const edited = produce(onPath, (run) => void Object.assign(run.configurations[0].transmitters[0], { powerDbm: 0 }));
  const anew = judge(edited).readings.filter((readings) => !before.includes(readings));
  expect([...new Set(anew.map(({ configuration }) => configuration.id))]).toEqual([onPath.configurations[0].id]);
});
