// Readings of one radio must fit together. Each threshold is tried on it, then just past it.
import type { TraceUse, Transmitter } from "../../model/run.ts";
import {
  flatSignal,
  judges,
  type Point,
  reads,
  type Setup,
  search,
  type TraceWithPoints,
  tableText,
  traced,
  withTraces,
} from "../bench.ts";
import type { KnownAnswer } from "../known-answer.ts";
import { fiveConditions } from "./signal.ts";

const log = Math.log10;
const FLAT = { powerDbm: -20 + 10 * log(16.1 / 0.2), obwMHz: 0.99 * 16.1 };
const ON_THEN_PAST = [0, 0.001];
const DISAGREES = "Pass, then Incomplete (readings-disagree)";

const flat = (typed?: Transmitter, use?: Partial<TraceUse>): Setup => traced(tableText(flatSignal()), typed, use);
const raised = (db: number): Point[] => flatSignal().map(([hz, dbm]) => [hz, dbm + db]);
const own = (role: TraceUse["role"], points: Point[], use: Partial<TraceUse> = {}): TraceWithPoints => [
  { role, file: `${role}.csv`, rbwHz: 2e5, vbwHz: 3e4, detector: "rms", ...use },
  points,
];

/** Two ports, each with a mask trace of its own name. */
function twoPorts(first: Point[], second: Point[], heading?: string): Setup {
  const [use] = own("mask", first);
  return {
    transmitters: ["1.csv", "2.csv"].map((file) => ({ traces: [{ ...use, file }] })),
    files: { "1.csv": tableText(first), "2.csv": tableText(second, heading) },
  };
}

const jagged = (db: number): Point[] => raised(db).map(([hz, dbm], index) => [hz, dbm + ((index * index) % 7) / 10]);

const LOSS_AND_FILES: KnownAnswer[] = [
  {
    clause: "4.1",
    input: "Two typed powers: neither with a loss; with 10 dB and a stated 0; then with 10 dB and none stated",
    working: "A loss on one port and none stated on another may be a forgotten pad",
    ...judges("power", "Pass, then Pass, then Incomplete (loss-not-covered)", () =>
      [[], [10, 0], [10]].map(([first, second]) => ({
        transmitters: [first, second].map((lossDb) => ({ powerDbm: 0, lossDb })),
      })),
    ),
  },
  {
    clause: "4.3",
    input: "A mask trace with 10 dB of loss, and a search with a stated 0, then with none stated",
    working: "Likewise for traces",
    ...judges("spurious", "Pass, then Incomplete (loss-not-covered)", () =>
      [0, undefined].map((lossDb) => withTraces(flat({}, { lossDb: 10 }), ...search(-150, { lossDb }))),
    ),
  },
  {
    clause: "5.3.1",
    input: "Two ports whose mask files differ by 0.1 dB, then have the same content",
    working: "One measurement cannot be of two ports",
    ...judges("mask", "Pass, then Incomplete (same-evidence)", () =>
      [0.1, 0].map((db) => twoPorts(flatSignal(), raised(db))),
    ),
  },
  {
    clause: "5.3.1",
    input: "Two files of one jagged trace under different headings, 0.00501 dB apart, then 0.005 dB",
    working: "Noise does not repeat: within the rounding to two decimals, it is a copy",
    ...judges("mask", "Pass, then Incomplete (same-evidence)", () =>
      [0.00501, 0.005].map((db) => twoPorts(jagged(0), jagged(db), "Frequency (Hz),Amplitude (dBm)")),
    ),
  },
];

const LEVELS: KnownAnswer[] = [
  ...(["power", "psd"] as const).map(
    (role): KnownAnswer => ({
      clause: role === "power" ? "4.1" : "4.2",
      input: `The flat signal, and a ${role === "psd" ? "PSD" : role} trace 1 dB lower, then 1.001 dB`,
      working: "The mask trace may read up to 1 dB above the judged value",
      ...judges(role, DISAGREES, () => ON_THEN_PAST.map((past) => withTraces(flat(), own(role, raised(-1 - past))))),
    }),
  ),
  ...(["power", "mask"] as const).map(
    (check): KnownAnswer => ({
      clause: check === "power" ? "4.1" : "4.3",
      input: `The ${check} check of the flat signal, with a typed power 2 dB higher, then 2.001 dB`,
      working: "The mask trace may read up to 2 dB under the judged power",
      ...judges(check, DISAGREES, () => ON_THEN_PAST.map((past) => flat({ powerDbm: FLAT.powerDbm + 2 + past }))),
    }),
  ),
  {
    clause: "4.3",
    input: "The flat signal with a typed OBW of 17.71 MHz, then 17.711 MHz",
    working: "Its own OBW may be up to 10 % less: 15.939/0.9",
    ...judges("mask", DISAGREES, () => ON_THEN_PAST.map((past) => flat({ obwMHz: FLAT.obwMHz / 0.9 + past }))),
  },
  {
    clause: "5.3",
    input: "The flat signal, and an OBW trace 14.5 MHz wide, then 14.3 MHz",
    working: "The judged OBW may be up to 10 % under the mask trace's: 0.9 × 16.1 = 14.49",
    ...judges("obw", DISAGREES, () =>
      [72e5, 71e5].map((halfHz) => {
        const points = flatSignal().map(([hz]): Point => [hz, Math.abs(hz - 4965e6) <= halfHz ? -20 : -150]);
        return withTraces(flat(), own("obw", points));
      }),
    ),
  },
  {
    clause: "5.3",
    input: "The flat signal with a typed OBW of 15.939/1.02 MHz, then 0.001 MHz less",
    working: "A trace may read up to 2 % above a typed OBW",
    ...judges("obw", DISAGREES, () => ON_THEN_PAST.map((past) => flat({ obwMHz: FLAT.obwMHz / 1.02 - past }))),
  },
  {
    clause: "5.2",
    input: "An OBW of 18 MHz, and lower edges measured at 4957 MHz, then 4957.001 MHz",
    working: "Up to 5 % of the channel inside the OBW's edge: 4965 − 9 + 1",
    ...judges("stability", DISAGREES, () =>
      ON_THEN_PAST.map((past) => ({
        transmitters: [{ obwMHz: 18 }],
        run: { stability: fiveConditions({ lowerEdgeMHz: 4957 + past, upperEdgeMHz: 4974 }) },
      })),
    ),
  },
  {
    clause: "4.2",
    input: "A PSD trace at −13 dBm in a 1 MHz RBW whose noise bandwidth is 0.75 MHz",
    working: "−13 + 10 log(1/0.75)",
    ...reads("psd", -13 + 10 * log(1 / 0.75), "dBm/MHz", () =>
      withTraces({}, own("psd", raised(7), { rbwHz: 1e6, noiseBandwidthFactor: 0.75 })),
    ),
  },
];

/** The flat signal at `marginDb` under the high-power limit. */
const nearLimit = (marginDb: number, use: Partial<TraceUse>): Setup =>
  flat({ lossDb: 33 - marginDb - FLAT.powerDbm }, use);

const AVERAGING: KnownAnswer[] = [
  {
    clause: "4.1",
    input: "A sample detector with log averaging, a 200 kHz RBW and a VBW of 600 kHz, then 599 kHz",
    working: "A video filter under 3 × RBW averages the logarithm",
    ...judges("power", "Pass, then Incomplete (log-average)", () =>
      [6e5, 599e3].map((vbwHz) => flat({}, { detector: "sample", averaging: "log", traceMode: "write", vbwHz })),
    ),
  },
  {
    clause: "4.1",
    input: "An average of unstated type with a margin of 2.51 dB, then 2.509 dB; then that, stated to be of power",
    working: "A log average reads noise 2.51 dB low",
    ...judges("power", "Pass, then Incomplete (averaging-unknown), then Pass", () => [
      ...ON_THEN_PAST.map((past) => nearLimit(2.51 - past, { traceMode: "average" })),
      nearLimit(2.509, { traceMode: "average", averaging: "power" }),
    ]),
  },
  {
    clause: "4.3",
    input: "A mask trace in max hold, and a spur with a margin of 13 dB, then 12.999 dB",
    working: "A peak reference may read 13 dB high: −20 − 40 − 13",
    ...judges("spurious", "Pass, then Incomplete (reference-not-average)", () =>
      ON_THEN_PAST.map((past) => withTraces(flat({}, { traceMode: "max-hold" }), ...search(-73 + past))),
    ),
  },
];

export const AGREEMENT_CASES: KnownAnswer[] = [...LOSS_AND_FILES, ...LEVELS, ...AVERAGING];
