// What a way of measuring could hide holds a pass back only where the margin is less. Each is tried on it, then just past.
import type { Configuration, TraceUse, Transmitter } from "../../model/run.ts";
import {
  evenPoints,
  flatSignal,
  judges,
  type Point,
  reads,
  resultOf,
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
const FLAT_DBM = -20 + 10 * log(16.1 / 0.2);
const ON_THEN_PAST = [0, 0.001];
const heldBack = (...codes: string[]): string => `Pass, then Incomplete (${codes.join(", ")})`;

const flat = (typed?: Transmitter, use?: Partial<TraceUse>, ...extra: Point[]): Setup =>
  traced(tableText(flatSignal(...extra)), typed, use);

/** An RMS sweep about 9930 MHz, with its points so many kHz apart. */
const final = (stepKHz: number, spurDbm: number, use: Partial<TraceUse> = {}): TraceWithPoints => [
  { role: "spurious", file: "final.csv", rbwHz: 2e5, detector: "rms", ...use },
  evenPoints(9930, stepKHz / 1e3, 101).map(([hz, dbm], index) => [hz, index === 50 ? spurDbm : dbm]),
];
const searched = (...more: TraceWithPoints[]): Setup => withTraces(flat(), ...search(-150), ...more);

/** A typed reading that gives this power at the port of a 23 dBi antenna. */
function radiated(powerDbm: number, distanceM: number, antennaFactorDb = 35): Setup {
  const conversionDb = antennaFactorDb + 20 * log(distanceM) + 10 * log(50 / 30) - 23;
  return {
    device: { antennaGainDbi: 23, operation: "fixed-point-to-point" },
    transmitters: [{ powerDbm: powerDbm - conversionDb }],
    run: {
      paths: [{ name: "Range", transmitters: [1], parts: [], radiated: { distanceM, antennaFactorDb } }],
      report: { alternativeMethod: "Radiated." },
    },
  };
}
const FAR_M = (2 * (299.792458 / 4965) * 10 ** 2.3) / Math.PI ** 2;

/** The text of an analyzer's export that states a reference offset of 10 dB. */
const withOffset = (points: Point[]): string =>
  `Type;FSV;\nRef Level;0;dBm\nLevel Offset;10;dB\nx-Unit;Hz;\ny-Unit;dBm;\nValues;${points.length};\n${points.map((point) => `${point.join(";")};`).join("\n")}\n`;

function offsetSearch(spurDbm: number, toCentres: number): Setup {
  const stepMHz = (toCentres * 4965 - 5005) / 100;
  const [below] = search(-150, { lossDb: 0 });
  const points = evenPoints(5005, stepMHz, 101).map(([hz, dbm], index): Point => [hz, index === 50 ? spurDbm : dbm]);
  const setup = withTraces(traced(withOffset(flatSignal())), below, [{ ...below[0], file: "above.csv" }, points]);
  return {
    ...setup,
    files: { ...setup.files, "above.csv": withOffset(points) },
    run: { practice: { spuriousToMHz: 9000 } },
  };
}

/** A second configuration on the same channel, of which only the power is typed. */
function beside(setup: Setup, powerDbm: number, first = false): Setup {
  const channel = { bandwidthMHz: 20, centreMHz: 4965 };
  const configurations: Configuration[] = [
    { id: "plotted", ...channel, transmitters: setup.transmitters ?? [] },
    { id: "metered", ...channel, transmitters: [{ powerDbm }] },
  ];
  return { ...setup, run: { configurations: first ? configurations.toReversed() : configurations } };
}

export const ALLOWANCE_CASES: KnownAnswer[] = [
  {
    clause: "4.3",
    input: "A final with points 101.001 kHz apart and a margin of 3 dB, then 2.999 dB; then that, 101 kHz apart",
    working: "Over 0.505 RBW apart, two points may share a tone, which then reads 3 dB low",
    ...judges("spurious", `${heldBack("points-too-sparse")}, then Pass`, () => [
      ...ON_THEN_PAST.map((past) => searched(final(101.001, -63 + past))),
      searched(final(101, -62.999)),
    ]),
  },
  {
    clause: "4.3",
    input: "Such a final, averaged in an unstated way, with a margin of 5.51 dB, then 5.509 dB",
    working: "What each doubt could hide is added: 2.51 + 3",
    ...judges("spurious", heldBack("averaging-unknown", "points-too-sparse"), () =>
      ON_THEN_PAST.map((past) => searched(final(150, -65.51 + past, { traceMode: "average" }))),
    ),
  },
  {
    clause: "4.3",
    input: "A mask trace with points 171 kHz apart and a margin of 3 dB, then 2.999 dB; then that, 170 kHz apart",
    working: "Over 0.85 RBW apart, a tone between two points may read 3 dB low",
    ...judges("mask", `${heldBack("points-too-sparse")}, then Pass`, () =>
      [
        [0.171, -63],
        [0.171, -62.999],
        [0.17, -62.999],
      ].map(([stepMHz = 0, spurDbm = 0]) => {
        const points = evenPoints(4965 - 240 * stepMHz, stepMHz, 481);
        return traced(
          tableText(
            points.map(([hz, dbm], index) => [hz, index === 0 ? spurDbm : Math.abs(index - 240) <= 45 ? -20 : dbm]),
          ),
        );
      }),
    ),
  },
  {
    clause: "4.3",
    input: "The flat signal with one point 1.5 dB up, then 1.52 dB, and a spur 1 dB inside the limit",
    working:
      "A reference over 1.5 dB above the signal's mean may ride on scatter; the point lifts that mean by 0.014 dB",
    ...judges("spurious", heldBack("reference-not-average"), () =>
      [1.5, 1.52].map((upDb) => withTraces(flat({}, {}, [4965e6, -20 + upDb]), ...search(-61 + upDb))),
    ),
  },
  {
    clause: "4.3",
    input: "The flat signal with one point 10 dB up, and a spur 20 dB inside the limit",
    working:
      "The mean is over 80 % of the OBW, which is 16.1 − 0.01 × 17 MHz wide: 20 − 10 + 10 log(1 + 0.9/(0.8 × 15.93))",
    quantity: ["Least margin", "dB"],
    expected: { figure: 10 + 10 * log(1 + 0.9 / (0.8 * 15.93)) },
    obtain: () => ({
      figure: resultOf("spurious", withTraces(flat({}, {}, [4965e6, -10]), ...search(-70))).leastMargin,
    }),
  },
  {
    clause: "5.5",
    input:
      "One offset in every file, and a sweep to 1.901 × the centre with a margin of 6 dB, then 5.999 dB; then that, to 1.899 ×",
    working: "A cable may lose 6 dB more at the harmonics than in the band",
    ...judges("spurious", `${heldBack("loss-not-covered")}, then Pass`, () => [
      ...ON_THEN_PAST.map((past) => offsetSearch(-66 + past, 1.901)),
      offsetSearch(-65.999, 1.899),
    ]),
  },
  {
    clause: "5.5",
    input: "A search 2 dB below the strongest configuration, with a margin of 6 dB, then 5.999 dB",
    working: "A harmonic may grow by 3 dB for each dB of the carrier: 3 × 2",
    ...judges("spurious", heldBack("antenna-not-covered"), () =>
      ON_THEN_PAST.map((past) => beside(withTraces(flat(), ...search(-66 + past)), FLAT_DBM + 2)),
    ),
  },
  {
    clause: "5.4",
    input: "Peaks 11 dB over a typed PSD, which is 2 dB above the mask trace's; then 11.001 dB",
    working: "Against the mask trace's PSD the excursion is 11 + 2",
    ...judges("papr", heldBack("readings-disagree"), () =>
      ON_THEN_PAST.map((past) => {
        const psdDbm = -20 + 10 * log(5) + 2;
        return withTraces(flat({ psdDbm }), [
          { role: "peak-excursion", file: "peaks.csv", rbwHz: 1e6, vbwHz: 3e6, detector: "peak" },
          flatSignal([4965e6, psdDbm + 11 + past]),
        ]);
      }),
    ),
  },
  {
    clause: "4",
    input: "A 23 dBi antenna at 2 m with a margin of 1 dB, then 0.999 dB; then that, at 2.45 m; then 10 dB at 1.2 m",
    working: "The far field begins at 2 λ G/π² = 2.44 m. Down to half of that, 1 dB may be lost",
    ...judges("power", `${heldBack("near-field")}, then ${heldBack("near-field")}`, () => [
      ...ON_THEN_PAST.map((past) => radiated(32 + past, 2)),
      radiated(32.001, FAR_M + 0.001),
      radiated(23, FAR_M / 2 - 0.001),
    ]),
  },
  {
    clause: "4",
    input: "A receiving antenna whose factor is 14.14 dB/m, then 14.13 dB/m",
    working: "No test antenna has over 30 dBi: 20 log 4965 − 29.78 − 30 = 14.138",
    ...judges("power", heldBack("implausible"), () => [14.14, 14.13].map((factorDb) => radiated(25, 3, factorDb))),
  },
  {
    clause: "5.5",
    input: "A configuration with only a typed power, 0.5 dB above that of one with a mask trace, then 0.501 dB",
    working: "A deviation may let the plots of one stand for another with up to 0.5 dB more power",
    ...judges("mask", "Incomplete (covered-elsewhere), then Incomplete (missing)", () =>
      ON_THEN_PAST.map((past) => beside(flat(), FLAT_DBM + 0.5 + past, true)),
    ),
  },
  {
    clause: "5.3",
    input: "Low power with a 9 dBi antenna, at the setting that a listed 12 dBi antenna also uses",
    working: "One setting means one output: 20 − (12 − 9)",
    quantity: ["Limit", "dBm"],
    expected: { figure: 17 },
    obtain() {
      const antennas = [9, 12].map((gainDbi) => ({ name: `${gainDbi} dBi`, gainDbi, powerSetting: "15" }));
      const configurations = [
        { id: "case", bandwidthMHz: 20, centreMHz: 4965, antenna: "9 dBi", transmitters: [{ powerDbm: 15 }] },
      ];
      return { figure: resultOf("power", { device: { antennas }, run: { configurations } }).limit };
    },
  },
  {
    clause: "5.2",
    input: "A 1 MHz channel with an OBW of 0.8 MHz, and lower edges measured 0.248 MHz inside it, then 0.249 MHz",
    working: "Up to 50 ppm inside the OBW's edge: 4964.6 × 0.00005 = 0.2482",
    ...judges("stability", heldBack("readings-disagree"), () =>
      [0.248, 0.249].map((insideMHz) => ({
        bandwidthMHz: 1,
        transmitters: [{ obwMHz: 0.8 }],
        run: { stability: fiveConditions({ lowerEdgeMHz: 4964.6 + insideMHz, upperEdgeMHz: 4965.4 }) },
      })),
    ),
  },
  {
    clause: "5.3.1",
    input: "Two ports whose powers differ by 3 dB, then 3.001 dB",
    working: "Over 3 dB gets a note, and changes no status",
    expected: { words: "No note, then a note" },
    obtain() {
      const [on, past] = ON_THEN_PAST.map(
        (db) => resultOf("power", { transmitters: [{ powerDbm: 10 }, { powerDbm: 13 + db }] }).notes.length,
      );
      return { words: `${on ? "A" : "No"} note, then ${past ? "a" : "no"} note` };
    },
  },
  {
    clause: "4.1",
    input: "A typed PSD of 0 dBm at a duty cycle of 0.5, not gated, beside a gated power",
    working: "0 + 10 log(1/0.5)",
    ...reads("psd", 10 * log(2), "dBm/MHz", () => ({
      transmitters: [{ powerDbm: 10, psdDbm: 0, dutyCycle: 0.5, gated: true, psdGated: false }],
    })),
  },
];
