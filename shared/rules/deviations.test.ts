import { expect, test } from "vitest";
import { type Deviation, standingText } from "../index.ts";
import { type Draft, resultsOf, withMask } from "../testing/runs.ts";
import { block, sweep } from "../testing/traces.ts";

type Scope = Partial<Deviation>;
const peaked = () => withMask(block({ detector: "peak" }));

test.each<[Scope, string[]]>([
  [{}, ["c1 1", "c1 2", "c2 1"]],
  [{ check: "mask" }, ["c1 1", "c1 2", "c2 1"]],
  [{ check: "power" }, []],
  [{ bandwidthMHz: 19 }, ["c2 1"]],
  [{ transmitter: 2 }, ["c1 2"]],
  [{ configuration: "c1", transmitter: 1 }, ["c1 1"]],
  [{ configuration: "c1", bandwidthMHz: 19 }, []],
])("a deviation that names %o lifts the mask's finding at %j", (scope, places) => {
  const lifted = resultsOf("mask", {
    configurations: [{ transmitters: [peaked(), peaked()] }, { bandwidthMHz: 19, transmitters: [peaked()] }],
    deviations: [{ code: "detector-not-average", reason: "Why.", ...scope }],
  }).filter((result) => result.lifted.length > 0);
  expect(lifted.map(({ configuration, transmitter }) => `${configuration} ${transmitter}`)).toEqual(places);
});

test("in a sum, a deviation for one transmitter lifts that term's finding alone", () => {
  const [power] = resultsOf("power", {
    configurations: [{ transmitters: [peaked(), peaked()] }],
    deviations: [{ code: "detector-not-average", reason: "Why.", transmitter: 2 }],
  });
  expect(power).toMatchObject({ findings: [{ transmitter: 1 }], lifted: [{ transmitter: 2, deviation: 1 }] });
});

function ranges(narrow: boolean, ...scopes: Scope[]): string[] {
  const short = withMask(block(), { traces: [{ role: "spurious", data: sweep({ toMHz: 9000 }) }] });
  const draft: Draft = {
    configurations: [{ transmitters: [short] }, ...(narrow ? [{ bandwidthMHz: 10, transmitters: [{}] }] : [])],
    deviations: scopes.map((scope) => ({ code: "range-not-covered", reason: "Why.", ...scope })),
  };
  return resultsOf("spurious", draft).map(standingText);
}

test("beside an unswept bandwidth, a bare deviation lifts that and not a gap", () => {
  expect(ranges(false, {})).toEqual(["Pass with deviation 1"]);
  expect(ranges(true, {})).toEqual(["Incomplete", "Not tested, deviation 1"]);
  expect(ranges(true, {}, { configuration: "c1" })).toEqual(["Pass with deviation 2", "Not tested, deviation 1"]);
});

test("one for an untested bandwidth does not lift the gaps of a sweep that is added later", () => {
  expect(ranges(false, { bandwidthMHz: 20, untested: true })).toEqual(["Incomplete"]);
});
