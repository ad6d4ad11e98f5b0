import { expect, test } from "vitest";
import { codesOf, lone, resultOf, withMask } from "../../testing/runs.ts";
import { BLOCK, block } from "../../testing/traces.ts";

test("the channel bandwidth is at most 20 MHz", () => {
  expect(resultOf("bandwidth", lone({}))).toMatchObject({ status: "pass", margin: 0 });
  expect(resultOf("bandwidth", lone({}, { bandwidthMHz: 20.001 })).status).toBe("fail");
});

test("the OBW is at most the channel bandwidth", () => {
  expect(resultOf("obw", lone({ obwMHz: 10 }, { bandwidthMHz: 10 })).status).toBe("pass");
  expect(resultOf("obw", lone({ obwMHz: 10.001 }, { bandwidthMHz: 10 })).status).toBe("fail");
});

test.each([
  [4950, 20, 4940, 0, "pass"],
  [4948, 18, 4940, -1, "fail"],
  [4980, 18, 4990, 1, "pass"],
  [4982, 18, 4990, -1, "fail"],
  [5800, 18, 4990, -819, "fail"],
])("at %d MHz a typed OBW of %d MHz faces %d MHz", (centreMHz, obwMHz, limit, margin, status) => {
  expect(resultOf("band", lone({ obwMHz }, { centreMHz }))).toMatchObject({ limit, margin, status });
});

test("a trace's edges lie where its power does, not about the channel's centre", () => {
  const { measured } = resultOf("band", lone(withMask(block({ centreMHz: 4966 }))));
  expect(measured).toBeCloseTo(4966 + BLOCK.obwMHz / 2, 6);
});

test.each(["obw", "band"] as const)("%s is missing with no reading", (check) => {
  expect(codesOf(resultOf(check, lone({})))).toEqual(["missing"]);
});
