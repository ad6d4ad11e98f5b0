import { describe, expect, it } from "vitest";
import type { FindingCode } from "../model/finding.ts";
import type { CheckResult } from "../model/result.ts";
import type { Deviation, Run } from "../model/run.ts";
import { buildRun, type Draft, wholeTransmitter, withMask } from "../testing/runs.ts";
import { block, sweep } from "../testing/traces.ts";
import { liftedBy, narrowestScopes, reachText, survivingDeviations, widenedScopes } from "./deviation-scope.ts";
import { evaluate } from "./evaluate.ts";

const code = "vbw-not-30khz";
const wideVbw = () => withMask(block({ vbwHz: 1e5 }));
const threeByTwo = (): Draft => ({
  configurations: ["a", "b", "c"].map((id) => ({ id, transmitters: [wideVbw(), wideVbw()] })),
});

/** Records deviations for the chosen findings, and judges again. */
function record(draft: Draft, wanted: FindingCode, chooses: (result: CheckResult) => boolean) {
  const { run, evidence } = buildRun(draft);
  const before = evaluate(run, evidence);
  const chosen = before.checks
    .filter(chooses)
    .flatMap((result) => result.findings.filter(({ code }) => code === wanted).map((finding) => ({ result, finding })));
  const scopes = narrowestScopes(run, before, chosen);
  const after = evaluate({ ...run, deviations: scopes.map((scope) => ({ ...scope, reason: "Why." })) }, evidence);
  const numbers = scopes.map((_, index) => index + 1);
  return {
    scopes,
    lifted: liftedBy(after, numbers).map(({ result }) => `${result.configuration}${result.transmitter}`),
  };
}

describe("the narrowest scope", () => {
  it("names the check, configuration and transmitter of one finding", () => {
    expect(record(threeByTwo(), code, (at) => at.configuration === "b" && at.transmitter === 2)).toEqual({
      scopes: [{ code, check: "mask", configuration: "b", transmitter: 2 }],
      lifted: ["b2"],
    });
  });

  it("is one deviation for one port of every configuration", () => {
    expect(record(threeByTwo(), code, (at) => at.transmitter === 2)).toEqual({
      scopes: [{ code, check: "mask", bandwidthMHz: 20, transmitter: 2 }],
      lifted: ["a2", "b2", "c2"],
    });
  });

  it("lifts exactly what was chosen, for every choice of six places", () => {
    const places = ["a1", "a2", "b1", "b2", "c1", "c2"];
    for (let bits = 1; bits < 64; bits++) {
      const chosen = places.filter((_, index) => bits & (1 << index));
      const { lifted } = record(threeByTwo(), code, (at) => chosen.includes(`${at.configuration}${at.transmitter}`));
      expect(lifted).toEqual(chosen);
    }
  });

  it("names the port whose term of a summed power is in doubt", () => {
    const draft = { configurations: [{ id: "a", transmitters: [{ powerDbm: 10 }, { powerDbm: 10, lossDb: -3 }] }] };
    expect(record(draft, "implausible", (at) => at.check === "power").scopes).toEqual([
      { code: "implausible", check: "power", configuration: "a", transmitter: 2 },
    ]);
  });

  it("does not let an unswept bandwidth's deviation hide a gap in a later sweep", () => {
    const narrow = block({ halfWidthMHz: 4 });
    const draft = (traces: ReturnType<typeof withMask>["traces"]): Draft => ({
      configurations: [
        { transmitters: [wholeTransmitter()] },
        { id: "ten", bandwidthMHz: 10, transmitters: [withMask(narrow, { traces })] },
      ],
    });
    const { scopes } = record(draft([]), "range-not-covered", (at) => at.bandwidthMHz === 10);
    expect(scopes).toEqual([
      { code: "range-not-covered", kind: "bandwidth-not-swept", check: "spurious", bandwidthMHz: 10, untested: true },
    ]);

    const { run, evidence } = buildRun(draft([{ role: "spurious", data: sweep({ toMHz: 18_000 }) }]));
    const later = evaluate({ ...run, deviations: scopes.map((scope) => ({ ...scope, reason: "Why." })) }, evidence);
    expect(liftedBy(later, [1])).toEqual([]);
  });
});

describe("widening", () => {
  const { run } = buildRun(threeByTwo());
  const scopes = ["a", "b"].map((configuration) => ({ code, check: "mask", configuration, transmitter: 1 }) as const);

  it("drops only the limits asked for, and merges what then coincides", () => {
    expect(widenedScopes(run, scopes, {})).toEqual(scopes);
    expect(widenedScopes(run, scopes, { to: "bandwidth" })).toEqual([
      { code, check: "mask", bandwidthMHz: 20, transmitter: 1 },
    ]);
    expect(widenedScopes(run, scopes, { to: "run", anyCheck: true, anyTransmitter: true })).toEqual([{ code }]);
  });

  it("is spelled out", () => {
    expect(reachText({ code })).toBe("Any check, the whole run, any transmitter");
  });
});

describe("after a removal", () => {
  const deviations: Deviation[] = [
    { code, reason: "run" },
    { code, reason: "a", configuration: "a" },
    { code, reason: "a2", configuration: "a", transmitter: 2 },
    { code, reason: "tx2", transmitter: 2 },
    { code, reason: "ten", bandwidthMHz: 10 },
    { code, reason: "never planned", bandwidthMHz: 5 },
  ];
  const a = { id: "a", transmitters: [{}, {}] };
  const ten = { id: "b", bandwidthMHz: 10, transmitters: [{}] };
  const runOf = (configurations: Draft["configurations"]): Run => ({ ...buildRun({ configurations }).run, deviations });
  const gone = (...configurations: NonNullable<Draft["configurations"]>): string[] => {
    const left = survivingDeviations(runOf([a, ten]), runOf(configurations));
    return deviations.filter((deviation) => !left.includes(deviation)).map(({ reason }) => reason);
  };

  it("a deviation goes with the last thing that it named", () => {
    expect(gone(a, ten)).toEqual([]);
    expect(gone(ten)).toEqual(["a", "a2", "tx2"]);
    expect(gone({ ...a, transmitters: [{}] }, ten)).toEqual(["a2", "tx2"]);
    expect(gone(a)).toEqual(["ten"]);
  });
});
