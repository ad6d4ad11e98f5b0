import { describe, expect, test } from "vitest";
import { codesOf, lone, resultOf, withMask } from "../testing/runs.ts";
import { block } from "../testing/traces.ts";
import { sameSerial } from "./calibration.ts";

describe("the decision rule", () => {
  // 33 dBm is the high-power limit at 20 MHz.
  const power = (powerDbm, rest) => resultOf("power", { ...lone({ powerDbm }), uncertainty: { powerDb: 1 }, ...rest });
  const guarded = { decisionRule: "guard-band" };

  test("simple acceptance passes up to the limit", () => {
    expect(power(33, {}).status).toBe("pass");
  });

  test("a guard band passes only by the whole uncertainty, and fails only beyond the limit", () => {
    expect([32, 32.01, 33, 33.01].map((dbm) => power(dbm, guarded).status)).toEqual([
      "pass",
      "incomplete",
      "incomplete",
      "fail",
    ]);
  });

  test("no deviation lifts it, and it cannot be applied without an uncertainty", () => {
    expect(
      codesOf(power(32.5, { ...guarded, deviations: [{ code: "inside-guard-band", reason: "Close enough." }] })),
    ).toEqual(["inside-guard-band"]);
    expect(codesOf(power(25, { ...guarded, uncertainty: {} }))).toEqual(["missing"]);
  });
});

describe("calibration", () => {
  const analyzer = { model: "N9020A", serial: "MY-001", calibratedOn: "2026-01-10", dueOn: "2027-01-10" };
  const codes = (transmitter, testedFrom, check = "power") =>
    codesOf(resultOf(check, { ...lone(transmitter), instruments: [analyzer], report: { testedFrom } }));

  test.each([
    ["2026-01-09", true],
    ["2026-01-10", false],
    ["2027-01-10", false],
    ["2027-01-11", true],
  ])("a test on %s is flagged: %s", (day, flagged) => {
    expect(codes({ powerDbm: 10 }, day)).toEqual(flagged ? ["out-of-calibration"] : []);
  });

  test("the date in a trace counts, and flags only what that instrument may have measured", () => {
    const stamped = (serial) => withMask(block({ serial, date: "2027-02-01T10:00:00" }));
    const run = {
      instruments: [analyzer],
      configurations: ["my001", "MY-002", undefined].map((serial) => ({ transmitters: [stamped(serial)] })),
    };
    expect(["c1", "c2", "c3"].map((configuration) => codesOf(resultOf("mask", run, { configuration })))).toEqual([
      ["out-of-calibration"],
      [],
      ["out-of-calibration"],
    ]);
  });

  test("a serial is matched whole", () => {
    expect([sameSerial("101211", "1321.3008K40/101211"), sameSerial("1211", "101211"), sameSerial("-", "/")]).toEqual([
      true,
      false,
      false,
    ]);
  });
});
