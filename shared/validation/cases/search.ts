// A peak prescan finds an emission; a final, taken as 4.3 asks, measures it. The limit here is −20 − 40 dBm.
import type { TraceUse } from "../../model/run.ts";
import {
  evenPoints,
  flatSignal,
  judges,
  limits,
  type Setup,
  search,
  type TraceWithPoints,
  tableText,
  traced,
  withLevel,
  withTraces,
} from "../bench.ts";
import type { KnownAnswer } from "../known-answer.ts";

const FINAL_NEEDED = "Incomplete (final-needed)";
const PEAK = { role: "spurious", rbwHz: 2e5, detector: "peak" } as const;
const searched = (...more: TraceWithPoints[]): Setup =>
  withTraces(traced(tableText(flatSignal())), ...search(-150), ...more);

/** The point at 9930 MHz stands for 9925 to 9935 MHz. */
const prescan = (rbwHz = 2e5, spurDbm = -55): TraceWithPoints => [
  { ...PEAK, file: "prescan.csv", rbwHz },
  withLevel(evenPoints(9430, 10, 101), 9930, spurDbm),
];

const final = (levelDbm: number, use: Partial<TraceUse> = {}, fromMHz = 9925): TraceWithPoints => [
  { ...PEAK, file: "final.csv", detector: "rms", ...use },
  withLevel(evenPoints(fromMHz, 0.1, 201), 9930, levelDbm),
];

const across = (carrierDbm: number, use: Partial<TraceUse> = {}): TraceWithPoints => [
  { ...PEAK, file: "across.csv", ...use },
  withLevel(evenPoints(4915, 1, 101), 4965, carrierDbm),
];

export const SEARCH_CASES: KnownAnswer[] = [
  {
    clause: "4.3, 5.5",
    input: "A prescan with a spur of −55 dBm, and a final that reads it at −60 dBm",
    working: "The final sets the prescan's point aside: −20 − 40",
    ...limits("spurious", -60, "dBm", (over) => searched(prescan(), final(-60 + over))),
  },
  {
    clause: "4.3",
    input: "The same with −61 dBm in an RBW of 1 MHz, then with the peak detector",
    working: "A final averages, and overstates by less than the prescan: 10 log 5 against 13 dB",
    ...judges("spurious", `Pass, then ${FINAL_NEEDED}`, () =>
      [{ rbwHz: 1e6 }, PEAK].map((use) => searched(prescan(), final(-61, use))),
    ),
  },
  {
    clause: "4.3",
    input: "A final that reads −59.99 dBm in an RBW of 202 kHz, then 202.001 kHz",
    working: "Within 1 % of the mask trace's RBW it overstates by nothing, and beyond that by 10 log 1.01",
    ...judges("spurious", `Fail, then ${FINAL_NEEDED}`, () =>
      [202_000, 202_001].map((rbwHz) => searched(final(-59.99, { rbwHz }))),
    ),
  },
  ...[
    { rbwHz: 2e5, dutyCycle: 1, overDb: 13, taken: "in 200 kHz", working: "−60 + 13" },
    { rbwHz: 2e6, dutyCycle: 1, overDb: 23, taken: "in 2 MHz", working: "−60 + 13 + 10 log 10" },
    { rbwHz: 2e5, dutyCycle: 0.1, overDb: 23, taken: "at a duty cycle of 0.1", working: "−60 + 13 + 10 log 10" },
  ].map(
    ({ rbwHz, dutyCycle, overDb, taken, working }): KnownAnswer => ({
      clause: "4.3, 5.5",
      input: `A spur prescanned ${taken}, ${overDb} dB over the limit, then ${overDb}.001 dB`,
      working: `A prescan fails the radio only by more than it can overstate: ${working}`,
      ...judges("spurious", `${FINAL_NEEDED}, then Fail`, () =>
        [0, 0.001].map((past) =>
          withTraces(
            traced(tableText(flatSignal()), { dutyCycle }),
            ...search(-150),
            prescan(rbwHz, -60 + overDb + past),
          ),
        ),
      ),
    }),
  ),
  {
    clause: "4.3",
    input: "A spur at −55 dBm in an RMS sweep with a 2 MHz RBW, whose final reads 13 dB lower, then 13.001 dB",
    working: "The least that the same emission could read: −55 − 3 − 10 log 10",
    ...judges("spurious", "Pass, then Incomplete (readings-disagree)", () =>
      [0, 0.001].map((past) => {
        const [use, points] = final(-55, { file: "wide.csv", rbwHz: 2e6 }, 9924);
        return searched([use, points.slice(0, 121)], final(-68 - past, {}, 9920));
      }),
    ),
  },
  {
    clause: "4.3",
    input: "An RMS sweep across the channel that shows the carrier at −22 dBm, then −22.001 dBm",
    working: "Two traces that average read the carrier within 2 dB: −20 − 2",
    ...judges("spurious", "Pass, then Incomplete (readings-disagree)", () =>
      [0, 0.001].map((past) =>
        searched([
          { ...PEAK, file: "across.csv", detector: "rms" },
          flatSignal().map(([hz, dbm]) => [hz, dbm - 2 - past]),
        ]),
      ),
    ),
  },
  {
    clause: "5.5",
    input: "The same with a final from 9925 MHz, then from 9925.1 MHz",
    working: "The prescan's point stands for 9925 to 9935 MHz, all of which a final must cover",
    ...judges("spurious", `Pass, then ${FINAL_NEEDED}`, () =>
      [9925, 9925.1].map((fromMHz) => searched(prescan(), final(-61, {}, fromMHz))),
    ),
  },
  ...[
    { rbwHz: 2e5, dutyCycle: 1, gapDb: 13, prescanned: "in 200 kHz", working: "−55 − 13" },
    { rbwHz: 2e6, dutyCycle: 1, gapDb: 23, prescanned: "in 2 MHz", working: "−55 − 13 − 10 log 10" },
    { rbwHz: 2e5, dutyCycle: 0.1, gapDb: 23, prescanned: "at a duty cycle of 0.1", working: "−55 − 13 − 10 log 10" },
  ].map(
    ({ rbwHz, dutyCycle, gapDb, prescanned, working }): KnownAnswer => ({
      clause: "4.3",
      input: `A spur prescanned at −55 dBm ${prescanned}, whose final reads ${gapDb} dB lower, then ${gapDb}.001 dB`,
      working: `The least that the same emission could read: ${working}`,
      ...judges("spurious", "Pass, then Incomplete (readings-disagree)", () =>
        [0, 0.001].map((past) =>
          withTraces(
            traced(tableText(flatSignal()), { dutyCycle }),
            ...search(-150),
            prescan(rbwHz),
            final(-55 - gapDb - past),
          ),
        ),
      ),
    }),
  ),
  {
    clause: "4.3",
    input: "A spur prescanned at −55 dBm, 9.999 dB above the sweep's other points, then 10 dB; its final finds nothing",
    working: "Under 10 dB above the median, it may have been the analyzer's noise",
    ...judges("spurious", "Pass, then Incomplete (readings-disagree)", () =>
      [-64.999, -65].map((noiseDbm) =>
        searched([prescan()[0], withLevel(evenPoints(9430, 10, 101, noiseDbm), 9930, -55)], final(-150)),
      ),
    ),
  },
  {
    clause: "5.5",
    input: "A sweep across the channel whose highest point there is −30 dBm, then −30.001 dBm",
    working: "The carrier must show within 10 dB of the reference: −20 − 10",
    ...judges("spurious", "Pass, then Incomplete (carrier-absent)", () =>
      [-30, -30.001].map((dbm) => searched(across(dbm))),
    ),
  },
  {
    clause: "4.3",
    input: "A mask trace with 10 dB of loss, and a sweep with a stated 0 whose carrier is −13 dBm, then −13.001 dBm",
    working: "A sweep with less loss must show the carrier within 3 dB: −20 + 10 − 3",
    ...judges("spurious", "Pass, then Incomplete (readings-disagree)", () =>
      [-13, -13.001].map((dbm) =>
        withTraces(
          traced(tableText(flatSignal()), {}, { lossDb: 10 }),
          ...search(-150, { lossDb: 10 }),
          across(dbm, { lossDb: 0 }),
        ),
      ),
    ),
  },
  {
    clause: "5.5",
    input:
      "Above the mask trace, only a sweep whose points stand for 5005 MHz up, then one whose first takes in the carrier",
    working: "A point whose cell overlaps the channel is neither judged nor coverage",
    ...judges("spurious", "Pass, then Incomplete (range-not-covered)", () =>
      [evenPoints(5005, 200, 177), withLevel(evenPoints(4965, 200, 177), 4965, -20)].map((points) =>
        withTraces(traced(tableText(flatSignal())), search(-150)[0], [{ ...PEAK, file: "coarse.csv" }, points]),
      ),
    ),
  },
];
