import { expect, test } from "vitest";
import { judge, resultOf } from "../validation/bench.ts";

const on = (firmware) => ({ firmware });
const flagged = (setup) =>
  judge({ device: { fvin: "2" }, ...setup }).checks.flatMap(({ check, findings }) =>
    findings
      .filter(({ code }) => code === "other-firmware")
      .map(({ transmitter }) => [check, transmitter].join(" ").trim()),
  );

test("only the results that rest on the reading are flagged", () => {
  const typed = { powerDbm: 10, psdDbm: 0, obwMHz: 18, paprDb: 9 };
  const withOld = (key) => flagged({ transmitters: [typed, { ...typed, taken: { [key]: on("1") } }] });
  expect(Object.keys(typed).map(withOld)).toEqual([["power 2"], ["psd 2"], ["obw", "band"], ["papr"]]);
  const stability = [{ temperatureC: 20, voltagePercent: 100, driftPpm: 1, taken: on("1") }];
  expect(flagged({ transmitters: [typed], run: { stability } })).toEqual(["stability"]);
});

test("a sum carries the firmware of each term", () => {
  const transmitters = ["1", "2"].map((firmware) => ({ powerDbm: 10, taken: { powerDbm: on(firmware) } }));
  expect(resultOf("power", { transmitters }).firmwares).toEqual(["1", "2"]);
});

test("a deviation that does not name both versions is refused", () => {
  const deviations = [{ code: "other-firmware", firmware: "1", reason: "Menus only." }];
  expect(() => judge({ run: { deviations } })).toThrow(/needs both firmware/);
});

test.each([
  ["2026-03-01T23:00", "pass"],
  ["2026-03-02", "incomplete"],
])("a power typed on %s, with a meter due on 2026-03-01: %s", (at, status) => {
  const instruments = [{ kind: "Power meter", model: "M", serial: "1", dueOn: "2026-03-01" }];
  const transmitters = [{ powerDbm: 10, taken: { powerDbm: { at } } }];
  expect(resultOf("power", { transmitters, run: { instruments } }).status).toBe(status);
});
