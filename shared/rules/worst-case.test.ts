import { expect, test } from "vitest";
import { standingText } from "../index.ts";
import { judged, wholeRun, wholeTransmitter } from "../testing/runs.ts";
import { BLOCK, block, sweep } from "../testing/traces.ts";

const DEVIATION = { code: "covered-elsewhere", reason: "c1 is the worst case." };
const metered = { powerDbm: BLOCK.powerDbm - 1 };

function withSecond(second, { deviations = [], ...first } = {}) {
  const configurations = [
    { ...first, transmitters: [wholeTransmitter()] },
    { ...first, ...second },
  ];
  return judged({ ...wholeRun(), configurations, deviations });
}
const openIn = ({ checks }) =>
  Object.fromEntries(
    checks
      .filter(({ configuration, findings }) => configuration === "c2" && findings.length > 0)
      .map(({ check, findings }) => [check, findings.map(({ code }) => code).join()]),
  );

test("plots on the same channel stand for a configuration that was only metered, by a deviation", () => {
  const covered = "covered-elsewhere";
  expect(openIn(withSecond({ transmitters: [metered] }))).toEqual({
    psd: covered,
    obw: covered,
    band: covered,
    mask: covered,
  });
  const { verdict, checks } = withSecond({ transmitters: [metered] }, { deviations: [DEVIATION] });
  const mask = checks.find(({ check, configuration }) => check === "mask" && configuration === "c2");
  expect([verdict, mask.coveredBy, standingText(mask)]).toEqual(["pass", ["c1"], "Not tested, deviation 1"]);
});

test.each([
  ["has no power", { transmitters: [{ psdDbm: -5 }] }],
  ["is on another channel", { centreMHz: 4970, transmitters: [metered] }],
  ["has a sweep", { transmitters: [{ ...metered, traces: [{ role: "spurious", data: sweep() }] }] }],
  ["has a second port", { transmitters: [metered, metered] }],
])("nothing stands for one that %s", (_, second) => {
  const { verdict, checks } = withSecond(second, { deviations: [DEVIATION] });
  expect([verdict, checks.findLast(({ check }) => check === "mask").findings[0].code]).toEqual([
    "incomplete",
    "missing",
  ]);
});

test("outside Table 1 the PSD, which is the only limit, is still missing", () => {
  expect(openIn(withSecond({ transmitters: [metered] }, { bandwidthMHz: 18 }))).toMatchObject({
    psd: "missing",
    mask: "covered-elsewhere",
  });
});

test("a reading that it does have is judged", () => {
  const { checks } = withSecond({ transmitters: [{ ...metered, psdDbm: 9 }] }, { deviations: [DEVIATION] });
  expect(checks.findLast(({ check }) => check === "psd").status).toBe("fail");
});

test("a failed mask says where the other class, within 0.5 dB, would pass", () => {
  // At 55 % the low-power mask asks for 20 dB and the high-power one for 32 dB.
  const notes = (powerDbm) => {
    const traces = [{ role: "mask", data: block({ spikes: { 4976: -35 } }) }];
    const transmitter = { powerDbm: BLOCK.powerDbm, lossDb: powerDbm - BLOCK.powerDbm, traces };
    return judged({ configurations: [{ transmitters: [transmitter] }] }).checks.find(({ check }) => check === "mask")
      .notes;
  };
  expect([notes(20.5), notes(20.51)]).toEqual([[expect.stringContaining("low-power mask")], []]);
});
