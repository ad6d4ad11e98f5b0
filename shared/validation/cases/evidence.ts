// Evidence that is absent, or not taken as the standard asks, never passes.
import { STATUS_LABELS } from "../../model/format.ts";
import type { CheckName } from "../../model/result.ts";
import type { TraceUse } from "../../model/run.ts";
import { flatSignal, judge, judges, type Setup, tableText, traced } from "../bench.ts";
import type { KnownAnswer } from "../known-answer.ts";
import { withSpur } from "./mask.ts";
import { fiveConditions } from "./signal.ts";

const ABSENT: [CheckName, clause: string, what: string][] = [
  ["stability", "5.2", "frequency stability reading"],
  ["band", "5.2", "edges to hold inside the band"],
  ["power", "5.3", "power reading"],
  ["psd", "5.3", "PSD reading"],
  ["obw", "5.3", "occupied bandwidth"],
  ["papr", "5.4", "PAPR or peak excursion"],
  ["mask", "5.5", "mask trace"],
  ["spurious", "5.5", "spurious sweep"],
];

const taken = (use: Partial<TraceUse>): Setup => traced(tableText(flatSignal()), { obwMHz: 17.5 }, use);

const onFirmware = (firmware: string | undefined, fvin: string): Setup => ({
  device: { fvin },
  transmitters: [{ powerDbm: 10, taken: { powerDbm: { firmware } } }],
});

function wholeRun(paprDb: number | undefined): Setup {
  return {
    ...withSpur(-70, 2e5, { paprDb }),
    device: { channels: [{ bandwidthMHz: 20, lowestMHz: 4965, highestMHz: 4965 }] },
    run: { stability: fiveConditions({ driftPpm: 1 }) },
  };
}

export const EVIDENCE_CASES: KnownAnswer[] = [
  {
    clause: "4.3",
    input: "An OBW of 17.5 MHz, and a mask RBW of 175 kHz, then 174.9 kHz",
    working: "Not less than 1 % of the OBW",
    ...judges("mask", "Pass, then Incomplete (rbw-too-narrow)", () => [
      taken({ rbwHz: 175_000 }),
      taken({ rbwHz: 174_900 }),
    ]),
  },
  {
    clause: "4.3",
    input: "The same with 300 kHz, then 301 kHz",
    working: "As close as possible to 1 %, read as the next 1-3-10 step",
    ...judges("mask", "Pass, then Incomplete (rbw-too-wide)", () => [taken({ rbwHz: 3e5 }), taken({ rbwHz: 301e3 })]),
  },
  ...[
    [29_700, 29_699],
    [30_300, 30_301],
  ].map(
    (vbwsHz): KnownAnswer => ({
      clause: "4.3",
      input: `A mask VBW of ${vbwsHz.join(" Hz, then ")} Hz`,
      working: "30 kHz, read as within 1 %",
      ...judges("mask", "Pass, then Incomplete (vbw-not-30khz)", () => vbwsHz.map((vbwHz) => taken({ vbwHz }))),
    }),
  ),
  {
    clause: "4.3",
    input: "A mask trace taken with the peak detector",
    working: "Average power is asked for",
    ...judges("mask", "Incomplete (detector-not-average)", () => [taken({ detector: "peak" })]),
  },
  {
    clause: "4.3",
    input: "A mask trace whose RBW is not stated",
    working: "The method cannot be confirmed",
    ...judges("mask", "Incomplete (setting-unknown)", () => [taken({ rbwHz: undefined })]),
  },
  {
    clause: "5.5",
    input: "The flat signal, cut off 100 % from the centre",
    working: "Table 2 reaches past 150 %",
    ...judges("mask", "Incomplete (span-too-narrow)", () => [traced(tableText(flatSignal().slice(200, 601)))]),
  },
  ...ABSENT.map(
    ([check, clause, what]): KnownAnswer => ({
      clause,
      input: `No ${what}`,
      working: "No evidence, no pass",
      ...judges(check, "Incomplete (missing)", () => [{}]),
    }),
  ),
  {
    clause: "5.3.1",
    input: "One transmitter at 10 dBm, and one not measured",
    working: "A sum needs every term",
    ...judges("power", "Incomplete (missing)", () => [{ transmitters: [{ powerDbm: 10 }, {}] }]),
  },
  {
    clause: "5.2",
    input: "Stability with no cold test",
    working: "Every condition is needed",
    ...judges("stability", "Incomplete (conditions-missing)", () => [
      { transmitters: [{ obwMHz: 18 }], run: { stability: fiveConditions({ driftPpm: 0 }).slice(1) } },
    ]),
  },
  {
    clause: "5.3",
    input: "No power reading, with a deviation that excuses it",
    working: "A reason does not stand in for a reading",
    ...judges("power", "Incomplete (missing)", () => [
      { run: { deviations: [{ code: "missing", reason: "Not measured." }] } },
    ]),
  },
  {
    clause: "5.3",
    input: "32 dBm, 32.001 dBm, then 33.001 dBm, with a guard band of 1 dB",
    working: "ILAC-G8: a pass up to 33 − 1, a failure over 33",
    ...judges("power", "Pass, then Incomplete (inside-guard-band), then Fail", () =>
      [32, 32.001, 33.001].map((powerDbm) => ({
        transmitters: [{ powerDbm }],
        run: { decisionRule: "guard-band", uncertainty: { powerDb: 1 } },
      })),
    ),
  },
  {
    clause: "5.3",
    input: "10 dBm on a device that declares firmware 2, taken on 2, on 1, then on one that is not recorded",
    working: "A result speaks for the firmware that it was taken on",
    ...judges("power", "Pass, then Incomplete (other-firmware), then Pass", () =>
      ["2", "1", undefined].map((firmware) => onFirmware(firmware, "2")),
    ),
  },
  {
    clause: "5.3",
    input: "10 dBm taken on firmware 1, with a deviation that it holds for 2. The device declares 2, then 3",
    working: "A reason covers only the change that it was written for",
    ...judges("power", "Pass, then Incomplete (other-firmware)", () =>
      ["2", "3"].map((fvin) => ({
        ...onFirmware("1", fvin),
        run: { deviations: [{ code: "other-firmware", firmware: "1", fvin: "2", reason: "Only the menus changed." }] },
      })),
    ),
  },
  {
    clause: "5",
    input: "The verdict on a whole run with a PAPR of 9 dB, with none, then with 14 dB",
    working: "A run passes only if every check does",
    expected: { words: "Pass, then Incomplete, then Fail" },
    obtain: () => ({
      words: [9, undefined, 14].map((paprDb) => STATUS_LABELS[judge(wholeRun(paprDb)).verdict]).join(", then "),
    }),
  },
];
