import * as fc from "fast-check";
import { expect, test } from "vitest";
import { evaluate } from "../index.ts";
import {
  buildRun,
  type Draft,
  judged,
  lone,
  resultOf,
  type TransmitterDraft,
  wholeRun,
  wholeTransmitter,
  withMask,
} from "../testing/runs.ts";
import { block, lossTable, traceOf } from "../testing/traces.ts";

const SEEDED = { seed: 111, numRuns: 150 };
const between = (min: number, max: number) =>
  fc.integer({ min: min * 100, max: max * 100 }).map((value) => value / 100);

/** The default block's grid, with any levels. */
const anyTrace = fc.array(between(-90, 10), { minLength: 801, maxLength: 801 }).map((levelsDbm) => {
  const { frequenciesHz, settings } = block();
  return traceOf(frequenciesHz, levelsDbm, settings);
});

test("more power never improves a power margin within a class", async () => {
  const setting = fc.record({
    bandwidthMHz: fc.constantFrom(1, 5, 10, 15, 20),
    antennaGainDbi: between(0, 35),
    operation: fc.constantFrom("other", "fixed-point-to-point"),
  });
  await fc.assert(
    fc.property(
      setting,
      fc.array(between(-10, 35), { minLength: 1, maxLength: 4 }),
      between(0, 6),
      ({ bandwidthMHz, ...device }, powersDbm, moreDb) => {
        const [before, after] = [0, moreDb].map((addedDb): Draft => {
          const transmitters = powersDbm.map((dbm, index) => ({ powerDbm: dbm + (index === 0 ? addedDb : 0) }));
          return { device, configurations: [{ bandwidthMHz, transmitters }] };
        }) as [Draft, Draft];
        fc.pre(resultOf("class", before).class === resultOf("class", after).class);
        expect(resultOf("power", after).margin).toBeLessThanOrEqual(
          (resultOf("power", before).margin ?? Number.NaN) + 1e-12,
        );
      },
    ),
    SEEDED,
  );
});

test("a mirrored trace has the same mask margin", async () => {
  await fc.assert(
    fc.property(anyTrace, between(0, 33), (trace, powerDbm) => {
      const mirrored = { ...trace, levelsDbm: trace.levelsDbm.toReversed() };
      const { margin } = resultOf("mask", lone(withMask(trace, { powerDbm })));
      expect(resultOf("mask", lone(withMask(mirrored, { powerDbm }))).margin).toBeCloseTo(margin ?? Number.NaN, 9);
    }),
    SEEDED,
  );
});

test("taking needed readings away never gives a pass, whatever the deviations", async () => {
  const without = (role: string) => (transmitter: TransmitterDraft) => ({
    ...transmitter,
    traces: transmitter.traces?.filter((use) => use.role !== role),
  });
  const unstated = (setting: string) => (transmitter: TransmitterDraft) => ({
    ...transmitter,
    traces: transmitter.traces?.map((use) => ({
      ...use,
      data: { ...use.data, settings: { ...use.data.settings, [setting]: undefined } },
    })),
  });
  const removal = fc.constantFrom<(transmitter: TransmitterDraft) => TransmitterDraft>(
    (transmitter) => ({ ...transmitter, paprDb: undefined }),
    ...["mask", "spurious"].map(without),
    ...["rbwHz", "vbwHz", "detector"].map(unstated),
  );
  const deviations = (["missing", "setting-unknown", "range-not-covered", "points-too-sparse"] as const).map(
    (code) => ({
      code,
      reason: "Asked for.",
    }),
  );
  const typed = fc.subarray(Object.entries({ powerDbm: 9, psdDbm: -3, obwMHz: 16 })).map(Object.fromEntries);
  await fc.assert(
    fc.property(
      fc.array(typed, { minLength: 1, maxLength: 3 }),
      fc.array(removal, { minLength: 1, maxLength: 3 }),
      fc.nat(),
      (values, removals, which) => {
        const whole = values.map((each): TransmitterDraft => ({ ...wholeTransmitter(), ...each }));
        const reduced = whole.map((each, index) =>
          index === which % whole.length ? removals.reduce((rest, remove) => remove(rest), each) : each,
        );
        expect(judged(wholeRun(whole)).verdict).toBe("pass");
        expect(judged({ ...wholeRun(reduced), deviations }).verdict).toBe("incomplete");
      },
    ),
    SEEDED,
  );
});

test("evaluating with warm caches equals evaluating fresh copies", async () => {
  const tables = [lossTable([4900, 1], [5100, 9]), lossTable([4900, 9], [5100, 1])];
  const edit = fc.record({
    loss: fc.constantFrom<TransmitterDraft>({}, { lossDb: 3 }, { lossDb: 4 }, ...tables.map((loss) => ({ loss }))),
    obwMHz: fc.constantFrom(undefined, 0.4, 0.8, 16),
    rbwHz: fc.constantFrom(undefined, 1e5, 3e5),
  });
  await fc.assert(
    fc.property(anyTrace, fc.array(edit, { minLength: 2, maxLength: 6 }), (data, edits) => {
      for (const { loss, obwMHz, rbwHz } of edits) {
        const { run, evidence } = buildRun(lone({ ...loss, obwMHz, traces: [{ role: "mask", data, rbwHz }] }));
        expect(evaluate(run, evidence).checks).toEqual(evaluate(run, structuredClone(evidence)).checks);
      }
    }),
    { ...SEEDED, numRuns: 50 },
  );
});
