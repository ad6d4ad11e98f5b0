import { expect, test } from "vitest";
import { readSource } from "./formats/index.ts";
import {
  atOnce,
  chunksOf,
  evaluate,
  joining,
  judgeOfEdits,
  PIECE_BYTES,
  piecesOf,
  sourceKey,
  sourcesOf,
  warmRun,
  warmTrace,
} from "./index.ts";
import { copyOfExample } from "./testing/example.ts";

test("the released ways of judging in steps end with what evaluate gives", () => {
  const { run, files } = copyOfExample();
  const evidence = new Map(sourcesOf(run).map((ref) => [sourceKey(ref), readSource(ref, files.get(ref.file), "")]));
  const { checks } = evaluate(run, evidence);
  for (const { traces = [] } of evidence.values()) for (const trace of traces) atOnce(warmTrace(trace));
  expect(atOnce(warmRun(run, evidence)).checks).toEqual(checks);
  expect(atOnce(judgeOfEdits(evidence)(run)).checks).toEqual(checks);
});

test("the released helpers for bytes read, join and cut them", async () => {
  const chunks = await chunksOf(new Blob([Uint8Array.of(1, 2), Uint8Array.of(3)]).stream());
  expect(atOnce(joining([...chunks, Uint8Array.of(4)]))).toEqual(Uint8Array.of(1, 2, 3, 4));
  expect(Array.from(piecesOf([new Uint8Array(PIECE_BYTES + 1)]), ({ length }) => length)).toEqual([PIECE_BYTES, 1]);
});
