import { describe, expect, it } from "vitest";
import { evaluate, findingsAbout, pathOfTrace } from "../index.ts";
import { buildRun, codesOf, type Draft, lone, resultOf, withMask } from "../testing/runs.ts";
import { block, shapedTrace, sweep } from "../testing/traces.ts";
import { decidingMeasurement } from "./remedies.ts";

function named(draft: Draft, check, code) {
  const { run, evidence } = buildRun(draft);
  const evaluation = evaluate(run, evidence);
  const [placed] = evaluation.checks
    .filter((result) => result.check === check)
    .flatMap((result) =>
      result.findings.filter((found) => found.code === code).map((finding) => ({ result, finding })),
    );
  if (!placed) throw new Error(`No ${check} result has ${code}.`);
  return decidingMeasurement(run, evaluation, placed);
}

/** What an analyzer so set shows of the default block, over a floor and with a tone at 9930 MHz. */
function taken({ role, centreHz, spanHz, points, rbwHz, vbwHz, detector }, toneDbm = -90) {
  const data = shapedTrace(
    (mhz) => (Math.abs(mhz - 4965) <= 8 ? -10 : Math.abs(mhz - 9930) <= rbwHz / 2e6 ? toneDbm : -90),
    {
      fromMHz: (centreHz - spanHz / 2) / 1e6,
      toMHz: (centreHz + spanHz / 2) / 1e6,
      stepHz: spanHz / (points - 1),
      rbwHz,
      vbwHz,
      detector,
    },
  );
  return { role, data };
}

const swept = (...traces) => lone(withMask(block(), { traces }));

describe("taking the measurement that is named", () => {
  // The limit is 40 dB under the reference of −10 dBm, so this peak reads 5 dB over it.
  const prescan = { role: "spurious", data: sweep({ spikes: { 9930: -45 } }) };

  it.each([
    [-55, "pass"],
    [-46, "fail"],
  ])("decides a prescan's emission: a final at %d dBm is a %s", (toneDbm, status) => {
    const { setups, final, replaces } = named(swept(prescan), "spurious", "final-needed");
    expect([final, replaces]).toEqual([true, undefined]);
    expect(setups).toMatchObject([{ rbwHz: 2e5, vbwHz: 3e4, detector: "rms" }]);
    const after = resultOf("spurious", swept(prescan, ...setups.map((setup) => taken(setup, toneDbm))));
    expect([after.status, codesOf(after)]).toEqual([status, []]);
  });

  it("closes a gap, and sweeps nothing else", () => {
    const short = { role: "spurious", data: sweep({ toMHz: 38_000 }) };
    const { setups } = named(swept(short), "spurious", "range-not-covered");
    expect(setups).toMatchObject([{ rbwHz: 1e6, detector: "peak" }]);
    expect(setups[0].spanHz).toBeLessThanOrEqual(2e9);
    expect(resultOf("spurious", swept(short, ...setups.map((setup) => taken(setup)))).status).toBe("pass");
  });

  it.each([
    ["missing", {}],
    ["vbw-not-30khz", withMask(block({ vbwHz: 1e6 }))],
    ["detector-not-average", withMask(block({ detector: "peak" }))],
    ["span-too-narrow", withMask(block({ fromMHz: 4950, toMHz: 4980 }))],
  ])("closes %s on the mask", (code, transmitter) => {
    const { setups, replaces } = named(lone(transmitter), "mask", code);
    expect(replaces?.use.role).toBe(code === "missing" ? undefined : "mask");
    expect(resultOf("mask", lone({ traces: setups.map((setup) => taken(setup)) })).status).toBe("pass");
  });
});

it("sends a search to the strongest plotted configuration, by the port's paths", () => {
  const paths = [
    { name: "Low", toMHz: 7000, transmitters: [1], parts: [{ name: "Pad", lossDb: 1 }] },
    { name: "High", fromMHz: 7000, transmitters: [1], parts: [{ name: "Filter", lossDb: 2 }] },
  ];
  const configurations = [
    { powerOnly: true, transmitters: [{ powerDbm: 12 }] },
    { transmitters: [withMask(block({ levelDbm: -13 }))] },
    { transmitters: [withMask()] },
  ];
  const { readings, setups } = named({ paths, configurations }, "spurious", "missing");
  expect(readings.configuration.id).toBe("c3");
  expect(setups.map(({ path }) => path)).toEqual(setups.map(({ centreHz }) => (centreHz < 7e9 ? "Low" : "High")));
  expect(named({ paths, configurations }, "mask", "missing").setups).toMatchObject([{ path: "Low" }]);
});

it("names no measurement where a setting is only to be stated", () => {
  expect(named(lone(withMask(block({ vbwHz: undefined }))), "mask", "setting-unknown")).toBeUndefined();
});

describe("a trace on trial", () => {
  it("takes a path that holds only its part in the search range, if it is a sweep", () => {
    const paths = [{ name: "Cable", fromMHz: 30, transmitters: [1], parts: [{ name: "Pad", lossDb: 1 }] }];
    const { run } = buildRun({ paths });
    expect(pathOfTrace(run, sweep({ fromMHz: 10 }), 1, [], "spurious")?.name).toBe("Cable");
    expect(pathOfTrace(run, sweep({ fromMHz: 10 }), 1, [], "mask")).toBeUndefined();
  });

  it("has its own findings, and not its neighbour's", () => {
    const traces = [{ role: "spurious", data: sweep({ spikes: { 9930: -45 } }) }];
    const { run, evidence } = buildRun(lone(withMask(block({ vbwHz: 1e6 }), { traces })));
    const evaluation = evaluate(run, evidence);
    const [own] = evaluation.readings;
    expect(own.traces.map((trace) => findingsAbout(trace, own, evaluation).map(({ code }) => code))).toEqual([
      ["vbw-not-30khz"],
      ["final-needed"],
    ]);
  });
});
