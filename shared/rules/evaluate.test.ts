import { describe, expect, test } from "vitest";
import { CHECK_NAMES, type Deviation, dataLabel, evaluate, exceeds, InputError, summarize } from "../index.ts";
import { buildRun, codesOf, judged, lone, resultOf, resultsOf, wholeRun, withMask } from "../testing/runs.ts";
import { type Block, block } from "../testing/traces.ts";

describe("the verdict", () => {
  test("a whole run passes every check", () => {
    const { verdict, checks } = judged(wholeRun());
    expect(verdict).toBe("pass");
    expect(checks.map(({ check, status }) => [check, status])).toEqual(CHECK_NAMES.map((check) => [check, "pass"]));
  });

  test("an empty run is incomplete, and analog modulation fails it", () => {
    expect(judged({}).verdict).toBe("incomplete");
    expect(judged({ device: { modulation: "analog" } }).verdict).toBe("fail");
    expect(resultOf("modulation", { device: { modulation: "analog" } }).status).toBe("fail");
  });

  test("a margin that is not a number never passes", () => {
    expect([Number.NaN, -2e-9, -1e-9, 0].map(exceeds)).toEqual([true, true, false, false]);
  });

  test("a file that is not loaded, or a trace that it lacks, is refused", () => {
    expect(() => evaluate(buildRun(wholeRun()).run)).toThrow(InputError);
    expect(() => judged(lone({ traces: [{ role: "mask", data: block(), trace: 2 }] }))).toThrow("has no trace 2");
  });
});

describe("a deviation", () => {
  const reason = "The analyzer has no such setting.";
  const masks = (shape: Block, ...deviations: Omit<Deviation, "reason">[]) => {
    const each = { transmitters: [withMask(block({ vbwHz: 1e5, ...shape }))] };
    return resultsOf("mask", {
      configurations: [each, each],
      deviations: deviations.map((one) => ({ ...one, reason })),
    });
  };

  test("lifts its finding and keeps the reason", () => {
    const lifted = { status: "pass", findings: [], lifted: [{ code: "vbw-not-30khz", reason }] };
    expect(masks({}, { code: "vbw-not-30khz" })).toMatchObject([lifted, lifted]);
  });

  test("leaves other findings open", () => {
    expect(masks({ detector: "peak" }, { code: "vbw-not-30khz" }).flatMap(codesOf)).toEqual([
      "detector-not-average",
      "detector-not-average",
    ]);
  });

  test("that names a configuration lifts nothing elsewhere", () => {
    expect(masks({}, { code: "vbw-not-30khz", configuration: "c2" }).map(({ status }) => status)).toEqual([
      "incomplete",
      "pass",
    ]);
    const draft = lone({ powerDbm: 10 }, { device: { declaredClass: "high" } });
    const deviations: Deviation[] = [{ code: "class-below-range", configuration: "c1", reason }];
    expect(resultOf("class", { ...draft, deviations }).status).toBe("incomplete");
  });

  test("never lifts a failure", () => {
    expect(masks({ spikes: { 5000: -20 } })[0]).toMatchObject({
      status: "fail",
      findings: [{ code: "vbw-not-30khz" }],
    });
    expect(masks({ spikes: { 5000: -20 } }, { code: "vbw-not-30khz" })[0]).toMatchObject({
      status: "fail",
      findings: [],
    });
  });

  test("never lifts a missing reading or an unknown setting", () => {
    expect(masks({ vbwHz: undefined }, { code: "setting-unknown" })[0]?.status).toBe("incomplete");
    expect(resultOf("papr", { deviations: [{ code: "missing", reason }] }).status).toBe("incomplete");
  });
});

test("a summary gives each check's gravest status and its least margin", () => {
  const configurations = [10, 15, undefined].map((powerDbm) => ({ transmitters: [{ powerDbm }] }));
  const power = summarize(judged({ configurations })).find(({ check }) => check === "power");
  expect(power).toMatchObject({ status: "incomplete", worst: { configuration: "c2", margin: 5 } });
});

test("one synthetic trace labels the run's data", () => {
  const label = (synthetic: boolean) => {
    const { run, evidence } = buildRun(lone(withMask(block({ synthetic }))));
    return dataLabel(run, evaluate(run, evidence).readings);
  };
  expect([label(true), label(false)]).toEqual(["Synthetic data", undefined]);
});
