// 5.5. Each row of Table 2 is tried just past its start and at its end, which fixes its base, its slope and both ends.
import type { Transmitter } from "../../model/run.ts";
import { flatSignal, limits, type Point, type Setup, search, tableText, traced, withTraces } from "../bench.ts";
import type { KnownAnswer } from "../known-answer.ts";

const log = Math.log10;

/** The offset is negative below the centre. */
type Row = [offsetPercent: number, working: string, attenuationDb: number];

const LOW_POWER: Row[] = [
  [45.01, "219 log(45.01/45)", 219 * log(45.01 / 45)],
  [-50, "219 log(50/45)", 219 * log(50 / 45)],
  [50.01, "10 + 242 log(50.01/50)", 10 + 242 * log(50.01 / 50)],
  [-55, "10 + 242 log(55/50)", 10 + 242 * log(55 / 50)],
  [55.01, "20 + 31 log(55.01/55)", 20 + 31 * log(55.01 / 55)],
  [-100, "20 + 31 log(100/55)", 20 + 31 * log(100 / 55)],
  [100.01, "28 + 68 log(100.01/100)", 28 + 68 * log(100.01 / 100)],
  [-150, "28 + 68 log(150/100)", 28 + 68 * log(150 / 100)],
  [150.01, "40", 40],
];

const HIGH_POWER: Row[] = [
  [-45.01, "568 log(45.01/45)", 568 * log(45.01 / 45)],
  [50, "568 log(50/45)", 568 * log(50 / 45)],
  [-50.01, "26 + 145 log(50.01/50)", 26 + 145 * log(50.01 / 50)],
  [55, "26 + 145 log(55/50)", 26 + 145 * log(55 / 50)],
  [-55.01, "32 + 31 log(55.01/55)", 32 + 31 * log(55.01 / 55)],
  [100, "32 + 31 log(100/55)", 32 + 31 * log(100 / 55)],
  [-100.01, "40 + 57 log(100.01/100)", 40 + 57 * log(100.01 / 100)],
  [150, "40 + 57 log(150/100)", 40 + 57 * log(150 / 100)],
  [-150.01, "50, being less than 55 + 10 log 1", 50],
];

/** The whole trace is raised by as many dB as the power has dBm, so that the two agree. `levelDbm` is before that. */
function withPoint(powerDbm: number, offsetPercent: number, levelDbm: number): Setup {
  const point: Point = [4965e6 + Math.round(offsetPercent * 2e5), levelDbm];
  return traced(tableText(flatSignal(point)), { obwMHz: 17.5, powerDbm }, { lossDb: powerDbm });
}

function maskCase(radio: string, powerDbm: number, [offsetPercent, working, attenuationDb]: Row): KnownAnswer {
  return {
    clause: "5.5",
    input: `${radio}: the flat signal and a point ${Math.abs(offsetPercent)} % ${offsetPercent < 0 ? "below" : "above"} the centre`,
    working: `Attenuation from 20 dB under the power: ${working}`,
    ...limits("mask", powerDbm - 20 - attenuationDb, "dBm", (over) =>
      withPoint(powerDbm, offsetPercent, -20 - attenuationDb + over),
    ),
  };
}

/** A low-power radio with the flat signal, the quiet search, and one spur at 9930 MHz. */
export function withSpur(spurDbm: number, rbwHz: number, typed: Transmitter = {}): Setup {
  return withTraces(traced(tableText(flatSignal()), typed), ...search(spurDbm, { rbwHz }));
}

export const MASK_CASES: KnownAnswer[] = [
  ...LOW_POWER.map((row) => maskCase("Low power, 15 dBm", 15, row)),
  ...HIGH_POWER.map((row) => maskCase("High power, 1 W", 30, row)),
  maskCase("High power, 0.2 W", 10 * log(200), [175, "55 + 10 log 0.2, being less than 50", 55 + 10 * log(0.2)]),
  {
    clause: "4.3, 5.5",
    input: "Low power: the flat signal, −14 dBm at 45 % and a point at 175 %",
    working: "No attenuation at 45 %, so it is the reference: −14 − 40",
    ...limits("mask", -54, "dBm", (over) =>
      traced(tableText(flatSignal([4974e6, -14], [5000e6, -54 + over])), { obwMHz: 17.5 }),
    ),
  },
  {
    clause: "5.5",
    input: "Two transmitters of 19 dBm, one with the flat signal and a point at 175 %",
    working: "Its own power is low, though the sum is high: 19 − 20 − 40",
    ...limits("mask", -41, "dBm", (over) => {
      const { transmitters = [], files } = withPoint(19, 175, -60 + over);
      return { transmitters: [...transmitters, { powerDbm: 19 }], files };
    }),
  },
  {
    clause: "5.5",
    input: "Low power: the flat signal and a spur at 9930 MHz in the search",
    working: "−20 − 40; just over that, a peak sweep asks for a final",
    ...limits("spurious", -60, "dBm", (over) => withSpur(-60 + over, 2e5), "Incomplete"),
  },
  {
    clause: "4.3, 5.5",
    input: "The same with a spur of −63.0103 dBm, swept with half the RBW",
    working: "The spur is raised by 10 log 2 to −20 − 40",
    ...limits("spurious", -60, "dBm", (over) => withSpur(-60 - 10 * log(2) + over, 1e5), "Incomplete"),
  },
];
